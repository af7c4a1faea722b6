/**
 * What participants' devices fetch and send: their windows, and each session's start, raw events and ending.
 * Uploads can be repeated safely, and nothing that arrives is discarded: what is late, doubled or doubtful is kept
 * and flagged. The scores of record are derived here, from the stored trials.
 */
@NullMarked
package org.studyloom.session;

import org.jspecify.annotations.NullMarked;
