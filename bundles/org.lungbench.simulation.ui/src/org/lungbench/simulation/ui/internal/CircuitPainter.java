package org.lungbench.simulation.ui.internal;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.LineAttributes;
import org.eclipse.swt.graphics.Point;
import org.lungbench.simulation.network.Branch;
import org.lungbench.ui.internal.shared.Icons;
import org.lungbench.ui.widgets.Widgets;

/** Draws a laid-out circuit in the layout's own coordinates. */
record CircuitPainter(GC gc, CircuitLayout layout, String selected) {
    /** A wire runs straight for this many pixels before it reaches its part. */
    private static final int STUB = Symbols.REACH + 8;

    /** A wire that must pass its own part does so at this distance. */
    private static final int DETOUR = 26;

    void paint(Function<CircuitLayout.Place, Point> centres) {
        Font plain = gc.getFont();
        gc.setAntialias(SWT.ON);
        gc.setLineAttributes(new LineAttributes(1.5f, SWT.CAP_ROUND, SWT.JOIN_ROUND));
        gc.setForeground(Widgets.INK);
        IntSummaryStatistics feet = IntStream.concat(
                        IntStream.of(-20),
                        layout.places().stream()
                                .filter(CircuitLayout.Place::hangs)
                                .mapToInt(place -> centres.apply(place).x))
                .summaryStatistics();
        int rail = CircuitLayout.RAIL;
        int right = layout.nodes().stream()
                .mapToInt(CircuitLayout.Node::right)
                .max()
                .orElse(0);
        gc.drawLine(feet.getMin(), rail, Math.max(feet.getMax(), right), rail);
        gc.drawLine(-20, rail, -20, rail + 8);
        for (int k = 0; k < 3; k++) {
            gc.drawLine(-30 + 4 * k, rail + 8 + 4 * k, -10 - 4 * k, rail + 8 + 4 * k);
        }
        for (CircuitLayout.Place place : layout.places()) {
            paint(place, centres.apply(place), plain);
        }
        gc.setFont(plain);
        gc.setBackground(Widgets.ACCENT);
        for (CircuitLayout.Node node : layout.nodes()) {
            gc.setForeground(Widgets.INK);
            gc.drawLine(node.left(), 0, node.right(), 0);
            gc.fillOval(node.left() - 4, -4, 9, 9);
            gc.setForeground(Widgets.ACCENT);
            gc.drawString(node.name(), node.left() - gc.stringExtent(node.name()).x - 4, 8, true);
        }
        gc.setForeground(Widgets.ACCENT);
        gc.drawString("0, the atmosphere", 0, rail + 4, true);
    }

    private void paint(CircuitLayout.Place place, Point centre, Font plain) {
        CircuitLevel.Part part = place.part();
        boolean chosen = part.name().equals(selected);
        gc.setForeground(chosen ? Widgets.ACCENT : Widgets.INK);
        gc.setFont(chosen ? Widgets.bold() : plain);
        if (place.hangs()) {
            int knee = centre.y - STUB;
            gc.drawPolyline(
                    new int[] {place.from(), 0, place.from(), knee, centre.x, knee, centre.x, centre.y - Symbols.REACH
                    });
            gc.drawLine(centre.x, centre.y + Symbols.REACH, centre.x, CircuitLayout.RAIL);
            Symbols.draw(
                    gc, part.type(), centre, new Point(0, part.ends().get(0).equals(Branch.ATMOSPHERE) ? -1 : 1));
            gc.drawString(part.name(), centre.x + 19, centre.y - gc.stringExtent(part.name()).y / 2, true);
        } else {
            int direction = place.to() < place.from() ? -1 : 1;
            wire(place.from(), centre, -direction);
            wire(place.to(), centre, direction);
            Symbols.draw(gc, part.type(), centre, new Point(direction, 0));
            if (part.isGroup()) {
                gc.setFont(Widgets.small());
            }
            String name = part.name().replaceFirst("^(.{9,}?) (.{3,})", "$1\n$2");
            Point size = gc.textExtent(name);
            gc.drawText(name, centre.x - size.x / 2, centre.y - 14 - size.y, true);
        }
        if (part.nodes().size() > 2) {
            gc.setFont(Widgets.small());
            gc.setForeground(Widgets.MUTED);
            List<String> others =
                    part.nodes().subList(2, Math.min(4, part.nodes().size()));
            String further = "also " + String.join(", ", others);
            int left = place.hangs() ? centre.x + 19 : centre.x - gc.stringExtent(further).x / 2;
            gc.drawString(further, left, centre.y + (place.hangs() ? 8 : 25), true);
        }
        if (!part.fault().isEmpty()) {
            gc.drawImage(Icons.get("error"), centre.x + Symbols.REACH - 6, centre.y + 4);
        }
    }

    /** Draws the wire from the main line to the end of a part that lies on one side of its centre. */
    private void wire(int anchor, Point centre, int side) {
        int stub = centre.x + side * STUB;
        int height = side * (anchor - stub) >= 0 ? centre.y : centre.y + (centre.y < 0 ? DETOUR : -DETOUR);
        gc.drawPolyline(new int[] {
            anchor, 0, anchor, height, stub, height, stub, centre.y, centre.x + side * Symbols.REACH, centre.y
        });
    }
}
