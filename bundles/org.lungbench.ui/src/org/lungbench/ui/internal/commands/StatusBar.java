package org.lungbench.ui.internal.commands;

import jakarta.inject.Inject;
import java.util.List;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.ProgressBar;
import org.lungbench.ui.internal.Jobs;
import org.lungbench.ui.internal.MainWorkbench;
import org.lungbench.ui.widgets.Typing;
import org.lungbench.ui.widgets.Widgets;

/** Shows the last message, the sign of any activity, and the running work with a way to cancel it. */
public final class StatusBar {
    private static final int TICK_MILLIS = 200;
    private static final int MESSAGE_MILLIS = 20_000;

    private final MainWorkbench workbench;
    private final Label work;
    private final ProgressBar bar;
    private final Link cancel;
    private final Runnable tick;

    @Inject
    StatusBar(Composite parent, MainWorkbench workbench) {
        this.workbench = workbench;
        Composite row = Widgets.row(parent);
        GridLayoutFactory.fillDefaults().margins(8, 3).spacing(12, 0).applyTo(row);
        Label text = Widgets.filler(row);
        work = Widgets.label(row, "");
        GridDataFactory.swtDefaults().hint(240, SWT.DEFAULT).applyTo(work);
        work.setAlignment(SWT.RIGHT);
        bar = new ProgressBar(row, SWT.SMOOTH);
        bar.setLayoutData(new GridData());
        cancel = Widgets.link(row, "Cancel", workbench.jobs()::cancelAll);
        cancel.setLayoutData(new GridData());
        Label sign = Widgets.label(row, "");
        sign.setFont(Widgets.bold());
        sign.setForeground(Widgets.FAULT);
        sign.addListener(
                SWT.MouseUp,
                event -> workbench.activity().get().ifPresent(activity -> workbench.showView(activity.view())));
        Widgets.close(row);
        workbench.activity().watch(row, () -> {
            sign.setText(workbench
                    .activity()
                    .get()
                    .map(activity -> "● " + Widgets.literal(activity.sign()))
                    .orElse(""));
            row.layout();
        });
        Runnable forget =
                Typing.coalesced(row, MESSAGE_MILLIS, () -> workbench.message().set(""));
        workbench.message().watch(row, () -> {
            String message = workbench.message().get();
            text.setText(
                    message.isEmpty()
                            ? "For research. Not a medical device."
                            : Widgets.literal(message.replace('\n', ' ')));
            text.setForeground(message.isEmpty() ? Widgets.MUTED : null);
            forget.run();
        });
        // Work that ends at once is not worth a flicker.
        tick = Typing.coalesced(row, TICK_MILLIS, this::update);
        workbench.jobs().running().onChange(row, tick);
        update();
    }

    private void update() {
        List<Jobs.Running> running = workbench.jobs().running().get();
        List.of(work, bar, cancel).forEach(control -> Widgets.reveal(control, !running.isEmpty()));
        if (!running.isEmpty()) {
            work.setText(Widgets.literal(running.get(0).getName()) + "…");
            bar.setSelection((int) (100 * running.get(0).fraction()));
            tick.run();
        }
    }
}
