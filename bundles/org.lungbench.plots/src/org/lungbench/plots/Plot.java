package org.lungbench.plots;

import java.util.List;
import org.lungbench.core.result.Figure;
import org.lungbench.plots.internal.Curve;
import org.lungbench.plots.internal.Extent;

/**
 * A figure, indexed so that any part of it can be drawn in a time that does not depend on its length. Immutable. Make
 * it away from the UI thread, since that reads every sample.
 *
 * @since 1.0
 */
public final class Plot {
    /**
     * A stretch of the horizontal axis that is marked in every panel.
     *
     * @param kind its name in the legend
     * @param from its start, in the base unit of the axis
     * @param to its end; a mark of no length is drawn as a line
     */
    public record Mark(String kind, double from, double to) {}

    private final Figure figure;
    private final List<List<Curve>> curves;
    private final List<Mark> marks;

    private Plot(Figure figure, List<List<Curve>> curves, List<Mark> marks) {
        this.figure = figure;
        this.curves = curves;
        this.marks = marks;
    }

    /** Prepares a figure. */
    public static Plot of(Figure figure) {
        return new Plot(
                figure,
                figure.panels().stream()
                        .map(panel -> panel.series().stream().map(Curve::new).toList())
                        .toList(),
                List.of());
    }

    /** Returns this plot with marks, which must be in order of their start. */
    public Plot with(List<Mark> ordered) {
        return new Plot(figure, curves, List.copyOf(ordered));
    }

    /** Returns the figure. */
    public Figure figure() {
        return figure;
    }

    /** Returns the marks. */
    public List<Mark> marks() {
        return marks;
    }

    List<Curve> curves(int panel) {
        return curves.get(panel);
    }

    Extent whole() {
        Extent extent =
                curves.stream().flatMap(List::stream).map(Curve::horizontal).reduce(Extent.EMPTY, Extent::union);
        boolean traces =
                curves.stream().flatMap(List::stream).anyMatch(curve -> curve.isOrdered() && curve.size() > 100);
        return extent.padded(traces ? 0 : 0.04);
    }
}
