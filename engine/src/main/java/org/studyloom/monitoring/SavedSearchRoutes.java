package org.studyloom.monitoring;

import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Affects;
import org.studyloom.platform.Refusal;

/** A person's own bookmarks. They are no study record, so they leave no audit entry and work in an archived study. */
@RestController
class SavedSearchRoutes {
    private static final String SEARCHES = "/api/studies/{studyId}/saved-searches";
    private static final int MAX_SEARCHES = 100;

    private final JdbcClient jdbc;

    /** @param search the query string of the search route */
    record SavedSearch(UUID id, String name, String search) {}

    record NewSearch(@Nullable String name, @Nullable String search) {}

    SavedSearchRoutes(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    @Requires(Permission.SEARCH_TRAIL)
    @GetMapping(SEARCHES)
    List<SavedSearch> savedSearches(@PathVariable UUID studyId) {
        return jdbc.sql(
                        "select id, name, search from saved_search where account_id = ? and study_id = ? order by lower(name)")
                .params(Actor.current().id(), studyId)
                .query(SavedSearch.class)
                .list();
    }

    /** A name that is taken is given the new search. */
    @Requires(Permission.SEARCH_TRAIL)
    @Affects(Affects.Part.NOTHING)
    @PostMapping(SEARCHES)
    SavedSearch saveSearch(@PathVariable UUID studyId, @RequestBody NewSearch form) {
        String name = Refusal.requiredText("name", form.name(), 80);
        String search = Refusal.requiredText("search", form.search(), 4000);
        if (savedSearches(studyId).stream()
                        .filter(saved -> !saved.name().equals(name))
                        .count()
                >= MAX_SEARCHES) {
            throw Refusal.conflict("You have saved " + MAX_SEARCHES + " searches in this study. Remove one first.");
        }
        return jdbc.sql("""
                insert into saved_search values (?, ?, ?, ?, ?)
                on conflict (account_id, study_id, name) do update set search = excluded.search
                returning id, name, search
                """)
                .params(UUID.randomUUID(), Actor.current().id(), studyId, name, search)
                .query(SavedSearch.class)
                .single();
    }

    @Requires(Permission.SEARCH_TRAIL)
    @Affects(Affects.Part.NOTHING)
    @DeleteMapping(SEARCHES + "/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void removeSavedSearch(@PathVariable UUID studyId, @PathVariable UUID id) {
        int removed = jdbc.sql("delete from saved_search where id = ? and account_id = ? and study_id = ?")
                .params(id, Actor.current().id(), studyId)
                .update();
        if (removed == 0) {
            throw Refusal.notFound("saved search");
        }
    }
}
