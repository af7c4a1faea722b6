/**
 * What lets one machine run Studyloom with nothing else installed: a locked data folder, PostgreSQL and OpenSearch
 * as child processes, and the files of the two apps.
 */
@NullMarked
package org.studyloom.embedded;

import org.jspecify.annotations.NullMarked;
