package org.lungbench.reports.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Report;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.ResultWriter;

/** Writes the figures of all results as one sheet, in two columns under the first figure of each result. */
public final class SvgWriter implements ResultWriter {
    private static final int WIDTH = 1000;
    private static final int MOST_FIGURES = 41;

    @Override
    public void write(Report report, OutputStream out) throws IOException, LungbenchException {
        Svg svg = new Svg();
        double top = 0;
        for (Result result : report.results()) {
            List<Figure> figures = result.figures();
            if (figures.isEmpty()) {
                continue;
            }
            int shown = Math.min(MOST_FIGURES, figures.size());
            svg.text(
                    12,
                    top + 22,
                    "start",
                    "caption",
                    result.provenance().input()
                            + (shown < figures.size()
                                    ? " (the first " + shown + " of " + figures.size() + " figures)"
                                    : ""));
            top += 30;
            top += new FigureDrawing(svg, figures.get(0), report.pressureUnit()).draw(0, top, WIDTH);
            for (int i = 1; i < shown; i += 2) {
                double height = 0;
                for (int column = 0; column < 2 && i + column < shown; column++) {
                    height = Math.max(
                            height,
                            new FigureDrawing(svg, figures.get(i + column), report.pressureUnit())
                                    .draw(column * WIDTH / 2.0, top, WIDTH / 2.0));
                }
                top += height;
            }
        }
        if (top == 0) {
            throw new LungbenchException("there is no figure to write");
        }
        out.write(svg.document(WIDTH, top).getBytes(StandardCharsets.UTF_8));
    }
}
