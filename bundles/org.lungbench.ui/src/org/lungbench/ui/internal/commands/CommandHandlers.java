package org.lungbench.ui.internal.commands;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;
import org.lungbench.ui.SharedCommand;
import org.lungbench.ui.internal.shared.Inputs;

/** Finds who carries out a shared command: the owner that has the focus, or else one in the active editor. */
public final class CommandHandlers {
    private record Handler(Control owner, SharedCommand command, BooleanSupplier enabled, Runnable body) {}

    private final List<Handler> handlers = new ArrayList<>();

    public void add(Control owner, SharedCommand command, BooleanSupplier enabled, Runnable body) {
        Handler handler = new Handler(owner, command, enabled, body);
        handlers.add(handler);
        owner.addListener(SWT.Dispose, event -> handlers.remove(handler));
    }

    Optional<Runnable> find(SharedCommand command, Optional<Control> editor) {

        return handlers.stream()
                .filter(handler -> handler.command() == command
                        && handler.owner().isVisible()
                        && handler.enabled().getAsBoolean())
                .max(Comparator.comparing((Handler handler) -> Inputs.hasFocus(handler.owner()))
                        .thenComparing(handler -> editor.filter(Inputs.ancestry(handler.owner())::contains)
                                .isPresent())
                        .thenComparing(
                                handler -> -Inputs.ancestry(handler.owner()).size()))
                .map(Handler::body);
    }
}
