package org.lungbench.interrupter.internal.rint;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.units.Unit;
import org.lungbench.interrupter.internal.occlusion.Screening;

/** The settings of the {@code rint} method. */
final class RintSettings {
    static final Setting<String> ALGORITHM = Setting.choice(
            "algorithm",
            "linear",
            Stream.of(Algorithm.values()).map(Algorithm::id).toList(),
            "How the pressure step is read");
    static final Setting<Double> FIRST_POINT = byAlgorithm(
            "first_point", 0, Algorithm::first, "First point of the line, or start of the curve, after time zero");
    static final Setting<Double> SECOND_POINT =
            byAlgorithm("second_point", 0, Algorithm::second, "Second point of the line, or latest end of the curve");
    static final Setting<Double> BACK_TO =
            byAlgorithm("back_to", -0.1, Algorithm::backTo, "Time to which the line or curve is taken back");
    static final Setting<Double> WINDOW =
            Setting.number("window", Unit.TIME, 0.010, 0, 0.1, "Width of each mean of pressure");
    static final Setting<Double> ROCC_THRESHOLD =
            Setting.number("rocc_threshold", Unit.PRESSURE, 100, 1, 5000, "rocc: the step that marks time zero");
    static final Setting<Double> ROCC_LEAD = Setting.number(
            "rocc_lead",
            Unit.TIME,
            0.015,
            0,
            0.1,
            "rocc: how long before time zero the base pressure and flow are read");
    static final Setting<Double> RINGING = Setting.number(
            "ringing",
            Unit.FRACTION,
            0.05,
            0.001,
            1,
            "end-oscillation: the part of the step under which ringing has died");
    static final Setting<Double> AFTER_OPENING = Setting.number(
            "after_opening", Unit.TIME, 0.035, 0.001, 0.5, "opening: how long after reopening the flow is read");
    static final Setting<Double> APPARATUS = Setting.number(
            "apparatus",
            Unit.RESISTANCE,
            0,
            0,
            1e6,
            "Resistance between the pressure port and the subject, which is subtracted");
    static final Setting<String> PHASE =
            Setting.choice("phase", "both", List.of("both", "expiration", "inspiration"), "Which occlusions count");

    static final List<Setting<?>> ALL = Stream.<Setting<?>>concat(
                    Stream.<Setting<?>>of(
                            ALGORITHM,
                            APPARATUS,
                            PHASE,
                            FIRST_POINT,
                            SECOND_POINT,
                            BACK_TO,
                            WINDOW,
                            ROCC_THRESHOLD,
                            ROCC_LEAD,
                            RINGING,
                            AFTER_OPENING),
                    Screening.SETTINGS.stream())
            .toList();

    private RintSettings() {}

    private static Setting<Double> byAlgorithm(String name, double min, ToDoubleFunction<Algorithm> time, String help) {
        return Setting.number(name, Unit.TIME, Double.NaN, min, 5, help)
                .defaultingTo("by algorithm", settings -> time.applyAsDouble(Algorithm.of(settings.get(ALGORITHM))));
    }
}
