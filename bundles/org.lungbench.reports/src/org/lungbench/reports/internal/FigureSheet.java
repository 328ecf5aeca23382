package org.lungbench.reports.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.stream.IntStream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.drawing.Box;
import org.lungbench.core.drawing.Chart;
import org.lungbench.core.drawing.Surface;
import org.lungbench.core.drawing.SvgSurface;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Report;
import org.lungbench.core.result.Result;
import org.lungbench.core.units.Unit;

/** Figures laid out as one picture: for each result its first at full width, and the others in pairs. */
record FigureSheet(SvgSurface svg, double height) {
    static final int WIDTH = 1000;
    private static final int MOST_FIGURES = 41;
    private static final int CAPTION = 0x666666;

    static FigureSheet of(Report report) throws LungbenchException {
        SvgSurface svg = new SvgSurface();
        double top = 0;
        for (Result result : report.results()) {
            if (!result.figures().isEmpty()) {
                svg.text(result.provenance().input() + omission(result), 12, top + 8, CAPTION, Surface.Face.PLAIN);
                top += 30;
                for (List<Figure> row : rows(result)) {
                    top += draw(svg, row, top, report.pressureUnit());
                }
            }
        }
        if (top == 0) {
            throw new LungbenchException("there is no figure to write");
        }
        return new FigureSheet(svg, top);
    }

    static String omission(Result result) {
        return result.figures().size() > MOST_FIGURES
                ? " (the first " + MOST_FIGURES + " of " + result.figures().size() + " figures)"
                : "";
    }

    static List<List<Figure>> rows(Result result) {
        List<Figure> shown = result.figures().stream().limit(MOST_FIGURES).toList();
        return IntStream.iterate(-1, i -> i < shown.size() && !shown.isEmpty(), i -> i + 2)
                .mapToObj(i -> shown.subList(Math.max(0, i), Math.min(shown.size(), i + 2)))
                .toList();
    }

    /** Draws figures side by side, and returns their height. */
    static double draw(SvgSurface svg, List<Figure> row, double top, Unit pressure) {
        double width = row.size() == 1 && row.get(0).row().isEmpty() ? WIDTH : WIDTH / 2.0;
        double tallest = 0;
        for (int k = 0; k < row.size(); k++) {
            Chart chart = Chart.of(row.get(k));
            double height = chart.height();
            chart.draw(svg, new Box(k * width, top, width, height), chart.from(), chart.to(), pressure);
            tallest = Math.max(tallest, height);
        }
        return tallest;
    }

    byte[] bytes() {
        return svg.document(WIDTH, height).getBytes(UTF_8);
    }
}
