package org.lungbench.station.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.lungbench.cli.Command;
import org.lungbench.cli.Invocation;
import org.lungbench.cli.Option;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.settings.Quantities;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.station.Device;
import org.lungbench.station.internal.calibration.Calibrating;
import org.lungbench.station.internal.control.Plan;
import org.lungbench.station.internal.control.Station;
import org.lungbench.station.internal.protocols.Procedure;

/** {@code lungbench station}. */
public final class StationCommand implements Command {
    private static final Option DEVICE = new Option("--device", "ID", "The device.");
    private static final Option PROTOCOL =
            new Option("--protocol", "ID", "rint, end-inspiratory, ovw or monitor. Default: rint.");
    private static final Option DURATION =
            new Option("--duration", "SECONDS", "When to stop. Without it, Ctrl-C or SIGTERM stops a recording.");
    private static final double LONGEST_CALIBRATION = 300;

    @Override
    public Operands operands() {
        return new Operands(
                "record|calibrate [STEP]", 1, 2, "Record to --out FILE.bdf, or calibrate zero, volume or pressure.");
    }

    @Override
    public List<Option> options() {
        return List.of(DEVICE, PROTOCOL, DURATION, Option.SET);
    }

    @Override
    public List<String> ownFormats() {
        return List.of("bdf");
    }

    @Override
    public String moreHelp(Invocation invocation) throws LungbenchException {
        String device = invocation.value(DEVICE.name()).orElse("simulated");
        String protocol = protocol(invocation);
        return Device.POINT.usable().stream()
                        .map(each -> String.format(Locale.ROOT, "  %-12s %s%n", each.id(), each.name()))
                        .collect(Collectors.joining("", "\nDevices\n", ""))
                + invocation.describe(
                        "Settings of " + protocol + " on " + device + ", besides those of its analysis",
                        Plan.of(device, protocol, invocation.changes()).settings())
                + invocation.describe("Settings of calibrate", Settings.defaults(Calibrating.SETTINGS));
    }

    private static String protocol(Invocation invocation) {
        return invocation.value(PROTOCOL.name()).orElse(Procedure.RINT.id());
    }

    @Override
    public void run(Invocation invocation) throws LungbenchException {
        List<String> words = invocation.operands();
        boolean calibrates = words.get(0).equals("calibrate");
        if (!calibrates && !words.equals(List.of("record"))) {
            throw UsageException.unknown("action", String.join(" ", words), List.of("record", "calibrate"));
        }
        String device = invocation
                .value(DEVICE.name())
                .orElseThrow(() ->
                        new UsageException("name a device with --device: " + String.join(", ", Device.POINT.ids())));
        if (calibrates) {
            Calibrating step = Calibrating.of(words.size() > 1 ? words.get(1) : "");
            double duration = duration(invocation, step.seconds());
            if (duration > LONGEST_CALIBRATION) {
                throw new UsageException("a calibration lasts at most 300 s");
            }
            invocation.tell(step.instruction());
            invocation.report(step.run(device, invocation.changes(), duration, invocation.progress()));
        } else {
            record(invocation, Plan.of(device, protocol(invocation), invocation.changes()));
        }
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

    private static void record(Invocation invocation, Plan plan) throws LungbenchException {
        Path out = invocation.output().orElseThrow(() -> new UsageException("name the recording with --out FILE.bdf"));
        CompletableFuture<Station> started = new CompletableFuture<>();
        invocation.onInterrupt(() -> started.thenAccept(Station::stop));
        try (StationLog log = new StationLog(invocation::tell)) {
            Station station = start(plan, out, duration(invocation, Double.POSITIVE_INFINITY), log);
            started.complete(station);
            for (boolean over = false; !over; ) {
                over = station.await(0.1);
                for (String line : station.news(invocation.pressureUnit())) {
                    log.add(line);
                    invocation.tell(line);
                }
            }
            log.add("ended: " + station.status());
            station.results(invocation.progress()).forEach(invocation::report);
        }
    }

    private static Station start(Plan plan, Path out, double duration, StationLog log) throws LungbenchException {
        try {
            Station station = plan.start(out, duration);
            log.add("started: " + out + " " + plan.settings().given());
            return station;
        } catch (LungbenchException e) {
            log.add("not started: " + e.getMessage());
            throw e;
        }
    }
}
