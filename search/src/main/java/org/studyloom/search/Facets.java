package org.studyloom.search;

import co.elastic.clients.elasticsearch._types.aggregations.Aggregate;
import co.elastic.clients.elasticsearch._types.aggregations.Aggregation;
import co.elastic.clients.elasticsearch._types.aggregations.AutoDateHistogramAggregate;
import co.elastic.clients.elasticsearch._types.aggregations.MinimumInterval;
import java.time.Instant;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * How the entries that match a search divide up. Each list has the commonest values, most first.
 *
 * @param sites by id
 * @param participants by code
 * @param periods consecutive, oldest first; each lasts until the next begins
 * @param periodLength a number and a unit, such as {@code 3h}, {@code 7d} or {@code 1M}
 */
public record Facets(
        List<Count> actions,
        List<Count> actors,
        List<Count> sites,
        List<Count> participants,
        List<Period> periods,
        String periodLength) {
    private static final int VALUES = 50;
    private static final int PERIODS = 60;
    private static final String TIME = "at";

    public record Count(String value, long count) {}

    public record Period(Instant from, long count) {}

    static Map<String, Aggregation> aggregations(ZoneId zone) {
        Map<String, Aggregation> all = new HashMap<>();
        for (String field : List.of("action", "actor", "site_id", "participant")) {
            all.put(
                    field,
                    Aggregation.of(by -> by.terms(terms -> terms.field(field).size(VALUES))));
        }
        all.put(
                TIME,
                Aggregation.of(by -> by.autoDateHistogram(histogram -> histogram
                        .field(TIME)
                        .buckets(PERIODS)
                        .minimumInterval(MinimumInterval.Minute)
                        .timeZone(zone.getId()))));
        return all;
    }

    static Facets read(Map<String, Aggregate> all) {
        AutoDateHistogramAggregate time = Objects.requireNonNull(all.get(TIME)).autoDateHistogram();
        return new Facets(
                counts(all, "action"),
                counts(all, "actor"),
                counts(all, "site_id"),
                counts(all, "participant"),
                time.buckets().array().stream()
                        .map(bucket -> new Period(Instant.ofEpochMilli(bucket.key()), bucket.docCount()))
                        .toList(),
                time.interval().time());
    }

    private static List<Count> counts(Map<String, Aggregate> all, String field) {
        return Objects.requireNonNull(all.get(field)).sterms().buckets().array().stream()
                .map(bucket -> new Count(bucket.key().stringValue(), bucket.docCount()))
                .toList();
    }
}
