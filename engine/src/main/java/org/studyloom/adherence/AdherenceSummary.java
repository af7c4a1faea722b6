package org.studyloom.adherence;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.studyloom.adherence.AdherenceCounts.Cell;
import org.studyloom.schedule.Adherence;
import org.studyloom.study.Site;

/** Adherence over the sites that the caller may see. Every window weighs the same, whoever's it is. */
record AdherenceSummary(
        int thresholdPercent,
        Adherence study,
        List<SiteAdherence> sites,
        List<ArmAdherence> arms,
        List<WeekAdherence> weeks) {

    record SiteAdherence(UUID siteId, String name, Adherence adherence) {}

    /** @param arm null for those in no arm */
    record ArmAdherence(@Nullable String arm, Adherence adherence) {}

    /** @param week its Monday; a window belongs to the week in which it opens for its participant */
    record WeekAdherence(LocalDate week, Adherence adherence) {}

    static AdherenceSummary of(int thresholdPercent, List<Site> sites, List<Cell> cells) {
        return new AdherenceSummary(
                thresholdPercent,
                sum(cells, cell -> true),
                sites.stream()
                        .map(site -> new SiteAdherence(
                                site.id(),
                                site.name(),
                                sum(cells, cell -> cell.siteId().equals(site.id()))))
                        .toList(),
                cells.stream()
                        .map(Cell::arm)
                        .distinct()
                        .sorted(Comparator.nullsLast(Comparator.naturalOrder()))
                        .map(arm -> new ArmAdherence(arm, sum(cells, cell -> Objects.equals(cell.arm(), arm))))
                        .toList(),
                cells.stream()
                        .map(Cell::week)
                        .distinct()
                        .sorted()
                        .map(week -> new WeekAdherence(
                                week, sum(cells, cell -> cell.week().equals(week))))
                        .toList());
    }

    private static Adherence sum(List<Cell> cells, Predicate<Cell> wanted) {
        return cells.stream().filter(wanted).map(Cell::adherence).reduce(Adherence.NONE, Adherence::plus);
    }
}
