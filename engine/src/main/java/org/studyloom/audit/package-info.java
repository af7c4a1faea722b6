/**
 * The audit trail. Entries are inserted with the change that they describe and take no lock. One sealer at a time
 * numbers the committed entries into a hash chain and signs each stretch with a key kept outside the database.
 */
@NullMarked
package org.studyloom.audit;

import org.jspecify.annotations.NullMarked;
