/**
 * What an inspector asks of the trail: in which role each thing was done, a copy that can be verified elsewhere, and
 * whether the stored records are still the ones that the trail describes.
 */
@NullMarked
package org.studyloom.inspection;

import org.jspecify.annotations.NullMarked;
