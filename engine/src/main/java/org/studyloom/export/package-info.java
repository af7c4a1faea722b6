/**
 * A study's sessions and trials as CSV. Exports are limited to the caller's sites, entered in the trail, and
 * written a page at a time, so that neither a large study nor a slow reader holds memory or a transaction.
 */
@NullMarked
package org.studyloom.export;

import org.jspecify.annotations.NullMarked;
