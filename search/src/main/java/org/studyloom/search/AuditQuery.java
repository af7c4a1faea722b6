package org.studyloom.search;

import co.elastic.clients.elasticsearch._types.FieldValue;
import co.elastic.clients.elasticsearch._types.query_dsl.BoolQuery;
import co.elastic.clients.elasticsearch._types.query_dsl.Query;
import co.elastic.clients.elasticsearch._types.query_dsl.QueryBuilders;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A search within what one caller may see. The text is only ever words, all of which must occur; no character in it is
 * query syntax. A filter that is null lets everything through.
 *
 * @param participant a code
 * @param from inclusive
 * @param to exclusive
 */
public record AuditQuery(
        Reach reach,
        String text,
        @Nullable String action,
        @Nullable String actor,
        @Nullable String participant,
        @Nullable String participantId,
        @Nullable Instant from,
        @Nullable Instant to) {
    private static final String WORDS = "words";
    private static final Pattern SPACE = Pattern.compile("(?U)\\s+");
    private static final Pattern SEARCHABLE = Pattern.compile("[\\p{L}\\p{N}]");

    /** Only words of letters match by their beginning: the code S-1 must not find S-10. */
    private static final Pattern STEM = Pattern.compile("[\\p{IsLatin}\\p{IsGreek}\\p{IsCyrillic}]{3,}");

    /**
     * What the caller may see. It bounds the counts as well as the hits.
     *
     * @param studyId null for the entries that belong to no study
     * @param siteIds the sites that the caller is limited to, or null for all
     */
    public record Reach(@Nullable String studyId, @Nullable Set<String> siteIds, Set<String> withheldInstruments) {
        private BoolQuery.Builder toFilter() {
            BoolQuery.Builder all = new BoolQuery.Builder();
            if (studyId == null) {
                all.mustNot(QueryBuilders.exists(exists -> exists.field("study_id")));
            }
            require(all, "study_id", studyId);
            if (siteIds != null) {
                all.filter(anyOf("site_id", siteIds));
            }
            return withheldInstruments.isEmpty() ? all : all.mustNot(anyOf("instruments", withheldInstruments));
        }
    }

    Query toQuery() {
        BoolQuery.Builder all = reach.toFilter();
        require(all, "action", action);
        require(all, "actor", actor);
        require(all, "participant", participant);
        require(all, "participant_id", participantId);
        if (from != null || to != null) {
            all.filter(QueryBuilders.range(range -> range.date(date -> date.field("at")
                    .gte(from == null ? null : from.toString())
                    .lt(to == null ? null : to.toString()))));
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

    private static void require(BoolQuery.Builder all, String field, @Nullable String value) {
        if (value != null) {
            all.filter(QueryBuilders.term(term -> term.field(field).value(value)));
        }
    }

    private static Query anyOf(String field, Set<String> values) {
        List<FieldValue> list = values.stream().map(FieldValue::of).toList();
        return QueryBuilders.terms(terms -> terms.field(field).terms(among -> among.value(list)));
    }

    private static Query occurs(String word) {
        return STEM.matcher(word).matches()
                ? QueryBuilders.prefix(prefix -> prefix.field(WORDS).value(word))
                : QueryBuilders.matchPhrase(phrase -> phrase.field(WORDS).query(word));
    }
}
