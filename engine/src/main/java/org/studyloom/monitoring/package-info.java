/**
 * Lets monitors search the audit trail. A search asks the index which entries match, and then reads those entries from
 * the database. A participant's own history comes from the database alone, so it is there when the index is not.
 */
@NullMarked
package org.studyloom.monitoring;

import org.jspecify.annotations.NullMarked;
