package org.studyloom.table;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Refusal;

/** A sheet's filled rows, as far as they could be read. A fault counts only if this reading is the one that is used. */
final class Lines {
    private static final int MAX_COLUMNS = 500;
    private static final int MAX_CELLS = 1_000_000;

    private final int wanted;
    private final List<Line> lines = new ArrayList<>();
    private long cells;
    private @Nullable Finding fault;

    Lines(int wanted) {
        this.wanted = wanted;
    }

    boolean wantsMore() {
        return fault == null && lines.size() < wanted;
    }

    void add(int number, List<String> raw) {
        Line line = Line.of(number, raw);
        if (line.cells().size() > MAX_COLUMNS) {
            stop(number, "A table has at most " + MAX_COLUMNS + " columns.");
            // Enough of it to tell whether it is the header.
            line = Line.of(number, raw.subList(0, MAX_COLUMNS));
        }
        cells += line.cells().stream().filter(cell -> !cell.isEmpty()).count();
        if (cells > MAX_CELLS) {
            stop(number, "A table has at most " + MAX_CELLS + " filled cells. Split it into smaller files.");
        }
        if (!line.cells().isEmpty()) {
            lines.add(line);
        }
    }

    void stop(int number, String why) {
        fault = Finding.atCell(number, null, why);
    }

    List<Line> soFar() {
        return lines;
    }

    /** Refuses a sheet that could not be read to its end. */
    List<Line> whole() {
        if (fault != null) {
            throw Refusal.invalid(List.of(fault));
        }
        return lines;
    }
}
