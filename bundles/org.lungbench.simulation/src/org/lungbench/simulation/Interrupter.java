package org.lungbench.simulation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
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
            Setting.choice("valve", "rotating-disc", Valve.POINT.ids(), "The valve's geometry, or a published device");
    private static final Setting<String> MOTION = Setting.choice(
            "motion",
            "own",
            List.of("own", "uniform", "accelerating", "smooth"),
            "Travel against time: the valve's own, constant speed, constant force, or eased at both ends");
    private static final Setting<Double> CLOSING =
            timing("closing", 0.005, "Time that the valve takes to close, and to reopen");
    private static final Setting<Double> HOLD = timing("hold", 0.1, "Time that it stays shut");

    private Interrupter() {}

    /** A valve's declaration may state its own timing, which makes it a preset. */
    private static Setting<Double> timing(String name, double usual, String help) {
        return Setting.number(name, Unit.TIME, usual, 0, 60, help)
                .defaultingTo(
                        Unit.TIME.format(usual) + ", or the valve's own",
                        settings -> Valve.POINT
                                .find(settings.get(VALVE))
                                .map(valve -> valve.attribute(name))
                                .filter(text -> !text.isEmpty())
                                .map(Double::valueOf)
                                .orElse(usual));
    }

    /** Returns its settings, with those of every valve that works. */
    public static Stream<Setting<?>> settings() {
        Map<String, Setting<?>> all = new LinkedHashMap<>();
        Stream.<Setting<?>>of(VALVE, CLOSING, HOLD, MOTION, SENSOR, OPEN)
                .forEach(setting -> all.put(setting.name(), setting));
        Valve.POINT.settings().forEach(setting -> all.putIfAbsent(setting.name(), setting));
        return all.values().stream();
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
            throw new LungbenchException("the valve '" + settings.get(VALVE) + "' gives an open area outside 0 to 1");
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
