package org.lungbench.simulation.ui.internal;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.graphics.Transform;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.lungbench.simulation.network.Branch;
import org.lungbench.ui.internal.shared.Wording;
import org.lungbench.ui.widgets.Widgets;

/**
 * Shows a circuit. A click selects a part, a drag moves it, a double click opens a sub-circuit, and a drag from a node
 * asks for a new element.
 */
final class Schematic {

    private static final int NEAR = 10;

    /** A moved element comes to rest on multiples of this many pixels. */
    private static final int GRID = 4;

    /** A drawing shrinks to fit down to this scale, and scrolls beyond it. */
    private static final float LEAST_SCALE = 0.72f;

    private final ScrolledComposite scroller;
    private final Canvas canvas;
    private final CircuitPage page;
    private CircuitLayout layout = new CircuitLayout(List.of());
    private String selected = "";
    private Optional<Point> pressed = Optional.empty();
    private Optional<CircuitLayout.Place> held = Optional.empty();
    private Point pointer = new Point(0, 0);

    Schematic(Composite parent, CircuitPage page) {
        this.page = page;
        scroller = new ScrolledComposite(parent, SWT.H_SCROLL | SWT.V_SCROLL);
        canvas = new Canvas(scroller, SWT.DOUBLE_BUFFERED);
        canvas.setBackground(Widgets.PAPER);
        scroller.setContent(canvas);
        scroller.setExpandHorizontal(true);
        scroller.setExpandVertical(true);
        canvas.addListener(SWT.Paint, event -> paint(event.gc));
        canvas.addListener(SWT.MouseDown, event -> press(inLayout(event)));
        canvas.addListener(SWT.MouseUp, event -> release(inLayout(event)));
        canvas.addListener(
                SWT.MouseDoubleClick,
                event -> placeAt(inLayout(event))
                        .filter(place -> place.part().isGroup())
                        .ifPresent(place -> page.open(place.part().name())));
        canvas.addListener(SWT.MouseMove, event -> hover(inLayout(event)));
        canvas.addListener(SWT.KeyDown, event -> {
            if (event.character == SWT.DEL) {
                page.delete();
            }
        });
    }

    void show(List<CircuitLevel.Part> parts, String selection) {
        layout = new CircuitLayout(parts);
        selected = selection;
        scroller.setMinSize((int) (LEAST_SCALE * layout.bounds().width), (int) (LEAST_SCALE * layout.bounds().height));
        canvas.redraw();
    }

    private float scale() {
        Rectangle bounds = layout.bounds();
        float fitting = Math.min((float) canvas.getSize().x / bounds.width, (float) canvas.getSize().y / bounds.height);
        return Math.max(LEAST_SCALE, Math.min(1, fitting));
    }

    /** Returns where the layout's origin lies on the canvas. */
    private Point origin() {
        Rectangle bounds = layout.bounds();
        return new Point(
                Math.round(canvas.getSize().x / 2f - scale() * (bounds.x + bounds.width / 2f)),
                Math.round(canvas.getSize().y / 2f - scale() * (bounds.y + bounds.height / 2f)));
    }

    private Point inLayout(Event event) {
        return new Point(Math.round((event.x - origin().x) / scale()), Math.round((event.y - origin().y) / scale()));
    }

    private Optional<String> nodeAt(Point at) {
        return Math.abs(at.y - CircuitLayout.RAIL) < NEAR
                ? Optional.of(Branch.ATMOSPHERE)
                : layout.nodes().stream()
                        .filter(node ->
                                Math.abs(at.y) < NEAR && at.x > node.left() - NEAR && at.x < node.right() + NEAR)
                        .map(CircuitLayout.Node::name)
                        .findFirst();
    }

    private Optional<CircuitLayout.Place> placeAt(Point at) {
        return layout.places().stream()
                .filter(place -> Math.hypot(place.centre().x - at.x, place.centre().y - at.y) < Symbols.REACH + 6)
                .findFirst();
    }

    private void hover(Point at) {
        pointer = at;
        String tip = placeAt(at)
                .map(CircuitLayout.Place::part)
                .map(part -> Widgets.literal(
                        !part.fault().isEmpty()
                                ? Wording.sentence(part.fault())
                                : part.isGroup() ? "A sub-circuit. A double click opens it" : part.type()))
                .orElse("");
        if (!tip.equals(Objects.toString(canvas.getToolTipText(), ""))) {
            canvas.setToolTipText(tip);
        }
        pressed.ifPresent(start -> canvas.redraw());
    }

    private void press(Point at) {
        canvas.forceFocus();
        pointer = at;
        pressed = Optional.of(at);
        held = placeAt(at);
        page.select(held.map(place -> place.part().name()).orElse(""));
    }

    private boolean isDragging() {
        return pressed.filter(start -> Math.hypot(start.x - pointer.x, start.y - pointer.y) > NEAR)
                .isPresent();
    }

    private Point centre(CircuitLayout.Place place) {
        if (!isDragging()
                || place.part().isGroup()
                || held.filter(each -> each.part().name().equals(place.part().name()))
                        .isEmpty()) {
            return place.centre();
        }
        int x = place.centre().x + (pointer.x - pressed.orElseThrow().x) / GRID * GRID;
        int y = place.centre().y + (pointer.y - pressed.orElseThrow().y) / GRID * GRID;
        int lowest = CircuitLayout.RAIL - Symbols.REACH - NEAR;
        return new Point(x, Math.min(lowest, place.hangs() ? Math.max(Symbols.REACH + 2 * NEAR, y) : y));
    }

    private void release(Point at) {
        pointer = at;
        Optional<String> from =
                pressed.filter(start -> isDragging() && held.isEmpty()).flatMap(this::nodeAt);
        held.filter(place -> isDragging() && !place.part().isGroup())
                .ifPresent(place -> page.move(place.part().name(), centre(place)));
        pressed = Optional.empty();
        held = Optional.empty();
        canvas.redraw();
        if (from.isPresent() && !from.equals(nodeAt(at))) {
            page.connect(from.get(), nodeAt(at));
        }
    }

    private void paint(GC gc) {
        Transform transform = new Transform(gc.getDevice());
        transform.translate(origin().x, origin().y);
        transform.scale(scale(), scale());
        gc.setTransform(transform);
        new CircuitPainter(gc, layout, selected).paint(this::centre);
        pressed.filter(start -> held.isEmpty() && nodeAt(start).isPresent())
                .ifPresent(start -> gc.drawLine(start.x, start.y, pointer.x, pointer.y));
        gc.setTransform(null);
        transform.dispose();
    }
}
