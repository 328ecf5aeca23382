package org.lungbench.core.internal.drawing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lungbench.core.drawing.Axis;
import org.lungbench.core.drawing.Box;
import org.lungbench.core.drawing.Chart;
import org.lungbench.core.drawing.Marking;
import org.lungbench.core.drawing.Surface;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Presentation;
import org.lungbench.core.units.Unit;

/** Lays a chart out by the measured size of its texts, and draws it. */
public record ChartPainter(
        Surface surface, Figure figure, List<List<Curve>> curves, List<Marking> markings, Presentation presentation) {
    static final int INK = 0x222222;
    private static final int GRID = 0xe6e6e6;
    private static final int FRAME = 0x666666;

    /** The room around the chart and between its parts, in pixels. */
    private static final double GAP = 6;

    /** Each panel has this part of the range of its data free above and below. */
    private static final double HEADROOM = 0.08;

    /** The labels of the vertical axes get at least the room of this, so that the axes stay still while one pans. */
    private static final String USUAL_LABEL = "−0.00";

    public static Extent vertical(List<Curve> panel, Extent range, double pixels) {
        return panel.stream()
                .map(curve -> {
                    Span span = curve.within(range);
                    return curve.vertical(span, span.length() / pixels / 2);
                })
                .reduce(Extent.EMPTY, Extent::union);
    }

    public Chart.Layout paint(Box box, Extent range) {
        double line = surface.lineHeight();
        int count = curves.size();
        double top = box.top() + GAP + (figure.title().isEmpty() ? 0 : line);
        double room = box.bottom() - top - 2 * line - 1.5 * GAP;
        double roughHeight = room / Math.max(1, count) - line;
        boolean beside = figure.panels().stream()
                .allMatch(panel -> length(presentation.heading(panel.y())) <= roughHeight + line - GAP);
        List<Extent> extents = curves.stream()
                .map(panel -> vertical(panel, range, box.width()).padded(HEADROOM))
                .toList();
        List<List<Tick>> ticks = IntStream.range(0, count)
                .mapToObj(k -> verticalTicks(k, extents.get(k), roughHeight))
                .toList();
        double labels = Math.max(
                length(USUAL_LABEL), widest(ticks.stream().flatMap(List::stream).toList()));
        double left = Math.ceil(box.left() + 2 * GAP + labels + (beside ? line + GAP : 0));
        Axis x = new Axis(range.low(), range.high(), left, Math.max(left + 1, Math.floor(box.right() - 3 * GAP)));
        boolean counts = figure.x().unit().equals(Unit.NONE)
                && curves.stream().flatMap(List::stream).allMatch(Curve::liesAtWholeNumbers);
        List<Tick> horizontal = horizontalTicks(range, x.end() - left).stream()
                .filter(tick -> !counts || tick.value() % 1 == 0)
                .toList();
        List<Legend> legends = IntStream.range(0, count)
                .mapToObj(k -> legend(k, x.end() - left, beside))
                .toList();
        double height = Math.max(
                line,
                Math.floor(
                        (room - legends.stream().mapToDouble(Legend::height).sum()) / Math.max(1, count) - 1.5 * GAP));

        surface.text(
                surface.fitted(figure.title(), x.end() - left, Surface.Face.BOLD),
                left,
                box.top() + GAP / 2,
                INK,
                Surface.Face.BOLD);
        MarkingPainter marks = new MarkingPainter(surface, x, markings);
        List<Axis> axes = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            legends.get(k).paint(left, top);
            Box panel = new Box(left, Math.round(top + legends.get(k).height() + GAP / 2), x.end() - left, height);
            Axis y = new Axis(extents.get(k).low(), extents.get(k).high(), panel.bottom(), panel.top());
            marks.paint(panel, k == 0);
            paintGrid(panel, x, horizontal, y, ticks.get(k));
            new CurvePainter(surface, x, y).paint(curves.get(k));
            if (beside) {
                String title = presentation.heading(figure.panels().get(k).y());
                surface.text(
                        title,
                        box.left() + GAP,
                        panel.top() + (height + length(title)) / 2,
                        INK,
                        Surface.Face.VERTICAL);
            }
            axes.add(y);
            top = panel.bottom() + GAP;
        }
        for (Tick tick : horizontal) {
            double middle = x.pixel(tick.value());
            if (middle + length(tick.label()) / 2 <= box.right()) {
                centre(tick.label(), middle, top - 1);
            }
        }
        centre(presentation.heading(figure.x()), (left + x.end()) / 2, top + line - 1);
        return new Chart.Layout(x, List.copyOf(axes));
    }

    /** Returns as many ticks as have room, and at least two, since one alone gives no scale. */
    private List<Tick> verticalTicks(int panel, Extent extent, double height) {
        Unit unit = presentation.unit(figure.panels().get(panel).y());
        double most = Math.max(2, height / (1.6 * surface.lineHeight()));
        return DoubleStream.of(1, 1.5, 2.5)
                .mapToObj(factor -> Tick.within(extent, unit, factor * most))
                .filter(ticks -> ticks.size() >= 2)
                .findFirst()
                .orElse(List.of());
    }

    private List<Tick> horizontalTicks(Extent range, double width) {
        Unit unit = presentation.unit(figure.x());
        double usual = Math.min(4 * surface.lineHeight(), width / 4);
        return Tick.within(
                range, unit, width / Math.max(usual, widest(Tick.within(range, unit, width / usual)) + 2 * GAP));
    }

    private double widest(List<Tick> ticks) {
        return ticks.stream().mapToDouble(tick -> length(tick.label())).max().orElse(0);
    }

    private Legend legend(int panel, double width, boolean titleBeside) {
        Legend legend = new Legend(surface, width);
        if (!titleBeside) {
            legend.addTitle(presentation.heading(figure.panels().get(panel).y()));
        }
        List<Curve> own = curves.get(panel);
        boolean repeated = panel > 0 && names(panel).equals(names(panel - 1));
        for (int k = 0; k < own.size() && own.size() > 1 && !repeated; k++) {
            if (!own.get(k)
                    .vertical(new Span(0, own.get(k).size()), own.get(k).size())
                    .isEmpty()) {
                legend.add(own.get(k).series(), CurvePainter.colour(k));
            }
        }
        Set<String> named = new HashSet<>(Set.of(""));
        markings.stream()
                .filter(each -> panel == 0 && named.add(each.kind()))
                .sorted(Comparator.comparing(Marking::kind))
                .forEach(legend::add);
        return legend;
    }

    private List<String> names(int panel) {
        return figure.panels().get(panel).series().stream()
                .map(Figure.Series::name)
                .toList();
    }

    private void paintGrid(Box panel, Axis x, List<Tick> horizontal, Axis y, List<Tick> vertical) {
        horizontal.forEach(tick ->
                surface.fill(new Box(x.pixel(tick.value()) - 0.5, panel.top(), 1, panel.height()), GRID));
        for (Tick tick : vertical) {
            double at = y.pixel(tick.value());
            surface.fill(new Box(panel.left(), at - 0.5, panel.width(), 1), GRID);
            surface.fill(new Box(panel.left() - 4, at - 0.5, 4, 1), FRAME);
            surface.text(
                    tick.label(),
                    panel.left() - GAP - length(tick.label()),
                    at - surface.lineHeight() / 2,
                    INK,
                    Surface.Face.PLAIN);
        }
        surface.fill(new Box(panel.left() - 1, panel.top(), 1, panel.height() + 1), FRAME);
        surface.fill(new Box(panel.left(), panel.bottom(), panel.width(), 1), FRAME);
    }

    private void centre(String text, double middle, double top) {
        surface.text(text, middle - length(text) / 2, top, INK, Surface.Face.PLAIN);
    }

    private double length(String text) {
        return surface.length(text, Surface.Face.PLAIN);
    }
}
