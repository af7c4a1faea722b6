package org.studyloom.access;

import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The part of one study in which a caller holds a permission. */
public record Scope(UUID studyId, boolean allSites, Set<UUID> siteIds) {

    public Scope {
        siteIds = Set.copyOf(siteIds);
    }

    public boolean isEmpty() {
        return !allSites && siteIds.isEmpty();
    }

    /** A null site stands for the study as a whole, which only a scope over all sites includes. */
    public boolean includes(@Nullable UUID siteId) {
        return allSites || (siteId != null && siteIds.contains(siteId));
    }

    /** Applies a user's site filter, if there is one. A filter can only narrow a scope. */
    public Scope narrowedTo(@Nullable UUID siteId) {
        if (siteId == null) {
            return this;
        }
        return new Scope(studyId, false, includes(siteId) ? Set.of(siteId) : Set.of());
    }

    /**
     * An SQL condition on the {@code study_id} and {@code site_id} columns of the table with this alias. It needs no
     * parameters, because a UUID prints as nothing but hex digits and dashes.
     */
    public String sql(String alias) {
        if (isEmpty()) {
            return " false ";
        }
        String study = alias + ".study_id = '" + studyId + "'";
        if (allSites) {
            return " (" + study + ") ";
        }
        String sites = siteIds.stream().sorted().map(id -> "'" + id + "'").collect(Collectors.joining(", "));
        return " (" + study + " and " + alias + ".site_id in (" + sites + ")) ";
    }
}
