/**
 * Lets monitors search the audit trail. An indexer copies the sealed trail into the search index in its order. A
 * search asks the index which entries match, and then reads those entries from the database.
 */
@NullMarked
package org.studyloom.monitoring;

import org.jspecify.annotations.NullMarked;
