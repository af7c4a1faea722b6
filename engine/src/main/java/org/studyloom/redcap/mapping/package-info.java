/**
 * From a session's values to a REDCap record, given a project's dictionary and a study's mapping. It is pure, so the
 * command line, the editor's preview and the push all give the same record.
 */
@NullMarked
package org.studyloom.redcap.mapping;

import org.jspecify.annotations.NullMarked;
