package org.lungbench.ui.internal.desk;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;

/** Finds who carries out an action: the visible owner that is nearest to the keyboard focus. */
public final class Actions {
    private record Offer(Control owner, Action action, BooleanSupplier enabled, Runnable body) {}

    private final List<Offer> offers = new ArrayList<>();

    public void offer(Control owner, Action action, BooleanSupplier enabled, Runnable body) {
        Offer offer = new Offer(owner, action, enabled, body);
        offers.add(offer);
        owner.addListener(SWT.Dispose, event -> offers.remove(offer));
    }

    public void offer(Control owner, Action action, Runnable body) {
        offer(owner, action, () -> true, body);
    }

    public void offerUndo(Control owner, History<?> history) {
        offer(owner, Action.UNDO, history::canUndo, history::undo);
        offer(owner, Action.REDO, history::canRedo, history::redo);
    }

    public boolean isEnabled(Action action) {
        return find(action).isPresent();
    }

    public void run(Action action) {
        find(action).ifPresent(offer -> offer.body().run());
    }

    private Optional<Offer> find(Action action) {
        return offers.stream()
                .filter(offer -> offer.action() == action && offer.owner().isVisible())
                .max(Comparator.comparingInt(offer -> nearness(offer.owner())))
                .filter(offer -> offer.enabled().getAsBoolean());
    }

    private static int nearness(Control owner) {
        List<Control> shared = ancestry(owner);
        shared.retainAll(ancestry(owner.getDisplay().getFocusControl()));
        return shared.size();
    }

    private static List<Control> ancestry(@Nullable Control control) {
        List<Control> line = new ArrayList<>();
        for (Control each = control; each != null; each = each.getParent()) {
            line.add(each);
        }
        return line;
    }
}
