package org.lungbench.station;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.UsageException;
import org.lungbench.core.recording.Channel;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.result.Result;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.station.internal.Calibration;
import org.lungbench.station.internal.link.Driver;
import org.lungbench.station.internal.link.Link;

/**
 * One step of calibrating a device. Its result is stored in the user's folder, and later sessions apply it. A step
 * refuses a signal that cannot support it, and then stores nothing.
 *
 * @since 1.1
 */
public enum CalibrationStep {
    /** Both sensors at rest. */
    ZERO("idle", 3, "Leave the sensors at rest, open to the room."),
    /** Strokes of a syringe. */
    VOLUME("syringe", 20, "Pump the syringe from end to end, in and out, at several speeds."),
    /** A known pressure. */
    PRESSURE("manometer", 3, "Hold the reference pressure steady.");

    private static final Setting<Double> SYRINGE =
            Setting.number("volume", Unit.VOLUME, 3, 1e-4, 10, "volume: the syringe's volume");
    private static final Setting<Double> REFERENCE =
            Setting.number("reference", Unit.PRESSURE, 1000, -2e4, 2e4, "pressure: what the manometer reads");
    /** The settings that the steps read, besides those of the device. */
    public static final List<Setting<?>> SETTINGS = List.of(SYRINGE, REFERENCE);
    /** Means over 0.1 s may wander by this much at rest, in L/s and Pa. */
    private static final Map<Role, Double> AT_REST = Map.of(Role.FLOW, 0.02, Role.PRESSURE, 10.0);
    /** The limit for a spirometer's check, as a part of the volume. */
    private static final double STROKE_TOLERANCE = 0.03;

    /** A device that sends nothing for this time, in s, is given up. */
    private static final double PATIENCE = 5;

    private final String setup;
    private final double seconds;
    private final String instruction;

    CalibrationStep(String setup, double seconds, String instruction) {
        this.setup = setup;
        this.seconds = seconds;
        this.instruction = instruction;
    }

    /** Finds {@code zero}, {@code volume} or {@code pressure}, and refuses any other name. */
    public static CalibrationStep of(String step) throws UsageException {
        return Stream.of(values())
                .filter(each -> each.name().equalsIgnoreCase(step))
                .findFirst()
                .orElseThrow(() ->
                        UsageException.unknown("step of calibration", step, List.of("zero", "volume", "pressure")));
    }

    /** Returns what the user must do meanwhile. */
    public String instruction() {
        return instruction;
    }

    /** Returns how long it usually takes, in s. */
    public double seconds() {
        return seconds;
    }

    /** Measures with a device for a time in s, and stores the outcome. The changes are to both their settings. */
    public Result run(String device, Map<String, String> changes, double duration, Progress progress)
            throws LungbenchException {
        Map<String, String> all = new LinkedHashMap<>(Map.of("setup", setup));
        all.putAll(changes);
        Driver driver = Driver.of(device, all);
        Settings settings = Driver.declared(SETTINGS, all);
        Driver.requireKnown(changes, settings, driver.settings());
        return driver.using(() -> {
            try (Link link = new Link(driver, PATIENCE)) {

                Result.Builder result = Result.builder();
                Calibration known = Calibration.load(device, link.connection());
                Calibration next = measure(capture(link, duration, progress), known, settings, result);
                Path file = next.save(device, link.instrument());
                result.summary().text("stored_in", file.toString());
                return result.build(
                        "calibrate", Provenance.of("", "").with(driver.device()).withSettings(settings));
            }
        });
    }

    private Calibration measure(Recording raw, Calibration known, Settings settings, Result.Builder result)
            throws LungbenchException {
        if (this == ZERO) {
            Calibration next = known;
            for (Role role : List.of(Role.FLOW, Role.PRESSURE)) {
                if (raw.find(role).isPresent()) {
                    double zero = steady(raw, role, AT_REST.get(role));
                    String name = role == Role.FLOW ? Calibration.FLOW_ZERO : Calibration.PRESSURE_ZERO;
                    next = next.with(name, zero);
                    result.summary().number(name, role.unit(), zero);
                }
            }
            return next;
        }
        double reference = settings.get(REFERENCE);
        double gain = this == VOLUME
                ? settings.get(SYRINGE) / stroke(raw, known.zero(Role.FLOW), result)
                : reference / (steady(raw, Role.PRESSURE, 0.02 * Math.abs(reference)) - known.zero(Role.PRESSURE));
        if (!(gain > 0.5 && gain < 2)) {
            throw new LungbenchException(
                    Cause.IMPOSSIBLE,
                    "the gain would be " + Numbers.brief(gain)
                            + ", outside 0.5 to 2; calibrate zero first, and check the sensor's unit",
                    Remedy.state(this == VOLUME ? SYRINGE : REFERENCE, "gives the true value"));
        }
        // Strokes in and out cancel an offset of the flow. One pressure cannot tell an offset from a gain.
        if (this == PRESSURE && !known.has(Calibration.PRESSURE_ZERO)) {
            throw new LungbenchException(
                    Cause.OFFSET, "the gain depends on the sensor's zero, and none is stored; calibrate zero first");
        }
        String name = this == VOLUME ? Calibration.FLOW_GAIN : Calibration.PRESSURE_GAIN;
        result.summary().number(name, Unit.NONE, gain);
        return known.with(name, gain);
    }

    private static double steady(Recording raw, Role role, double allowed) throws LungbenchException {
        Signal signal = raw.channel(role).signal();
        Signal means = signal.blockMeans(Math.max(1, raw.samplesIn(0.1)));
        if (!(means.max() - means.min() <= allowed)) {
            throw new LungbenchException(
                    Cause.VARIABILITY,
                    "the " + role + " is not steady: it wanders by "
                            + role.unit().format(means.max() - means.min()) + ", and "
                            + role.unit().format(allowed) + " is allowed");
        }
        return signal.mean(0, signal.size());
    }

    /**
     * Returns the mean volume of the whole strokes. The first and the last may be cut short, and are left out.
     */
    private static double stroke(Recording raw, double zero, Result.Builder result) throws LungbenchException {
        Signal volume = raw.flow().map(flow -> flow - zero).integral(raw.rate());
        double least = (volume.max() - volume.min()) / 3;
        List<Double> turns = new ArrayList<>();
        double extreme = volume.get(0);
        int sign = 1;
        for (int i = 0; i < volume.size(); i++) {
            if (sign * (volume.get(i) - extreme) > 0) {
                extreme = volume.get(i);
            } else if (sign * (extreme - volume.get(i)) > least) {
                turns.add(extreme);
                extreme = volume.get(i);
                sign = -sign;
            }
        }
        // In and out equally often, so that what is left of an offset cancels.
        Signal strokes = Signal.generate(
                Math.max(0, turns.size() - 2) / 2 * 2, k -> Math.abs(turns.get(k + 2) - turns.get(k + 1)));
        if (strokes.size() < 2) {
            throw new LungbenchException(
                    Cause.TOO_FEW,
                    "there was no whole stroke in each direction between the first and the last",
                    Remedy.argument("duration", "", "gives time for more"));
        }
        double mean = strokes.mean(0, strokes.size());
        if (Math.max(strokes.max() - mean, mean - strokes.min()) > STROKE_TOLERANCE * mean) {
            throw new LungbenchException(
                    Cause.VARIABILITY,
                    "the strokes measure " + Unit.VOLUME.format(strokes.min()) + " to "
                            + Unit.VOLUME.format(strokes.max())
                            + ", more than 3 % from their mean; look for a leak, and calibrate the zero first");
        }
        result.summary().count("strokes", strokes.size()).number("measured_volume", Unit.VOLUME, mean);
        return mean;
    }

    /** Records a short stretch of uncorrected samples. */
    private static Recording capture(Link link, double seconds, Progress progress)
            throws IOException, LungbenchException {
        Instrument instrument = link.instrument();
        List<Signal.Builder> signals =
                instrument.inputs().stream().map(input -> new Signal.Builder()).toList();
        double wanted = seconds * instrument.rate();
        while (signals.get(0).size() < wanted) {
            progress.report(signals.get(0).size() / wanted);
            Optional<Block> read = link.read();
            if (read.isEmpty()) {
                continue;
            }
            Block block = read.get();
            if (block.first() != signals.get(0).size()) {
                throw new IOException("it dropped samples; try again");
            }
            if (link.wrongRate().isPresent()) {
                // The gain would hide the wrong rate in every later volume, and leave the flows wrong.
                throw new IOException("it " + link.wrongRate().get());
            }
            for (int k = 0; k < signals.size(); k++) {
                DoubleStream.of(block.channels().get(k).toArray()).forEach(signals.get(k)::add);
            }
        }
        Recording.Builder recording = Recording.builder(instrument.rate());
        for (int k = 0; k < signals.size(); k++) {
            Instrument.Input input = instrument.inputs().get(k);
            Signal signal = signals.get(k).build();
            if (input.role().isAirway() && !signal.gaps().isEmpty()) {
                throw new IOException("its " + input.role() + " has missing values; try again");
            }
            recording.channel(new Channel(input.name(), input.role(), input.unit(), signal));
        }
        return recording.build();
    }
}
