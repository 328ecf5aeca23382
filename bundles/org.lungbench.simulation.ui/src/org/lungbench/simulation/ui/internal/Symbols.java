package org.lungbench.simulation.ui.internal;

import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;

/** The electrical symbols of the elements. A type without one of its own is drawn as a box with its initial. */
final class Symbols {
    /** Half the length of a symbol, in pixels. */
    static final int REACH = 18;

    private Symbols() {}

    /** Draws a symbol about a centre, along a direction of unit length that points from its first terminal. */
    static void draw(GC gc, String type, Point centre, Point along) {
        Consumer<int[]> line = points -> gc.drawPolyline(IntStream.range(0, points.length)
                .map(i -> i % 2 == 0
                        ? centre.x + points[i] * along.x - points[i + 1] * along.y
                        : centre.y + points[i - 1] * along.y + points[i] * along.x)
                .toArray());
        switch (type) {
            case "resistance", "power-law", "rohrer", "parabolic", "collapsible" -> {
                line.accept(new int[] {-REACH, 0, -15, -7, -9, 7, -3, -7, 3, 7, 9, -7, 15, 7, REACH, 0});
                if (!type.equals("resistance")) {
                    line.accept(new int[] {-16, 12, -9, 12, 14, -12});
                }
            }
            case "compliance", "gas" -> {
                for (int side = -1; side <= 1; side += 2) {
                    line.accept(new int[] {side * REACH, 0, side * 4, 0});
                    line.accept(new int[] {side * 4, -12, side * 4, 12});
                }
            }
            case "inertance" ->
                line.accept(IntStream.rangeClosed(-REACH, REACH)
                        .flatMap(x -> IntStream.of(x, (int)
                                -Math.round(9 * Math.sqrt(Math.abs(Math.sin(Math.PI * (x + REACH) / 9))))))
                        .toArray());
            case "pressure-source", "muscle", "flow-source" -> {
                gc.drawOval(centre.x - REACH + 3, centre.y - REACH + 3, 2 * REACH - 6, 2 * REACH - 6);
                line.accept(new int[] {-REACH, 0, 3 - REACH, 0});
                line.accept(new int[] {REACH, 0, REACH - 3, 0});
                if (type.equals("flow-source")) {
                    line.accept(new int[] {-9, 0, 9, 0, 3, -5, 9, 0, 3, 5});
                } else {
                    line.accept(new int[] {-11, 0, -3, 0, -7, 0, -7, -4, -7, 4});
                    line.accept(new int[] {7, -4, 7, 4});
                }
            }
            case CircuitLevel.GROUP -> {
                line.accept(new int[] {-REACH, -13, REACH, -13, REACH, 13, -REACH, 13, -REACH, -13});
                line.accept(new int[] {-6, 0, 6, 0, 0, 0, 0, -6, 0, 6});
            }
            default -> {
                line.accept(new int[] {-REACH, -10, REACH, -10, REACH, 10, -REACH, 10, -REACH, -10});
                String initial = type.isEmpty() ? "?" : type.substring(0, 1).toUpperCase(Locale.ROOT);
                Point size = gc.stringExtent(initial);
                gc.drawString(initial, centre.x - size.x / 2, centre.y - size.y / 2, true);
            }
        }
    }
}
