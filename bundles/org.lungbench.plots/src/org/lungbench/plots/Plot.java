package org.lungbench.plots;

import java.util.List;
import org.lungbench.core.drawing.Chart;
import org.lungbench.core.drawing.Marking;
import org.lungbench.core.result.Figure;
import org.lungbench.plots.internal.Palette;

/**
 * A figure, indexed so that any part of it can be drawn in a time that does not depend on its length. Immutable. Make
 * it away from the UI thread, since that reads every sample.
 *
 * @param chart what draws it
 * @since 1.0
 */
public record Plot(Chart chart) {
    /**
     * A stretch of the horizontal axis that is marked in every panel.
     *
     * @param kind its name in the legend
     * @param from its start, in the base unit of the axis
     * @param to its end; a mark of no length is drawn as a line
     */
    public record Mark(String kind, double from, double to) {}

    /** Prepares a figure. */
    public static Plot of(Figure figure) {
        return of(Chart.of(figure));
    }

    /**
     * Takes a chart as it is.
     *
     * @since 1.1
     */
    public static Plot of(Chart chart) {
        return new Plot(chart);
    }

    /** Returns this plot with marks, which must be in order of their start. Each kind gets a colour. */
    public Plot with(List<Mark> ordered) {
        List<String> bands = ordered.stream()
                .filter(mark -> mark.to() > mark.from())
                .map(Mark::kind)
                .distinct()
                .sorted()
                .toList();
        return of(chart.with(ordered.stream()
                .map(mark -> new Marking(
                        mark.kind(),
                        mark.from(),
                        mark.to(),
                        mark.to() > mark.from() ? Palette.band(bands.indexOf(mark.kind())) : Palette.LINE_MARK,
                        ""))
                .toList()));
    }

    /** Returns the figure. */
    public Figure figure() {
        return chart.figure();
    }
}
