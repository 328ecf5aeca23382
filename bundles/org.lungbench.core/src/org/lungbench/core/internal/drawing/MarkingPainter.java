package org.lungbench.core.internal.drawing;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.lungbench.core.drawing.Axis;
import org.lungbench.core.drawing.Box;
import org.lungbench.core.drawing.Marking;
import org.lungbench.core.drawing.Surface;

/** Draws the markings that are in sight. Those of a kind that lie too close together to be told apart are left out. */
public final class MarkingPainter {
    /** Markings that are closer than this many pixels, on average, would only tint the panel. */
    private static final int SPACING = 6;

    /** The text of a marking is cut to this many pixels. */
    private static final double LONGEST_TEXT = 220;

    private static final int MOST_LINES = 3;

    private final Surface surface;
    private final Axis x;
    private final List<Marking> seen;

    public MarkingPainter(Surface surface, Axis x, List<Marking> all) {
        this.surface = surface;
        this.x = x;
        List<Marking> within = all.stream()
                .filter(each -> each.to() >= x.low() && each.from() <= x.high())
                .toList();
        Map<String, Long> counts = within.stream().collect(Collectors.groupingBy(Marking::kind, Collectors.counting()));
        Set<Long> taken = new HashSet<>();
        seen = within.stream()
                .filter(each -> counts.getOrDefault(each.kind(), 0L) * SPACING <= x.end() - x.start()
                        // Events are never left out altogether, but one stands for those around it.
                        || each.kind().isEmpty() && taken.add(Math.round(x.pixel(each.from()) / SPACING)))
                .toList();
    }

    public void paint(Box panel, boolean labelled) {
        for (Marking marking : seen) {
            double left = x.pixel(Math.max(x.low(), marking.from()));
            double width =
                    marking.from() == marking.to() ? 1 : Math.max(2, x.pixel(Math.min(x.high(), marking.to())) - left);
            surface.fill(new Box(left, panel.top(), width, panel.height()), marking.colour());
        }
        if (labelled) {
            paintTexts(panel);
        }
    }

    /** Each text takes the highest line that is free at its place. One that finds none is left out. */
    private void paintTexts(Box panel) {
        double[] freeFrom =
                new double[(int) Math.max(1, Math.min(MOST_LINES, panel.height() / surface.lineHeight() / 2))];
        for (Marking marking : seen.stream()
                .filter(each -> !each.text().isEmpty())
                .sorted(Comparator.comparingDouble(Marking::from))
                .toList()) {
            double left = x.pixel(Math.max(x.low(), marking.from())) + 3;
            for (int line = 0; line < freeFrom.length; line++) {
                if (left >= freeFrom[line]) {
                    String text =
                            surface.fitted(marking.text(), Math.min(LONGEST_TEXT, x.end() - left), Surface.Face.PLAIN);
                    double top = panel.top() + line * surface.lineHeight();
                    surface.text(text, left, top, ChartPainter.INK, Surface.Face.PLAIN);
                    freeFrom[line] = left + surface.length(text + " ", Surface.Face.PLAIN);
                    break;
                }
            }
        }
    }
}
