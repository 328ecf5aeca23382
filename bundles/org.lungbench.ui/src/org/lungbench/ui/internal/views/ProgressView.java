package org.lungbench.ui.internal.views;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.ProgressBar;
import org.lungbench.ui.View;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.internal.Jobs;
import org.lungbench.ui.internal.MainWorkbench;
import org.lungbench.ui.widgets.Typing;
import org.lungbench.ui.widgets.Widgets;

/** Lists the running work, each with its progress and a way to cancel it. */
public final class ProgressView {
    /** The contribution. */
    public static final class Factory implements View {
        @Override
        public void create(Composite parent, Workbench workbench) {
            new ProgressView(parent, (MainWorkbench) workbench);
        }
    }

    private static final int TICK_MILLIS = 250;

    private final Jobs jobs;
    private final Composite list;
    private final Map<Jobs.Running, ProgressBar> bars = new LinkedHashMap<>();
    private final Runnable tick;

    ProgressView(Composite parent, MainWorkbench workbench) {
        jobs = workbench.jobs();
        list = Widgets.scrolled(parent, 8);
        tick = Typing.coalesced(list, TICK_MILLIS, this::update);
        jobs.running().onChange(list, tick);
        update();
    }

    private void update() {
        List<Jobs.Running> running = jobs.running().get();
        if (!running.equals(List.copyOf(bars.keySet())) || list.getChildren().length == 0) {
            bars.clear();
            Widgets.empty(list);
            for (Jobs.Running job : running) {
                Widgets.label(list, Widgets.literal(job.getName()));
                Composite row = Widgets.row(list);
                bars.put(job, Widgets.wide(new ProgressBar(row, SWT.SMOOTH)));
                Widgets.link(row, "Cancel", job::cancel);
                Widgets.close(row);
            }
            if (running.isEmpty()) {
                Widgets.hint(list, "Nothing is running.");
            }
            Widgets.relayout(list);
        }
        bars.forEach((job, bar) -> bar.setSelection((int) (100 * job.fraction())));
        if (!running.isEmpty()) {
            tick.run();
        }
    }
}
