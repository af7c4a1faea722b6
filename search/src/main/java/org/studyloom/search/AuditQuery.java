package org.studyloom.search;

import co.elastic.clients.elasticsearch._types.FieldValue;
import co.elastic.clients.elasticsearch._types.query_dsl.BoolQuery;
import co.elastic.clients.elasticsearch._types.query_dsl.Query;
import co.elastic.clients.elasticsearch._types.query_dsl.QueryBuilders;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A search within what one caller may see. The text is only ever words, all of which must occur; no character in it is
 * query syntax.
 *
 * @param siteIds the sites that the caller is limited to, or null for the whole study
 */
public record AuditQuery(
        String studyId,
        @Nullable Set<String> siteIds,
        @Nullable String participantId,
        String text) {
    private static final String WORDS = "words";
    private static final Pattern SPACE = Pattern.compile("(?U)\\s+");
    private static final Pattern SEARCHABLE = Pattern.compile("[\\p{L}\\p{N}]");

    /** Only words of letters match by their beginning: the code S-1 must not find S-10. */
    private static final Pattern STEM = Pattern.compile("\\p{L}{3,}");

    Query toQuery() {
        BoolQuery.Builder all = new BoolQuery.Builder().filter(term("study_id", studyId));
        if (siteIds != null) {
            List<FieldValue> sites = siteIds.stream().map(FieldValue::of).toList();
            all.filter(QueryBuilders.terms(terms -> terms.field("site_id").terms(values -> values.value(sites))));
        }
        if (participantId != null) {
            all.filter(term("participant_id", participantId));
        }
        List<String> words = SPACE.splitAsStream(text)
                .filter(word -> SEARCHABLE.matcher(word).find())
                .toList();
        words.forEach(word -> all.filter(occurs(Words.fold(word))));
        if (words.isEmpty() && !text.isBlank()) {
            all.filter(QueryBuilders.matchNone(none -> none));
        }
        return all.build()._toQuery();
    }

    private static Query term(String field, String value) {
        return QueryBuilders.term(term -> term.field(field).value(value));
    }

    private static Query occurs(String word) {
        Query whole = QueryBuilders.matchPhrase(phrase -> phrase.field(WORDS).query(word));
        if (!STEM.matcher(word).matches()) {
            return whole;
        }
        Query beginning = QueryBuilders.prefix(prefix -> prefix.field(WORDS).value(word));
        return QueryBuilders.bool(either -> either.should(whole, beginning));
    }
}
