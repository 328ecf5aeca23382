package org.lungbench.ui.internal.model;

import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.LineAttributes;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.lungbench.model.circuit.Circuit;
import org.lungbench.model.circuit.CircuitFactory;
import org.lungbench.model.circuit.Element;
import org.lungbench.simulation.network.Branch;
import org.lungbench.ui.internal.widgets.Widgets;

/** Draws a circuit. A click selects an element, and a drag from a node asks for a new one. */
final class Schematic {
    /** What the user does in the drawing. */
    interface Gestures {
        void select(String element);

        /** Asks for an element from one node to another, or to a new node if the second is absent. */
        void connect(String from, Optional<String> to);

        void delete();
    }

    private static final int MARGIN = 50;
    private static final int LANE = 62;
    private static final int DEPTH = 110;
    private static final int NEAR = 12;

    private final ScrolledComposite scroller;
    private final Canvas canvas;
    private final Gestures gestures;
    private Ladder ladder = new Ladder(CircuitFactory.eINSTANCE.createCircuit());
    private String selected = "";
    private Optional<Point> dragStart = Optional.empty();
    private Point pointer = new Point(0, 0);

    Schematic(Composite parent, Gestures gestures) {
        this.gestures = gestures;
        scroller = new ScrolledComposite(parent, SWT.H_SCROLL | SWT.V_SCROLL);
        canvas = new Canvas(scroller, SWT.DOUBLE_BUFFERED);
        canvas.setBackground(Widgets.PAPER);
        scroller.setContent(canvas);
        scroller.setExpandHorizontal(true);
        scroller.setExpandVertical(true);
        canvas.addListener(SWT.Paint, event -> paint(event.gc));
        canvas.addListener(SWT.MouseDown, event -> press(new Point(event.x, event.y)));
        canvas.addListener(SWT.MouseUp, event -> release(new Point(event.x, event.y)));
        canvas.addListener(SWT.MouseMove, event -> {
            pointer = new Point(event.x, event.y);
            dragStart.ifPresent(start -> canvas.redraw());
        });
        canvas.addListener(SWT.KeyDown, event -> {
            if (event.character == SWT.DEL) {
                gestures.delete();
            }
        });
    }

    void show(Circuit circuit, String selection) {
        ladder = new Ladder(circuit);
        selected = selection;
        scroller.setMinSize(
                2 * MARGIN + 84 * ladder.columns(), 2 * MARGIN + LANE * Math.max(0, ladder.lanes()) + DEPTH);
        canvas.redraw();
    }

    private int x(int column) {
        int pitch = Math.min(150, (canvas.getSize().x - 2 * MARGIN) / ladder.columns());
        return (canvas.getSize().x - pitch * ladder.columns()) / 2 + pitch * column + pitch / 4;
    }

    private int y(int lane) {
        int main = (canvas.getSize().y + LANE * Math.max(0, ladder.lanes()) - DEPTH) / 2 + 6;
        return lane == Ladder.SHUNT ? main + DEPTH : main - LANE * lane;
    }

    private Point centre(Ladder.Place place) {
        return new Point(
                (x(place.from()) + x(place.to())) / 2,
                place.lane() == Ladder.SHUNT ? y(0) + DEPTH / 2 : y(place.lane()));
    }

    private Optional<String> nodeAt(Point at) {
        if (Math.abs(at.y - y(Ladder.SHUNT)) < NEAR) {
            return Optional.of(Branch.ATMOSPHERE);
        }
        return ladder.nodes().stream()
                .filter(node ->
                        Math.abs(at.y - y(0)) < NEAR && at.x > x(node.first()) - NEAR && at.x < x(node.last()) + NEAR)
                .map(Ladder.Node::name)
                .findFirst();
    }

    private void press(Point at) {
        canvas.forceFocus();
        pointer = at;
        dragStart = nodeAt(at).map(node -> at);
        ladder.places().stream()
                .filter(place -> Math.hypot(centre(place).x - at.x, centre(place).y - at.y) < Symbols.REACH + 8)
                .findFirst()
                .ifPresent(place -> gestures.select(place.element().getName()));
    }

    private void release(Point at) {
        Optional<String> from = dragStart
                .filter(start -> Math.hypot(start.x - at.x, start.y - at.y) > 2 * NEAR)
                .flatMap(this::nodeAt);
        dragStart = Optional.empty();
        canvas.redraw();
        if (from.isPresent() && !from.equals(nodeAt(at))) {
            gestures.connect(from.get(), nodeAt(at));
        }
    }

    private void paint(GC gc) {
        gc.setAntialias(SWT.ON);
        gc.setLineAttributes(new LineAttributes(1.5f, SWT.CAP_ROUND, SWT.JOIN_ROUND));
        gc.setForeground(Widgets.INK);
        int rail = y(Ladder.SHUNT);
        gc.drawLine(x(0) - 20, rail, x(ladder.columns() - 1) + 20, rail);
        for (int k = 0; k < 3; k++) {
            gc.drawLine(x(0) - 30 + 4 * k, rail + 8 + 4 * k, x(0) - 10 - 4 * k, rail + 8 + 4 * k);
        }
        gc.drawLine(x(0) - 20, rail, x(0) - 20, rail + 8);
        ladder.places().forEach(place -> paint(gc, place));
        gc.setFont(canvas.getFont());
        gc.setBackground(Widgets.ACCENT);
        for (Ladder.Node node : ladder.nodes()) {
            gc.setForeground(Widgets.INK);
            gc.drawLine(x(node.first()), y(0), x(node.last()), y(0));
            gc.fillOval(x(node.first()) - 4, y(0) - 4, 9, 9);
            gc.setForeground(Widgets.ACCENT);
            gc.drawString(node.name(), x(node.first()) - gc.stringExtent(node.name()).x - 5, y(0) + 10, true);
        }
        gc.drawString("0, the atmosphere", x(0), rail + 4, true);
        dragStart.ifPresent(start -> gc.drawLine(start.x, start.y, pointer.x, pointer.y));
    }

    private void paint(GC gc, Ladder.Place place) {
        Element element = place.element();
        boolean chosen = element.getName().equals(selected);
        boolean shunt = place.lane() == Ladder.SHUNT;
        Point centre = centre(place);
        gc.setForeground(chosen ? Widgets.FAULT : Widgets.INK);
        gc.setFont(chosen ? Widgets.bold() : canvas.getFont());
        Point name = gc.stringExtent(element.getName());
        if (shunt) {
            gc.drawLine(centre.x, y(0), centre.x, centre.y - Symbols.REACH);
            gc.drawLine(centre.x, centre.y + Symbols.REACH, centre.x, y(Ladder.SHUNT));
            Symbols.draw(gc, element.getType(), centre, new Point(0, place.reversed() ? -1 : 1));
            gc.drawString(element.getName(), centre.x + 19, centre.y - name.y / 2, true);
        } else {
            int direction = Integer.signum(place.to() - place.from());
            gc.drawPolyline(new int[] {
                x(place.from()), y(0), x(place.from()), centre.y, centre.x - direction * Symbols.REACH, centre.y
            });
            gc.drawPolyline(new int[] {
                x(place.to()), y(0), x(place.to()), centre.y, centre.x + direction * Symbols.REACH, centre.y
            });
            Symbols.draw(gc, element.getType(), centre, new Point(direction, 0));
            gc.drawString(element.getName(), centre.x - name.x / 2, centre.y - 14 - name.y, true);
        }
    }
}
