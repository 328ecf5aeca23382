package org.lungbench.reports.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.stream.IntStream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Report;
import org.lungbench.core.result.Result;
import org.lungbench.core.units.Unit;

/** Figures laid out as one picture: for each result its first at full width, and the others in pairs. */
record FigureSheet(Svg svg, double height) {
    static final int WIDTH = 1000;
    private static final int MOST_FIGURES = 41;

    static FigureSheet of(Report report) throws LungbenchException {
        Svg svg = new Svg();
        double top = 0;
        for (Result result : report.results()) {
            if (!result.figures().isEmpty()) {
                svg.text(
                        12,
                        top + 22,
                        "start",
                        Svg.Kind.CAPTION,
                        result.provenance().input() + omission(result));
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
    static double draw(Svg svg, List<Figure> row, double top, Unit pressure) {
        double width = row.size() == 1 && row.get(0).row().isEmpty() ? WIDTH : WIDTH / 2.0;
        return IntStream.range(0, row.size())
                .mapToDouble(k -> new FigureDrawing(svg, row.get(k), pressure).draw(k * width, top, width))
                .max()
                .orElse(0);
    }

    byte[] bytes() {
        return svg.document(WIDTH, height).getBytes(UTF_8);
    }
}
