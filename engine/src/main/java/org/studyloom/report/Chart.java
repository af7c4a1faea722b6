package org.studyloom.report;

import com.lowagie.text.Element;
import com.lowagie.text.Image;
import com.lowagie.text.pdf.ColumnText;
import com.lowagie.text.pdf.PdfTemplate;
import java.awt.Color;
import java.time.LocalDate;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.studyloom.pdf.Pdf;

/** One score over a participant's visits, which are evenly spaced. A score that was not measured breaks the line. */
final class Chart {
    private static final float HEIGHT = 150;
    private static final float LEFT = 46;
    private static final float BOTTOM = 30;
    private static final float TOP = HEIGHT - 32;
    private static final int MAX_LABELS = 7;
    private static final Color LINE = new Color(0x1c, 0x5f, 0xa8);

    private final Pdf pdf;
    private final PdfTemplate canvas;
    private final Report.Result score;
    private final List<Point> points;
    private final Axis axis;

    record Point(String visit, LocalDate date, @Nullable Double value) {}

    /** Round steps that hold all the values, and span enough that a slight change looks slight. */
    record Axis(double low, double step, int steps) {
        static Axis around(double lowest, double highest, double leastStep) {
            double lacking = Math.max(0, Math.max(Math.abs(lowest), Math.abs(highest)) / 4 - (highest - lowest));
            double min = lowest - lacking;
            double rough = Math.max((highest - min) / 3, leastStep);
            double power = Math.pow(10, Math.floor(Math.log10(rough)));
            double step = power
                    * DoubleStream.of(1, 2, 5)
                            .filter(one -> one * power >= rough)
                            .findFirst()
                            .orElse(10);
            double low = Math.floor(min / step) * step;
            return new Axis(low, step, Math.max(1, (int) Math.ceil((highest - low) / step - 1e-9)));
        }
    }

    private Chart(Pdf pdf, Report.Result score, List<Point> points) {
        this.pdf = pdf;
        this.score = score;
        this.points = points;
        canvas = pdf.canvas(Pdf.WIDTH, HEIGHT);
        DoubleSummaryStatistics range = measured(points).summaryStatistics();
        boolean whole = score.unit().equals("ms") || measured(points).allMatch(value -> value == Math.rint(value));
        axis = Axis.around(range.getMin(), range.getMax(), score.unit().equals("proportion") ? 0.01 : whole ? 1 : 0.1);
    }

    /** Nothing is drawn of fewer than two values. */
    static void add(Pdf pdf, Report.Result score, List<Point> points) {
        if (measured(points).count() > 1) {
            Chart chart = new Chart(pdf, score, points);
            chart.frame();
            chart.line();
            pdf.needs(HEIGHT);
            pdf.add(Image.getInstance(chart.canvas));
        }
    }

    private void frame() {
        double[] values = measured(points).toArray();
        double change = values[values.length - 1] - values[0];
        String amount = score.unit().equals("proportion")
                ? Figures.number(change * 100, 1) + " points"
                : Figures.score(change, score.unit());
        text(
                score.label() + ": " + (change == 0 ? "no change" : change > 0 ? "+" + amount : amount)
                        + " from first to last" + (score.lowerIsBetter() ? " (lower is better)" : ""),
                9,
                Color.BLACK,
                Element.ALIGN_LEFT,
                0,
                HEIGHT - 12);
        canvas.setLineWidth(0.5f);
        for (int step = 0; step <= axis.steps(); step++) {
            double value = axis.low() + step * axis.step();
            canvas.setColorStroke(Pdf.RULE);
            canvas.moveTo(LEFT, y(value));
            canvas.lineTo(Pdf.WIDTH, y(value));
            canvas.stroke();
            text(Figures.score(value, score.unit()), 7, Pdf.MUTED, Element.ALIGN_RIGHT, LEFT - 5, y(value) - 2.5f);
        }
        int every = (points.size() + MAX_LABELS - 1) / MAX_LABELS;
        int letters = 100 / Math.min(points.size(), MAX_LABELS);
        for (int index = every / 2; index < points.size(); index += every) {
            Point point = points.get(index);
            float x = Math.min(x(index), Pdf.WIDTH - 28);
            String visit =
                    point.visit().length() > letters ? point.visit().substring(0, letters - 1) + "…" : point.visit();
            text(visit, 7, Color.BLACK, Element.ALIGN_CENTER, x, BOTTOM - 13);
            text(Figures.date(point.date()), 7, Pdf.MUTED, Element.ALIGN_CENTER, x, BOTTOM - 22);
        }
    }

    private void line() {
        boolean few = points.size() <= 2 * MAX_LABELS;
        for (int index = 0; index < points.size(); index++) {
            Double value = points.get(index).value();
            Double before = index == 0 ? null : points.get(index - 1).value();
            if (value == null) {
                continue;
            }
            canvas.setColorStroke(LINE);
            canvas.setColorFill(LINE);
            canvas.setLineWidth(1.2f);
            if (before != null) {
                canvas.moveTo(x(index - 1), y(before));
                canvas.lineTo(x(index), y(value));
                canvas.stroke();
            }
            canvas.circle(x(index), y(value), few ? 2.6f : 1.2f);
            canvas.fill();
            if (few) {
                text(Figures.score(value, score.unit()), 8, Color.BLACK, Element.ALIGN_CENTER, x(index), y(value) + 6);
            }
        }
    }

    private float x(int index) {
        return LEFT + (Pdf.WIDTH - LEFT) * (index + 0.5f) / points.size();
    }

    private float y(double value) {
        return (float) (BOTTOM + (TOP - BOTTOM) * (value - axis.low()) / (axis.step() * axis.steps()));
    }

    private void text(String text, float size, Color colour, int alignment, float x, float y) {
        ColumnText.showTextAligned(canvas, alignment, pdf.phrase(text, size, colour), x, y, 0);
    }

    private static DoubleStream measured(List<Point> points) {
        return points.stream().map(Point::value).filter(Objects::nonNull).mapToDouble(Double::doubleValue);
    }
}
