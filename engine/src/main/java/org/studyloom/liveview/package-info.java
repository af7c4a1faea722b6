/** Where a study's participants are on its diagram: one at a time, or counted by step within the caller's sites. */
@NullMarked
package org.studyloom.liveview;

import org.jspecify.annotations.NullMarked;
