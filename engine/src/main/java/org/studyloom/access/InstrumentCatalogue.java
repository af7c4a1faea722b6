package org.studyloom.access;

import java.util.List;
import java.util.Set;
import java.util.UUID;

/** What a study's batteries run. The capability that keeps batteries supplies it, since it depends on this one. */
public interface InstrumentCatalogue {
    /**
     * @param id the same in every battery and version, such as {@code dsst} or {@code survey:mood}
     * @param stepKeys every key under which some battery version runs it
     */
    record Listed(String id, String name, Set<String> stepKeys) {}

    List<Listed> of(UUID studyId);
}
