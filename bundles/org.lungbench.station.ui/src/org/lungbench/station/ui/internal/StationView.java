package org.lungbench.station.ui.internal;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Text;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.extensions.ExtensionPoint;
import org.lungbench.core.reference.Subject;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.station.Device;
import org.lungbench.station.Station;
import org.lungbench.station.StationPlan;
import org.lungbench.station.StationProtocol;
import org.lungbench.station.ui.internal.StationService.Mode;
import org.lungbench.station.ui.internal.StationService.Person;
import org.lungbench.ui.SharedCommand;
import org.lungbench.ui.Value;
import org.lungbench.ui.View;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.internal.shared.Changes;
import org.lungbench.ui.internal.shared.NamedTexts;
import org.lungbench.ui.internal.shared.Wording;
import org.lungbench.ui.widgets.Notice;
import org.lungbench.ui.widgets.Remedies;
import org.lungbench.ui.widgets.SettingsForm;
import org.lungbench.ui.widgets.Typing;
import org.lungbench.ui.widgets.Widgets;

/** Sets up a session, and watches it. Closing this view leaves the session running. */
public final class StationView {
    /** The contribution. */
    public static final class Factory implements View {
        @Override
        public void create(Composite parent, Workbench workbench) {
            new StationView(parent, workbench);
        }
    }

    /** The keys of the view's state. */
    private static final String DEVICE = "device";

    private static final String PROTOCOL = "protocol";
    private static final String SETTINGS = "settings";
    private static final Setting<Double> DURATION = Setting.number(
            "duration", Unit.TIME, Double.NaN, 0.1, 1e9, "When to stop; without it, the session runs until Stop");
    private static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmmss", Locale.ROOT);

    private final Workbench workbench;
    private final StationService service;
    private final Map<String, String> state;
    private final SettingsForm form;
    private final SettingsForm length;
    private final Notice notice;
    private final Workbench.Task planning;
    private Settings settings = Settings.NONE;

    private StationView(Composite parent, Workbench workbench) {
        this.workbench = workbench;
        service = StationService.of(workbench);
        state = workbench.state(StationService.VIEW);
        SashForm page = new SashForm(parent, SWT.HORIZONTAL);
        planning = workbench.task(page);
        Composite side = Widgets.scrolled(page, 8);
        Composite subject = Widgets.row(side);
        addSubject(subject);
        Composite setup = Widgets.row(side);
        Widgets.heading(setup, "Device and protocol");
        addChoice(setup, DEVICE, Device.POINT);
        addChoice(setup, PROTOCOL, StationProtocol.POINT);
        length = new SettingsForm(setup, workbench, (name, value) -> change(DURATION.name(), value));
        form = new SettingsForm(setup, workbench, this::set).withMain(2);

        Composite main = Widgets.column(page, 6);
        addButtons(Widgets.row(main));
        notice = new Notice(main);
        notice.setRemedies(new Remedies(workbench).forSettings(() -> settings, "", this::set));
        new SessionMonitor(main, workbench);
        page.setWeights(25, 75);
        workbench.offer(page, SharedCommand.RUN, () -> service.mode().get() == Mode.RECORDING, this::trigger);
        service.mode().watch(page, () -> {
            Mode mode = service.mode().get();
            enable(subject, mode == Mode.IDLE || mode == Mode.PREVIEW);
            enable(setup, mode == Mode.IDLE);
            notice.show(service.findings());
        });
        plan();
    }

    /** A disabled composite does not grey out what it holds. */
    private static void enable(Control control, boolean enabled) {
        control.setEnabled(enabled);
        if (control instanceof Composite composite) {
            Stream.of(composite.getChildren()).forEach(child -> enable(child, enabled));
        }
    }

    /** Another id is another person, so the data of the last one go. */
    private void addSubject(Composite column) {
        Value<Person> person = service.person();
        Widgets.heading(column, "Subject");
        Text id = Widgets.wide(new Text(column, SWT.BORDER));
        id.setMessage("A pseudonym");
        id.setToolTipText("The subject's pseudonym");
        Typing.onCommit(id, () -> {
            String typed = id.getText().strip();
            boolean same = person.get().id().isEmpty() || person.get().id().equals(typed);
            person.set(new Person(typed, same ? person.get().traits() : Map.of()));
        });
        SettingsForm traits = new SettingsForm(
                        column,
                        workbench,
                        (name, value) -> person.set(new Person(
                                person.get().id(), Changes.with(person.get().traits(), name, value))))
                .foldedUnder("Sex, age and size");
        person.watch(column, () -> {
            if (!id.getText().strip().equals(person.get().id())) {
                Typing.show(id, person.get().id());
            }
            try {
                traits.show(
                        Settings.defaults(Subject.SETTINGS).with(person.get().traits()));
            } catch (UsageException e) {
                workbench.showError("The subject's data are not used", Wording.of(e));
            }
        });
    }

    private void addButtons(Composite row) {
        String tip = "Show the signals, without closing the valve or keeping anything";
        Button preview = Widgets.button(row, "Preview", tip, () -> service.preview(device(), changes()));
        Button calibrate = Widgets.button(row, "Calibrate…", "Measure the sensors' zero or gain", this::calibrate);
        Button record = Widgets.button(row, "Record…", "Choose a file, and start", this::record);
        record.setFont(Widgets.bold());
        Button close = Widgets.button(row, "Close Valve", "Close the valve once, now", this::trigger);
        Button stop = Widgets.button(row, "Stop", "Open the valve, and end the session", service::stop);
        Widgets.filler(row);
        Runnable openLast = () -> service.recorded().ifPresent(workbench::open);
        Button open = Widgets.button(row, "Open the Recording", "Open what was recorded last", openLast);
        Widgets.close(row);
        service.mode().watch(row, () -> {
            Mode mode = service.mode().get();
            preview.setEnabled(mode == Mode.IDLE);
            calibrate.setEnabled(mode == Mode.IDLE || mode == Mode.PREVIEW);
            record.setEnabled(mode == Mode.IDLE || mode == Mode.PREVIEW);
            close.setEnabled(mode == Mode.RECORDING);
            stop.setEnabled(mode == Mode.RECORDING || mode == Mode.PREVIEW);
            open.setEnabled(service.recorded().isPresent());
        });
    }

    private void addChoice(Composite column, String key, ExtensionPoint<?> point) {
        Combo combo = Widgets.combo(column, "The " + key, point.ids(), id -> choose(key, id));
        Widgets.select(Widgets.wide(combo), idOf(key, point));
    }

    private String idOf(String key, ExtensionPoint<?> point) {
        return Optional.ofNullable(state.get(key)).filter(point.ids()::contains).orElse(point.defaultId());
    }

    private String device() {
        return idOf(DEVICE, Device.POINT);
    }

    private Map<String, String> changes() {
        return NamedTexts.split(state.getOrDefault(SETTINGS, ""));
    }

    /** The device's settings, such as its port, stay when the protocol changes. */
    private void choose(String key, String id) {
        Map<String, String> kept = key.equals(PROTOCOL) ? ofDevice() : Map.of();
        state.put(key, id);
        change(SETTINGS, NamedTexts.join(kept));
    }

    private Map<String, String> ofDevice() {
        try {
            return StationPlan.ofDevice(device(), changes());
        } catch (LungbenchException e) {
            return Map.of();
        }
    }

    private void set(String name, String value) {
        change(SETTINGS, NamedTexts.join(Changes.with(changes(), name, value)));
    }

    private void change(String key, String value) {
        state.put(key, value);
        plan();
    }

    private Settings duration() throws UsageException {
        return Settings.defaults(List.of(DURATION))
                .with(Changes.with(Map.of(), DURATION.name(), state.getOrDefault(DURATION.name(), "")));
    }

    private Workbench.Work<StationPlan> chosen() {
        String device = device();
        String protocol = idOf(PROTOCOL, StationProtocol.POINT);
        Map<String, String> given = changes();
        return progress -> StationPlan.of(device, protocol, given);
    }

    private void plan() {
        try {
            length.show(duration());
        } catch (UsageException e) {
            notice.show(List.of(e.finding()));
        }
        planning.run(
                "Asking the device for its settings",
                chosen(),
                plan -> {
                    notice.show(service.findings());
                    settings = plan.settings();
                    form.show(settings);
                },
                failure -> notice.show(List.of(failure)));
    }

    private void trigger() {
        service.station().get().ifPresent(Station::trigger);
    }

    private void calibrate() {
        CalibrationDialog dialog = new CalibrationDialog(workbench);
        try {
            if (dialog.open() == Window.OK) {
                service.calibrate(dialog.step(), device(), Changes.joined(ofDevice(), dialog.changes()));
            }
        } catch (UsageException e) {
            notice.show(List.of(e.finding()));
        }
    }

    private void record() {

        String id = service.person().get().id().replaceAll("[^\\p{L}\\p{N}-]", "-");
        String stamp = STAMP.format(LocalDateTime.now());
        String name = (id.isEmpty() ? "session" : id) + "_" + stamp;
        try {
            double seconds = duration().get(DURATION);
            // With the time filled in here, the further files of a long session are numbered, and open as one.
            workbench
                    .dialogs()
                    .save(workbench.shell(), "Record to a new file", name, List.of("bdf"))
                    .map(file -> file.resolveSibling(
                            String.valueOf(file.getFileName()).replace("{time}", stamp)))
                    .ifPresent(file ->
                            service.record(chosen(), file, Double.isNaN(seconds) ? Double.POSITIVE_INFINITY : seconds));
        } catch (UsageException e) {
            notice.show(List.of(e.finding()));
        }
    }
}
