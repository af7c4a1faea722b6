/**
 * What only the demo has: its synthetic study, an inbox that catches all email, and a clock that can be moved
 * forward. None of it exists in a server started with serve.
 */
@NullMarked
package org.studyloom.demo;

import org.jspecify.annotations.NullMarked;
