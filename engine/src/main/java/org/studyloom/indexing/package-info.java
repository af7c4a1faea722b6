/**
 * Keeps the search indexes equal to the database: the sealed trail in its order, and sessions and windows from a queue
 * of changes. It rebuilds an index that is lost or outdated, or when asked, and sets up OpenSearch Dashboards.
 */
@NullMarked
package org.studyloom.indexing;

import org.jspecify.annotations.NullMarked;
