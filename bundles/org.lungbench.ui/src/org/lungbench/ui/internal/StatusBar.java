package org.lungbench.ui.internal;

import jakarta.inject.Inject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.ProgressBar;
import org.lungbench.ui.internal.desk.Desk;
import org.lungbench.ui.internal.desk.Jobs;
import org.lungbench.ui.internal.widgets.Widgets;

/** Switches perspectives, and shows the running work with a way to cancel it. */
public final class StatusBar {
    private static final int TICK_MILLIS = 150;

    private final Desk desk;
    private final Label text;
    private final ProgressBar bar;
    private final Button cancel;
    private final Runnable tick = this::update;

    @Inject
    StatusBar(Composite parent, Desk desk) {
        this.desk = desk;
        Composite row = Widgets.row(parent);
        ((GridLayout) row.getLayout()).marginWidth = 6;
        Map<String, String> firstViews = new LinkedHashMap<>();
        Parts.views().forEach(view -> firstViews.putIfAbsent(Parts.perspective(view), view.id()));
        if (firstViews.size() > 1) {
            firstViews.forEach((name, id) ->
                    Widgets.button(row, Widgets.literal(name), "Go to this perspective", () -> desk.show(id)));
        }
        text = Widgets.filler(row);
        bar = new ProgressBar(row, SWT.SMOOTH);
        cancel = Widgets.button(row, "Cancel", "Cancel the running work", desk.jobs()::cancelAll);
        Widgets.close(row);
        // Work that ends at once is not worth a flicker.
        desk.jobs().running().onChange(row, () -> row.getDisplay().timerExec(TICK_MILLIS, tick));
        update();
    }

    private void update() {
        if (text.isDisposed()) {
            return;
        }
        List<Jobs.Running> running = desk.jobs().running().get();
        bar.setVisible(!running.isEmpty());
        cancel.setVisible(!running.isEmpty());
        text.setText(
                running.isEmpty()
                        ? "For research. Not a medical device."
                        : Widgets.literal(running.stream()
                                .map(Job::getName)
                                .distinct()
                                .collect(Collectors.joining(", ", "", "…"))));
        if (!running.isEmpty()) {
            bar.setSelection((int) (100 * running.get(0).fraction()));
            text.getDisplay().timerExec(TICK_MILLIS, tick);
        }
    }
}
