package org.lungbench.core.drawing;

import java.util.List;
import java.util.stream.Stream;
import org.lungbench.core.internal.drawing.ChartPainter;
import org.lungbench.core.internal.drawing.Curve;
import org.lungbench.core.internal.drawing.CurvePainter;
import org.lungbench.core.internal.drawing.Extent;
import org.lungbench.core.internal.drawing.MarkingPainter;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Presentation;
import org.lungbench.core.units.Unit;

/**
 * A figure that is indexed, so that any part of it is drawn in a time that does not depend on its length. Immutable.
 * Making one reads every sample.
 *
 * @since 1.1
 */
public final class Chart {
    /**
     * Where a chart was drawn.
     *
     * @param x the horizontal axis, which all panels share
     * @param panels the vertical axis of each panel
     */
    public record Layout(Axis x, List<Axis> panels) {}

    /** A series with more samples than this is a trace, which fills its axis from end to end. */
    private static final int TRACE = 100;

    /** Any other figure gets this part of its width as a margin on each side. */
    private static final double MARGIN = 0.04;

    /** The heights, in pixels, of a figure's title and horizontal axis, of a single panel, and of one among several. */
    private static final int FRAME = 76;

    private static final int ONLY_PANEL = 260;
    private static final int PANEL = 170;

    private final Figure figure;
    private final List<List<Curve>> curves;
    private final List<Marking> markings;
    private final Extent whole;

    private Chart(Figure figure, List<List<Curve>> curves, List<Marking> markings) {
        this.figure = figure;
        this.curves = curves;
        this.markings = markings;
        List<Curve> all = curves.stream().flatMap(List::stream).toList();
        whole = all.stream()
                .map(Curve::horizontal)
                .reduce(Extent.EMPTY, Extent::union)
                .padded(all.stream().anyMatch(curve -> curve.isOrdered() && curve.size() > TRACE) ? 0 : MARGIN);
    }

    /** Indexes a figure. */
    public static Chart of(Figure figure) {
        return new Chart(
                figure,
                figure.panels().stream()
                        .map(panel -> panel.series().stream().map(Curve::of).toList())
                        .toList(),
                List.of());
    }

    /** Returns this chart with other markings besides the figure's events. Later ones are drawn over earlier ones. */
    public Chart with(List<Marking> marked) {
        return new Chart(figure, curves, List.copyOf(marked));
    }

    /** Returns this chart with only some of its panels, by their indices. */
    public Chart showing(List<Integer> panels) {
        return new Chart(
                new Figure(
                        figure.title(),
                        figure.x(),
                        panels.stream().map(figure.panels()::get).toList(),
                        figure.row(),
                        figure.events()),
                panels.stream().map(curves::get).toList(),
                markings);
    }

    /** Returns the figure. */
    public Figure figure() {
        return figure;
    }

    /** Returns the height in pixels that suits it in a document. */
    public double height() {
        int panels = figure.panels().size();
        return FRAME + (panels == 1 ? ONLY_PANEL : panels * PANEL);
    }

    /** Returns the markings, without the figure's events. */
    public List<Marking> markings() {
        return markings;
    }

    /** Returns the left end of the whole horizontal axis, in its base unit. */
    public double from() {
        return whole.low();
    }

    /** Returns the right end of the whole horizontal axis. */
    public double to() {
        return whole.high();
    }

    /** Returns the value of each trace of a panel at a place on the horizontal axis, in base units. */
    public double[] valuesAt(int panel, double x) {
        return curves.get(panel).stream()
                .mapToDouble(curve -> curve.valueAt(x))
                .filter(Double::isFinite)
                .toArray();
    }

    /** Draws a range of the horizontal axis into a box. Each panel is scaled to what lies in that range. */
    public Layout draw(Surface surface, Box box, double from, double to, Unit pressure) {
        return new ChartPainter(
                        surface,
                        figure,
                        curves,
                        Stream.concat(figure.events().stream().map(Marking::of), markings.stream())
                                .toList(),
                        new Presentation(pressure))
                .paint(box, new Extent(from, to));
    }

    /** Draws the whole of one panel with the markings, and without axes or text, as an overview. */
    public void drawOutline(Surface surface, Box box, int panel) {
        Axis x = new Axis(whole.low(), whole.high(), box.left(), box.right());
        Extent values =
                ChartPainter.vertical(curves.get(panel), whole, box.width()).padded(MARGIN);
        new MarkingPainter(surface, x, markings).paint(box, false);
        new CurvePainter(surface, x, new Axis(values.low(), values.high(), box.bottom(), box.top()))
                .paint(curves.get(panel));
    }
}
