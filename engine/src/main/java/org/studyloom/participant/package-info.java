/**
 * The people in a study. A participant is known by a code; what identifies them is encrypted apart and shown only to
 * roles that may see identities. Enrolment, by form or from a file, announces itself with an event, from which the
 * calendar starts.
 */
@NullMarked
package org.studyloom.participant;

import org.jspecify.annotations.NullMarked;
