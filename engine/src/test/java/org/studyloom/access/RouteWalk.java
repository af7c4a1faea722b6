package org.studyloom.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import org.springframework.http.HttpHeaders;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.studyloom.Caller;
import org.studyloom.access.PopulatedStudy.Row;

/** Calls the running application's routes, with each of a study's rows that a route's id could name. */
final class RouteWalk {
    private final RequestMappingHandlerMapping mappings;
    private final PopulatedStudy.Made made;
    private final List<Row> allRows;
    private final Map<String, List<Row>> rowsByThing = new HashMap<>();

    record Reply(Route route, String table, int status, boolean file, String body) {
        @Override
        public String toString() {
            return route + " (" + table + ") gave " + status + " " + body.substring(0, Math.min(body.length(), 160));
        }
    }

    RouteWalk(RequestMappingHandlerMapping mappings, PopulatedStudy.Made made, List<Row> allRows) {
        this.mappings = mappings;
        this.made = made;
        this.allRows = allRows;
    }

    List<Reply> over(Caller caller, UUID studyId, List<Row> rows, Predicate<Route> wanted) throws Exception {
        List<Reply> replies = new ArrayList<>();
        for (Route route : routes(wanted.and(route -> !route.rule().anonymous()))) {
            for (Row row : candidates(route, rows)) {
                for (String address : route.addresses(studyId, row.id())) {
                    replies.add(call(caller, route, address, row));
                }
            }
        }
        return replies;
    }

    /** Those of the rows that the route's id could name. */
    private List<Row> candidates(Route route, List<Row> rows) throws Exception {
        String thing = route.thing().orElse(null);
        if (thing == null || rows.size() == 1) {
            return rows.subList(0, 1);
        }
        if (!rowsByThing.containsKey(thing)) {
            rowsByThing.put(thing, rowsOf(thing));
        }
        return rows.stream().filter(rowsByThing.get(thing)::contains).toList();
    }

    /** The rows of the tables that are named like the thing, or else those that the study's administrator can read as one. */
    private List<Row> rowsOf(String thing) throws Exception {
        if (thing.equals("records")) {
            return allRows.stream()
                    .filter(row -> row.table().matches("session|participant|consent"))
                    .toList();
        }
        String stem = thing.replace('-', '_').replaceFirst("(ies|s)$", "");
        List<Row> exact =
                allRows.stream().filter(row -> row.table().equals(stem)).toList();
        List<Row> named =
                allRows.stream().filter(row -> row.table().contains(stem)).toList();
        if (!named.isEmpty()) {
            return exact.isEmpty() ? named : exact;
        }
        Route reader = Route.all(mappings).stream()
                .filter(route -> route.reads() && route.thing().equals(Optional.of(thing)))
                .findFirst()
                .orElse(null);
        if (reader == null) {
            return allRows;
        }
        Set<Row> readable = new HashSet<>();
        for (Row row : allRows) {
            for (String address : reader.addresses(made.study().id(), row.id())) {
                if (call(made.admin(), reader, address, row).status() != 404) {
                    readable.add(row);
                }
            }
        }
        return List.copyOf(readable);
    }

    static Reply call(Caller caller, Route route, String address, Row row) throws Exception {
        MockHttpServletResponse response = route.call(caller, address, row.id());
        boolean file = response.containsHeader(HttpHeaders.CONTENT_DISPOSITION);
        return new Reply(route, row.table(), response.getStatus(), file, Legible.of(response.getContentAsByteArray()));
    }

    List<Route> routes(Predicate<Route> wanted) {
        List<Route> routes = Route.all(mappings).stream()
                .filter(route -> route.path().startsWith("/api/") && wanted.test(route))
                .toList();
        assertThat(routes).isNotEmpty();
        return routes;
    }
}
