/**
 * The search index of the audit trail: its mapping, bulk indexing and scoped queries, for OpenSearch or Elasticsearch.
 * The index is a copy that can be dropped and rebuilt at any time. This library knows nothing of the engine.
 */
@NullMarked
package org.studyloom.search;

import org.jspecify.annotations.NullMarked;
