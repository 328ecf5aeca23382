package org.lungbench.simulation;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.result.Cause;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.simulation.network.Branch;
import org.lungbench.simulation.network.Law;
import org.lungbench.simulation.network.TimedResistance;

/**
 * A flow sensor in series with a valve: the settings that describe it, and its resistance over time.
 *
 * @since 1.0
 */
public final class Interrupter {
    /** The resistance of the flow sensor, in Pa·s/L. */
    public static final Setting<Double> SENSOR =
            Setting.number("Rsensor", Unit.RESISTANCE, 98, 0, 1e7, "Resistance of the flow sensor");

    private static final Setting<Double> OPEN =
            Setting.number("Rvalve", Unit.RESISTANCE, 5.9, 1e-6, 1e7, "Resistance of the open valve");
    private static final Setting<String> VALVE =
            Valve.POINT.selector("valve", "The valve's geometry, or a published device");
    private static final Setting<String> MOTION = Setting.choice(
            "motion",
            "own",
            List.of("own", "uniform", "accelerating", "smooth"),
            "Travel against time: the valve's own, constant speed, constant force, or eased at both ends");
    private static final Setting<Double> CLOSING =
            timing("closing", 0.005, "Time that the valve takes to close, and to reopen");
    private static final Setting<Double> HOLD = timing("hold", 0.1, "Time that it stays shut");

    /** The valve is open for this long between repeated closures, in s, unless its device has a rate of its own. */
    private static final double USUAL_OPEN = 0.2;

    private static final Setting<Integer> CLOSURES =
            Setting.integer("closures", 1, 1, 10_000, "How many times in a row it closes");
    private static final Setting<Double> INTERVAL = Setting.number(
            "interval",
            Unit.TIME,
            Double.NaN,
            1e-4,
            60,
            "From one of those closures to the next; auto is the device's own, or 0.2 s open");

    private Interrupter() {}

    /** A valve's declaration may state its own timing, which makes it a preset. */
    private static Setting<Double> timing(String name, double usual, String help) {
        return Setting.number(name, Unit.TIME, usual, 0, 60, help)
                .defaultingTo(
                        Unit.TIME.format(usual) + ", or the valve's own",
                        settings -> declared(settings, name).orElse(usual));
    }

    private static OptionalDouble declared(Settings settings, String attribute) {
        return Valve.POINT.find(settings.get(VALVE)).stream()
                .map(valve -> valve.attribute(attribute))
                .filter(text -> !text.isEmpty())
                .mapToDouble(Double::parseDouble)
                .findFirst();
    }

    /**
     * Returns the settings that {@link #repeated} needs beside {@link #settings()}.
     *
     * @param likeTheDevice whether a valve that declares a number of closures makes that the default, and not 1
     * @since 1.1
     */
    public static Stream<Setting<?>> repetition(boolean likeTheDevice) {
        return Stream.of(
                likeTheDevice
                        ? CLOSURES.defaultingTo("1, or the valve's own", settings ->
                                (int) declared(settings, "closures").orElse(1))
                        : CLOSURES,
                INTERVAL);
    }

    /**
     * Returns when each closure of one series starts, in s. Of a number that is the valve's own, those that would not
     * have reopened by {@code until} are left out, other than the first.
     *
     * @throws UsageException if a closure would start before the one before it has ended
     * @since 1.1
     */
    public static double[] repeated(Settings settings, double first, double until) throws UsageException {
        double length = length(settings);
        double own = declared(settings, "interval").stream()
                .filter(each -> each > length)
                .findFirst()
                .orElse(length + USUAL_OPEN);
        double interval = Double.isNaN(settings.get(INTERVAL)) ? own : settings.get(INTERVAL);
        if (settings.get(CLOSURES) > 1 && interval <= length) {
            throw new UsageException(
                    "interval must be longer than one closure, which lasts " + Unit.TIME.format(length));
        }
        boolean asked = settings.changes().containsKey(CLOSURES.name());
        return IntStream.range(0, settings.get(CLOSURES))
                .mapToDouble(k -> first + k * interval)
                .filter(start -> asked || start == first || start + length <= until)
                .toArray();
    }

    /** Returns its settings. Those of the chosen valve come with them. */
    public static Stream<Setting<?>> settings() {
        return Stream.of(VALVE, CLOSING, HOLD, MOTION, SENSOR, OPEN);
    }

    /** Returns how long one closure lasts, in s, from the start of closing to the end of reopening. */
    public static double length(Settings settings) {
        return 2 * settings.get(CLOSING) + settings.get(HOLD);
    }

    /** Attaches the interrupter to the mouth, to close at each of some times in s. */
    public static void attach(Bench bench, Settings settings, double... starts) throws LungbenchException {
        bench.attach(new Branch.Governed(Branch.MOUTH, Branch.ATMOSPHERE, schedule(settings, starts)));
        for (double start : starts) {
            bench.occluded(start, start + length(settings));
        }
    }

    /** Returns the law of an interrupter that starts to close at each of some ascending times in s. */
    public static TimedResistance schedule(Settings settings, double... starts) throws LungbenchException {
        DoubleUnaryOperator resistance =
                Valve.POINT.get(settings.get(VALVE)).call(valve -> resistance(valve, settings));
        double closing = settings.get(CLOSING);
        double length = length(settings);
        TimedResistance.Builder schedule = TimedResistance.startingAt(resistance.applyAsDouble(0));
        for (double start : starts) {
            schedule.follow(start, time -> resistance.applyAsDouble((time - start) / closing))
                    .hold(start + closing, resistance.applyAsDouble(1))
                    .follow(
                            start + closing + settings.get(HOLD),
                            time -> resistance.applyAsDouble((start + length - time) / closing))
                    .hold(
                            closing == 0 ? start + closing + settings.get(HOLD) : start + length,
                            resistance.applyAsDouble(0));
        }
        return schedule.build();
    }

    /** The resistance against the part of the closing time that has passed. */
    private static DoubleUnaryOperator resistance(Valve valve, Settings settings) throws LungbenchException {
        DoubleUnaryOperator geometry = valve.geometry(settings);
        DoubleUnaryOperator motion =
                switch (settings.get(MOTION)) {
                    case "uniform" -> DoubleUnaryOperator.identity();
                    case "accelerating" -> part -> part * part;
                    case "smooth" -> part -> (1 - Math.cos(Math.PI * part)) / 2;
                    default -> valve.motion(settings);
                };
        DoubleUnaryOperator area = part -> geometry.applyAsDouble(within(motion.applyAsDouble(within(part))));
        if (!DoubleStream.of(0, 0.25, 0.5, 0.75, 1).map(area).allMatch(open -> open > -1e-9 && open < 1 + 1e-9)) {
            throw new LungbenchException(
                    Cause.IMPOSSIBLE, "the valve '" + settings.get(VALVE) + "' gives an open area outside 0 to 1");
        }
        double sensor = settings.get(SENSOR);
        double open = settings.get(OPEN);
        return part -> {
            double opening = area.applyAsDouble(part);
            return sensor + open / (opening * opening + open / Law.SHUT);
        };
    }

    private static double within(double part) {
        return Math.max(0, Math.min(1, part));
    }
}
