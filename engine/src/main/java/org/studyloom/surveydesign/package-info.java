/**
 * A study's surveys as designers work on them: saved versions, the question map that carries ItemOIDs from one to
 * the next, and the immutable releases that batteries copy.
 */
@NullMarked
package org.studyloom.surveydesign;

import org.jspecify.annotations.NullMarked;
