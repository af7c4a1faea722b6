/**
 * A study's whole design as readable files. Importing publishes them again, in their first order and through the usual
 * checks, which gives the same version numbers and so the same hashes. Each capability adds its own kind of file as a
 * {@link org.studyloom.studypackage.DesignPart}.
 */
@NullMarked
package org.studyloom.studypackage;

import org.jspecify.annotations.NullMarked;
