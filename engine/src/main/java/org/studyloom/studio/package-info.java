/**
 * What the design screens need beyond the published versions: drafts that two people cannot overwrite unawares,
 * publishing a draft with its release note, deprecation, and the gaps in a design that is about to go live.
 */
@NullMarked
package org.studyloom.studio;

import org.jspecify.annotations.NullMarked;
