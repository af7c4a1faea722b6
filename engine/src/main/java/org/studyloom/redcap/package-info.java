/**
 * REDCap: each site's connection, the study's mappings, the push of sessions through the delivery process, and reading
 * back to enrol and to reconcile. A participant's code is their record's id.
 */
@NullMarked
package org.studyloom.redcap;

import org.jspecify.annotations.NullMarked;
