/** A study's results as FHIR R4 transactions, to download or to send to the study's FHIR server. */
@NullMarked
package org.studyloom.fhir;

import org.jspecify.annotations.NullMarked;
