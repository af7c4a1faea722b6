/** What a server tells the tools that watch it: metrics for Prometheus, and a log without personal data. */
@NullMarked
package org.studyloom.telemetry;

import org.jspecify.annotations.NullMarked;
