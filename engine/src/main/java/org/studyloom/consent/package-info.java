/**
 * Informed consent: a study's versioned form with its privacy notice and comprehension questions, each
 * participant's signatures and their PDF copies, and withdrawal. A typed name identifies its signer, so it is
 * encrypted and kept out of the trail.
 */
@NullMarked
package org.studyloom.consent;

import org.jspecify.annotations.NullMarked;
