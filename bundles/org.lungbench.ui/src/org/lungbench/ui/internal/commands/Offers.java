package org.lungbench.ui.internal.commands;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.lungbench.ui.SharedCommand;

/** Finds who carries out a shared command: the owner that has the focus, or else one in the active editor. */
public final class Offers {
    private record Offer(Control owner, SharedCommand command, BooleanSupplier enabled, Runnable body) {}

    private final List<Offer> offers = new ArrayList<>();

    public void add(Control owner, SharedCommand command, BooleanSupplier enabled, Runnable body) {
        Offer offer = new Offer(owner, command, enabled, body);
        offers.add(offer);
        owner.addListener(SWT.Dispose, event -> offers.remove(offer));
    }

    Optional<Runnable> find(SharedCommand command, Optional<Control> editor) {
        List<Control> focus = ancestry(Display.getCurrent().getFocusControl());
        return offers.stream()
                .filter(offer -> offer.command() == command
                        && offer.owner().isVisible()
                        && offer.enabled().getAsBoolean())
                .max(Comparator.comparing((Offer offer) -> focus.contains(offer.owner()))
                        .thenComparing(offer ->
                                editor.filter(ancestry(offer.owner())::contains).isPresent())
                        .thenComparing(offer -> -ancestry(offer.owner()).size()))
                .map(Offer::body);
    }

    private static List<Control> ancestry(@Nullable Control control) {
        List<Control> line = new ArrayList<>();
        for (Control each = control; each != null; each = each.getParent()) {
            line.add(each);
        }
        return line;
    }
}
