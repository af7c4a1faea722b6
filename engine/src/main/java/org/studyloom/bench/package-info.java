/**
 * The {@code bench} command. Each case runs the real server on a {@link org.studyloom.bench.Rig} that is thrown away,
 * measures it beside its baseline, and then checks that the work it timed was done. Nothing depends on this package but
 * the command line.
 */
@NullMarked
package org.studyloom.bench;

import org.jspecify.annotations.NullMarked;
