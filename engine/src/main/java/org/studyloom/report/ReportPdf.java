package org.studyloom.report;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;
import org.studyloom.pdf.Pdf;
import org.studyloom.platform.Words;
import org.studyloom.schedule.Adherence;
import org.studyloom.scoring.Standing;

/** Sets a report as pages. */
final class ReportPdf {
    private static final int SCORES_ACROSS = 5;

    private final Report report;
    private final Pdf pdf;

    /** One instrument at one visit. */
    private record Taken(Report.Visit visit, Report.Instrument instrument) {
        Optional<Report.Result> score(String name) {
            return instrument.scores().stream()
                    .filter(score -> score.name().equals(name))
                    .findFirst();
        }
    }

    private ReportPdf(Report report, Pdf pdf) {
        this.report = report;
        this.pdf = pdf;
    }

    static byte[] of(Report report) {
        String code = report.participant().code();
        return Pdf.of(
                "Report for participant " + code,
                "en",
                report.studyCode() + " · " + code,
                pdf -> new ReportPdf(report, pdf).write());
    }

    private void write() {
        overview();
        Map<List<String>, List<Taken>> byInstrument = new LinkedHashMap<>();
        report.sessions()
                .forEach(visit -> visit.instruments()
                        .forEach(instrument -> byInstrument
                                .computeIfAbsent(
                                        List.of(instrument.key(), instrument.identity()), key -> new ArrayList<>())
                                .add(new Taken(visit, instrument))));
        byInstrument.values().forEach(this::instrument);
        if (!report.sessions().isEmpty()) {
            flags();
            signatures();
            provenance();
        }
    }

    private void overview() {
        Report.Person person = report.participant();
        Adherence adherence = report.adherence();
        pdf.facts(
                "Study", report.study(),
                "Site", person.site(),
                "Arm", person.arm(),
                "Enrolled", Figures.date(LocalDate.ofInstant(person.enrolledAt(), person.timezone())),
                "Status", words(person.status()),
                "Adherence",
                        adherence.offered() == 0
                                ? null
                                : adherence.adherencePercent() + "%: " + adherence.compliant() + " of "
                                        + adherence.offered() + " windows completed",
                "Report made", Figures.time(report.generatedAt(), person.timezone()) + " by " + report.generatedBy());
        if (report.sessions().isEmpty()) {
            pdf.text("No visit has been completed yet.");
        }
        if (report.sessions().stream().anyMatch(visit -> !visit.counts())) {
            pdf.text("This session does not count towards the study's results.");
        }
        int more = report.sessionsLeftOut();
        pdf.note("These are research results, not a diagnosis. Scores are rounded, and dates are the participant's own."
                + (more == 0
                        ? ""
                        : more == 1
                                ? " One session that does not count is left out."
                                : " " + more + " sessions that do not count are left out.")
                + (report.instrumentsWithheld()
                        ? " Some instruments are withheld from whoever made this report, and are left out."
                        : ""));
    }

    private void instrument(List<Taken> series) {
        Map<String, Report.Result> declared = new LinkedHashMap<>();
        series.forEach(
                taken -> taken.instrument().scores().forEach(score -> declared.putIfAbsent(score.name(), score)));
        List<Report.Result> scores = List.copyOf(declared.values());
        pdf.needs(series.size() > 1 && !scores.isEmpty() ? 200 : 0);
        pdf.heading(series.get(series.size() - 1).instrument().name());
        if (scores.isEmpty()) {
            table(
                    List.of("Visit", "Outcome"),
                    new float[] {1, 2},
                    series.stream()
                            .map(taken -> List.of(
                                    when(taken.visit()),
                                    words(taken.instrument().outcome()))));
        }
        scores.stream()
                .filter(Report.Result::primary)
                .forEach(score -> Chart.add(
                        pdf,
                        score,
                        series.stream()
                                .map(taken -> new Chart.Point(
                                        taken.visit().name(),
                                        taken.visit().localDate(),
                                        taken.score(score.name())
                                                .map(Report.Result::value)
                                                .orElse(null)))
                                .toList()));
        int tables = (scores.size() + SCORES_ACROSS - 1) / SCORES_ACROSS;
        for (int table = 0; table < tables; table++) {
            scoreTable(series, scores.subList(table * scores.size() / tables, (table + 1) * scores.size() / tables));
        }
        norms(series);
    }

    private void scoreTable(List<Taken> series, List<Report.Result> scores) {
        float[] widths = new float[scores.size() + 1];
        Arrays.fill(widths, 2f / scores.size());
        widths[0] = 1;
        table(
                Stream.concat(
                                Stream.of("Visit"),
                                scores.stream().map(score -> score.label().replace(", band number", ", band")))
                        .toList(),
                widths,
                series.stream()
                        .map(taken -> Stream.concat(
                                        Stream.of(when(taken.visit())),
                                        scores.stream()
                                                .map(score -> taken.score(score.name())
                                                        .map(ReportPdf::value)
                                                        .orElse(
                                                                taken.instrument()
                                                                                .scores()
                                                                                .isEmpty()
                                                                        ? words(taken.instrument()
                                                                                .outcome())
                                                                        : "–")))
                                .toList()));
    }

    private void norms(List<Taken> series) {
        List<List<String>> rows = new ArrayList<>();
        Set<String> tables = new TreeSet<>();
        for (Taken taken : series) {
            for (Report.Result score : taken.instrument().scores()) {
                Standing standing = score.standing();
                if (standing != null) {
                    tables.add(standing.norms());
                    rows.add(List.of(
                            when(taken.visit()),
                            score.label(),
                            Figures.number(standing.z(), 2),
                            Figures.percentile(standing.percentile()),
                            standing.band()));
                }
            }
        }
        if (!rows.isEmpty()) {
            pdf.subheading("Compared with norms");
            pdf.table(new float[] {4, 3, 1.3f, 1.7f, 2}, List.of("Visit", "Score", "z", "Percentile", "Band"), rows);
            pdf.note("Norms: " + String.join("; ", tables) + ". A higher z is always better.");
        }
    }

    private void flags() {
        pdf.heading("Quality flags");
        List<List<String>> rows = report.sessions().stream()
                .filter(visit -> !visit.flags().isEmpty())
                .map(visit -> List.of(
                        when(visit),
                        visit.flags().stream().map(Report.QualityFlag::meaning).collect(Collectors.joining("\n"))))
                .toList();
        tableOr("No session was flagged.", new float[] {1, 2}, List.of("Visit", "Flags"), rows);
    }

    private void signatures() {
        pdf.heading("Signatures");
        List<List<String>> rows = report.signatures().stream()
                .map(one -> List.of(
                        one.record(),
                        one.signer() + (one.countersignature() ? " (countersigning)" : "") + "\n" + one.meaning(),
                        Figures.time(one.signedAt(), report.participant().timezone()),
                        words(one.state())))
                .toList();
        tableOr(
                "Nothing in this report has been signed.",
                new float[] {3, 4, 3, 2},
                List.of("Record", "Signed by", "When", "State"),
                rows);
    }

    private void provenance() {
        pdf.heading("Provenance");
        pdf.note("The server worked out each score from the session's raw events. The hashes are SHA-256.");
        table(
                List.of("Visit", "Made with"),
                new float[] {1, 3.6f},
                report.sessions().stream().map(visit -> {
                    Report.Provenance made = visit.provenance();
                    String scorers = visit.instruments().stream()
                            .map(Report.Instrument::scorer)
                            .filter(Objects::nonNull)
                            .distinct()
                            .collect(Collectors.joining(", "));
                    return List.of(
                            when(visit),
                            (made.battery() == null
                                            ? "An unknown battery"
                                            : "Battery " + made.battery() + ", version " + made.batteryVersion())
                                    + (scorers.isEmpty() ? "" : "; scored by " + scorers)
                                    + (made.batterySha256() == null ? "" : "\nBattery " + made.batterySha256())
                                    + (made.eventsSha256() == null ? "" : "\nEvents " + made.eventsSha256()));
                }));
    }

    private void table(List<String> headings, float[] widths, Stream<List<String>> rows) {
        pdf.table(widths, headings, rows.toList());
    }

    private void tableOr(String none, float[] widths, List<String> headings, List<List<String>> rows) {
        if (rows.isEmpty()) {
            pdf.text(none);
        } else {
            pdf.table(widths, headings, rows);
        }
    }

    private static String value(Report.Result score) {
        Double value = score.value();
        if (value == null) {
            return score.reason() == null
                    ? "–"
                    : StringUtils.capitalize(score.reason().replace('_', ' '));
        }
        return Objects.requireNonNullElse(score.meaning(), Figures.score(value, score.unit()));
    }

    private static String when(Report.Visit visit) {
        return visit.name() + ", " + Figures.date(visit.localDate());
    }

    private static String words(Enum<?> constant) {
        return StringUtils.capitalize(Words.of(constant).replace('_', ' '));
    }
}
