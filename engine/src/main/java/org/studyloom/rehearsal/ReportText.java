package org.studyloom.rehearsal;

import java.io.PrintWriter;
import java.util.Comparator;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.studyloom.platform.Words;
import org.studyloom.schedule.WindowState;

/** A report for a terminal. */
final class ReportText {
    private static final String ROW = "%-32.32s %8s %10s %7s %12s%n";

    private ReportText() {}

    static void print(Report report, PrintWriter out) {
        report.errors().forEach(error -> out.println("error: " + error.describe()));
        report.warnings().forEach(warning -> out.println("warning: " + warning.describe()));
        out.printf(
                "Participants: %s. Weeks: %s. Seed: %s.%n%n",
                report.participants(),
                report.weeks().size(),
                report.assumptions().seed());
        out.printf(ROW, "Visit", "Reached", "Completed", "Missed", "Not offered");
        report.visits().forEach(visit -> row(out, visit.name(), String.valueOf(visit.participants()), visit.windows()));
        row(out, "All windows", "", report.windows());
        out.printf(
                "%nMessages: %s, of which reminders: %s.%s%n",
                report.messages(), report.reminders(), peak(report, Report.WeekLoad::messages));
        out.printf(
                "Staff tasks: %s, of which escalations: %s.%s%n",
                report.tasks().values().stream().mapToInt(Integer::intValue).sum(),
                report.escalations(),
                peak(report, Report.WeekLoad::tasks));
        out.println("Visits never reached: " + report.neverReached().size() + ".");
        report.neverReached().forEach(visit -> out.println("  " + visit.name() + ": " + visit.reason()));
        out.println("Participants stuck: " + report.stuck() + ".");
        report.stuckAt().forEach(at -> out.println("  " + at.participants() + " at " + at.name() + ": " + at.reason()));
    }

    private static void row(PrintWriter out, String name, String reached, Map<String, Integer> windows) {
        int completed = windows.getOrDefault(Words.of(WindowState.COMPLETED), 0);
        int missed = Stream.of(WindowState.values())
                .filter(WindowState::isMissed)
                .mapToInt(state -> windows.getOrDefault(Words.of(state), 0))
                .sum();
        int all = windows.values().stream().mapToInt(Integer::intValue).sum();
        out.printf(ROW, name, reached, completed, missed, all - completed - missed);
    }

    private static String peak(Report report, ToIntFunction<Report.WeekLoad> load) {
        return report.weeks().stream()
                .filter(week -> load.applyAsInt(week) > 0)
                .max(Comparator.comparingInt(load))
                .map(week -> " Most in week " + week.week() + ": " + load.applyAsInt(week) + ".")
                .orElse("");
    }
}
