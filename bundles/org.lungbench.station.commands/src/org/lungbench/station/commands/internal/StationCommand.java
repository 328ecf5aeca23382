package org.lungbench.station.commands.internal;

import java.util.List;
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
    private static final List<String> ACTIONS = List.of("record", "calibrate", "status", "mark", "trigger");

    @Override
    public Operands operands() {
        return new Operands(
                "ACTION [WORD]",
                1,
                2,
                "record to --out FILE.bdf; calibrate zero, volume or pressure;"
                        + " or, for a running station, status, mark TEXT or trigger.");
    }

    @Override
    public List<Option> options() {
        return Stream.concat(
                        Stream.of(DEVICE, PROTOCOL, DURATION, Option.SET, Operator.NAME), RecordAction.OPTIONS.stream())
                .toList();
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
            case "" -> ACTIONS;
            case "--device" -> Device.POINT.ids();
            case "--protocol" -> StationProtocol.POINT.ids();
            default -> List.of();
        };
    }

    @Override
    public void run(Invocation invocation) throws LungbenchException {
        List<String> words = invocation.operands();
        String action = words.get(0);
        String word = words.size() > 1 ? words.get(1) : "";
        if (!ACTIONS.contains(action)
                || words.size() > 1 && !List.of("calibrate", "mark").contains(action)) {
            throw UsageException.unknown("action", String.join(" ", words), ACTIONS);
        }
        for (Option option : RecordAction.OPTIONS) {
            if (invocation.has(option.name()) && !action.equals("record")) {
                throw new UsageException(option.name() + " belongs to station record");
            }
        }
        switch (action) {
            case "record" ->
                RecordAction.run(
                        invocation,
                        StationPlan.of(device(invocation), protocol(invocation), invocation.changes()),
                        duration(invocation, Double.POSITIVE_INFINITY));
            case "calibrate" -> calibrate(invocation, device(invocation), CalibrationStep.of(word));
            case "status" -> Operator.status(invocation);
            case "mark" -> Operator.mark(invocation, word);
            default -> Operator.trigger(invocation);
        }
    }

    private static String device(Invocation invocation) throws UsageException {
        return invocation
                .value(DEVICE.name())
                .orElseThrow(() ->
                        new UsageException("name a device with --device: " + String.join(", ", Device.POINT.ids())));
    }

    private static void calibrate(Invocation invocation, String device, CalibrationStep step)
            throws LungbenchException {
        double duration = duration(invocation, step.seconds());
        if (duration > LONGEST_CALIBRATION) {
            throw new UsageException("a calibration lasts at most 300 s");
        }
        invocation.tell(step.instruction());
        invocation.report(step.run(device, invocation.changes(), duration, invocation.progress()));
    }

    private static double duration(Invocation invocation, double usual) throws UsageException {
        double seconds = invocation.has(DURATION.name())
                ? Quantities.parse(
                        DURATION.name(), invocation.value(DURATION.name()).orElseThrow(), Unit.TIME)
                : usual;
        if (!(seconds >= 0.1)) {
            throw new UsageException("--duration must be at least 0.1 s");
        }
        return seconds;
    }
}
