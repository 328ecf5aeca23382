package org.lungbench.station.commands.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.lungbench.cli.Command;
import org.lungbench.cli.Invocation;
import org.lungbench.cli.Option;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.settings.Quantities;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.station.CalibrationStep;
import org.lungbench.station.Device;
import org.lungbench.station.StationPlan;
import org.lungbench.station.StationProtocol;

/** {@code lungbench station}. */
public final class StationCommand implements Command {
    private static final Option DEVICE = new Option("--device", "ID", "The device.");
    private static final Option PROTOCOL =
            new Option("--protocol", "ID", "The protocol. Default: " + StationProtocol.POINT.defaultId() + ".");
    private static final Option DURATION =
            new Option("--duration", "SECONDS", "When to stop. Without it, Ctrl-C or SIGTERM stops a recording.");
    private static final double LONGEST_CALIBRATION = 300;

    @Override
    public Operands operands() {
        return new Operands("ACTION ...", 0, 0, "");
    }

    @Override
    public List<Option> options() {
        return Stream.concat(
                        Stream.of(DEVICE, PROTOCOL, DURATION, Option.SET, Operator.NAME), RecordAction.OPTIONS.stream())
                .toList();
    }

    @Override
    public List<Action> actions() {
        List<Option> name = List.of(Operator.NAME);
        Operands step = new Operands("STEP", 1, 1, "zero, volume or pressure.");
        Operands note = new Operands("TEXT", 1, 1, "The note.");
        List<Option> ofCalibration = List.of(DEVICE, DURATION, Option.SET);
        return List.of(
                new Action("record", "Record to --out FILE.bdf", Operands.NONE, options(), StationCommand::record),
                new Action("calibrate", "Calibrate a device", step, ofCalibration, StationCommand::calibrate),
                new Action("status", "Show the running stations", Operands.NONE, name, Operator::status),
                new Action("mark", "Store a note in the recording", note, name, Operator::mark),
                new Action("trigger", "Close the valve once", Operands.NONE, name, Operator::trigger));
    }

    @Override
    public List<String> ownFormats() {
        return List.of("bdf");
    }

    @Override
    public String moreHelp(Invocation invocation) throws LungbenchException {
        String device = invocation.value(DEVICE.name()).orElse(Device.POINT.defaultId());
        String protocol = protocol(invocation);
        return invocation.list("Devices", Device.POINT)
                + invocation.list("Protocols", StationProtocol.POINT)
                + invocation.describe(
                        "Settings of " + protocol + " on " + device + ", besides those of its analysis",
                        StationPlan.of(device, protocol, invocation.changes()).settings())
                + invocation.describe("Settings of calibrate", Settings.defaults(CalibrationStep.SETTINGS));
    }

    private static String protocol(Invocation invocation) {
        return invocation.value(PROTOCOL.name()).orElse(StationProtocol.POINT.defaultId());
    }

    @Override
    public List<String> choices(String option) {
        return switch (option) {
            case "" -> actions().stream().map(Action::name).toList();
            case "--device" -> Device.POINT.ids();
            case "--protocol" -> StationProtocol.POINT.ids();
            default -> List.of();
        };
    }

    @Override
    public void run(Invocation invocation) throws LungbenchException {
        throw new UsageException("name an action: " + String.join(", ", choices("")));
    }

    private static void record(Invocation invocation) throws LungbenchException {
        StationPlan plan = StationPlan.of(device(invocation), protocol(invocation), invocation.changes());
        RecordAction.run(invocation, plan, duration(invocation, Double.POSITIVE_INFINITY));
    }

    private static String device(Invocation invocation) throws UsageException {
        return invocation
                .value(DEVICE.name())
                .orElseThrow(() ->
                        new UsageException("name a device with --device: " + String.join(", ", Device.POINT.ids())));
    }

    private static void calibrate(Invocation invocation) throws LungbenchException {
        String device = device(invocation);
        CalibrationStep step = CalibrationStep.of(invocation.operands().get(0));
        double duration = duration(invocation, step.seconds());
        if (duration > LONGEST_CALIBRATION) {
            throw new UsageException("a calibration lasts at most 300 s");
        }
        invocation.tell(step.instruction());
        invocation.report(step.run(device, invocation.changes(), duration, invocation.progress()));
    }

    private static double duration(Invocation invocation, double usual) throws UsageException {
        Optional<String> given = invocation.value(DURATION.name());
        double seconds = given.isPresent() ? Quantities.parse(DURATION.name(), given.get(), Unit.TIME) : usual;
        if (!(seconds >= 0.1)) {
            throw new UsageException("--duration must be at least 0.1 s");
        }
        return seconds;
    }
}
