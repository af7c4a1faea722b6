/**
 * A study's data as tables in CSV and JSON, and the extract that every other format is written from. Exports are limited
 * to the caller's sites and instruments, entered in the trail, and written a page at a time, so that neither a large
 * study nor a slow reader holds memory or a transaction.
 */
@NullMarked
package org.studyloom.export;

import org.jspecify.annotations.NullMarked;
