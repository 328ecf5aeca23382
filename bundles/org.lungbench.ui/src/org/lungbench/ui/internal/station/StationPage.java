package org.lungbench.ui.internal.station;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.result.Result;
import org.lungbench.core.settings.Quantities;
import org.lungbench.core.units.Unit;
import org.lungbench.station.Device;
import org.lungbench.station.internal.control.Plan;
import org.lungbench.station.internal.control.Station;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.internal.desk.Action;
import org.lungbench.ui.internal.desk.BuiltInView;
import org.lungbench.ui.internal.desk.Changes;
import org.lungbench.ui.internal.desk.Desk;
import org.lungbench.ui.internal.widgets.Notice;
import org.lungbench.ui.internal.widgets.SettingsForm;
import org.lungbench.ui.internal.widgets.Widgets;

/** Sets up a session, and watches it. The window only ever asks the station, so it cannot hold it up. */
public final class StationPage {
    /** The contribution. */
    public static final class Factory extends BuiltInView {
        public Factory() {
            super(StationPage::new);
        }
    }

    private static final int FRAME_MILLIS = 80;

    private final Desk desk;
    private final SashForm page;
    private final Combo devices;
    private final Combo protocols;
    private final Text duration;
    private final SettingsForm form;
    private final Notice notice;
    private final Monitor monitor;
    private final Button start;
    private final Button stop;
    private final Button trigger;
    private final Button analyse;
    private final Workbench.Task planning;
    private final Workbench.Task working;
    private Map<String, String> changes = Map.of();
    private Optional<Station> station = Optional.empty();
    private Optional<Path> recorded = Optional.empty();

    StationPage(Composite parent, Desk desk) {
        this.desk = desk;
        page = new SashForm(parent, SWT.HORIZONTAL);
        planning = desk.task(page);
        working = desk.task(page);
        Composite side = Widgets.sidebar(page);
        Widgets.heading(side, "Device and protocol");
        devices = Widgets.wide(Widgets.combo(side, "The device", Device.POINT.ids(), id -> reset()));
        protocols = Widgets.wide(Widgets.combo(side, "The protocol", Plan.protocols(), id -> reset()));
        Widgets.select(devices, "simulated");
        protocols.select(0);
        duration = Widgets.wide(new Text(side, SWT.BORDER));
        duration.setMessage("Duration in s; empty runs until Stop");
        duration.setToolTipText("The duration in s");
        form = new SettingsForm(side, desk, false, (name, value) -> {
            changes = Changes.with(changes, name, value);
            plan();
        });

        Composite main = Widgets.column(page, 6);
        Composite buttons = Widgets.row(main);
        start = Widgets.button(buttons, "Record…", "Choose a file, and start", this::record);
        start.setFont(Widgets.bold());
        trigger = Widgets.button(
                buttons, "Close Valve", "Close the valve once, now", () -> station.ifPresent(Station::trigger));
        stop = Widgets.button(
                buttons, "Stop", "Open the valve, and end the session", () -> station.ifPresent(Station::stop));
        Widgets.filler(buttons);
        analyse = Widgets.button(
                buttons,
                "Open the Recording →",
                "Open what was recorded",
                () -> recorded.ifPresent(file -> desk.open(file, ImportOptions.NONE)));
        Widgets.close(buttons);
        notice = new Notice(main);
        monitor = new Monitor(main, desk);
        page.setWeights(24, 76);
        desk.actions().offer(page, Action.RUN, () -> station.isPresent(), () -> station.ifPresent(Station::trigger));
        page.addListener(
                SWT.Dispose,
                event -> station.ifPresent(running -> {
                    running.stop();
                    running.await(5);
                }));
        enable(false);
        plan();
    }

    private void reset() {
        changes = Map.of();
        plan();
    }

    private Workbench.Work<Plan> chosen() {
        String device = devices.getText();
        String protocol = protocols.getText();
        Map<String, String> given = changes;
        return progress -> Plan.of(device, protocol, given);
    }

    private void plan() {
        planning.start(
                "Asking the device for its settings",
                chosen(),
                plan -> {
                    notice.clear();
                    form.show(plan.settings());
                },
                notice::error);
    }

    private void enable(boolean running) {
        Stream.of(start, devices, protocols, duration).forEach(control -> control.setEnabled(!running));
        form.setEnabled(!running);
        Stream.of(stop, trigger).forEach(control -> control.setEnabled(station.isPresent()));
        analyse.setEnabled(!running && recorded.isPresent());
        desk.measuring().set(running);
    }

    private void record() {
        Workbench.Work<Plan> plan = chosen();
        String seconds = duration.getText().strip();
        desk.prompts()
                .save(page.getShell(), "Record to a new file", "session-{time}", List.of("bdf"))
                .ifPresent(file -> {
                    notice.clear();
                    recorded = Optional.empty();
                    enable(true);
                    // If the job is cancelled while it connects, nothing must go on recording unseen.
                    CompletableFuture<Station> started = new CompletableFuture<>();
                    working.start(
                            "Connecting",
                            progress -> {
                                started.complete(plan.run(progress)
                                        .start(
                                                file,
                                                seconds.isEmpty()
                                                        ? Double.POSITIVE_INFINITY
                                                        : Quantities.parse("the duration", seconds, Unit.TIME)));
                                return started.join();
                            },
                            running -> {
                                station = Optional.of(running);
                                monitor.clear();
                                enable(true);
                                watch(running);
                            },
                            cause -> {
                                started.thenAccept(Station::stop);
                                notice.error(cause);
                                enable(false);
                            });
                });
    }

    private void watch(Station running) {
        if (page.isDisposed()) {
            return;
        }
        boolean over = running.await(0);
        monitor.show(running, over);
        if (!over) {
            page.getDisplay().timerExec(FRAME_MILLIS, () -> watch(running));
            return;
        }
        station = Optional.empty();
        working.start(
                "Checking the recording",
                running::results,
                results -> {
                    Result account = results.get(results.size() - 1);
                    recorded = Optional.of(account.provenance().input())
                            .filter(name -> !name.isEmpty())
                            .map(Path::of);
                    notice.report(account.failure().map(LungbenchException::getMessage), account.warnings());
                    enable(false);
                },
                cause -> {
                    notice.error(cause);
                    enable(false);
                });
    }
}
