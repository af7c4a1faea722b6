/**
 * The search indexes of audit entries, sessions and windows: their mappings, bulk indexing, scoped queries and
 * dashboards, for OpenSearch or Elasticsearch. An index is a copy that can be dropped and rebuilt at any time. This
 * library knows nothing of the engine.
 */
@NullMarked
package org.studyloom.search;

import org.jspecify.annotations.NullMarked;
