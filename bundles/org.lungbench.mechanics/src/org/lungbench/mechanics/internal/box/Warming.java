package org.lungbench.mechanics.internal.box;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.units.Unit;

/**
 * The part of the box's signal that follows the breathed volume. Inspired air swells as it is warmed and wetted, which
 * looks like a fall of alveolar pressure, and opens the loop of pressure against flow.
 *
 * @param perLitre that apparent fall, in Pa/L
 * @param lag the time constant of the warming, in s, or NaN if it is unknown
 */
record Warming(double perLitre, double lag) {
    static final Setting<Double> THERMAL_LAG = Setting.number(
            "thermal_lag",
            Unit.TIME,
            Double.NaN,
            0,
            2,
            "Time constant of the warming of inspired air, if it is known for the box");

    static final Cause CAUSE = Cause.of("warming");
    static final Warming NONE = new Warming(0, Double.NaN);

    /**
     * An unknown lag is taken to be at most this, in s. It changes the resistance by itself times {@link #perLitre}.
     */
    private static final double LONGEST_LAG = 0.3;

    /** The resistance is withheld if that could be more than this part of it. */
    private static final double MOST_BIAS = 0.2;

    /** A loop that is open by less than this part of its range of pressure is left as it is. */
    private static final double NOTABLE = 0.08;

    /**
     * Measures it at the end of each inspiration, where no air flows and the alveoli are truly at mouth pressure.
     *
     * @param breaths as yet without any compensation
     */
    static Warming of(List<BoxBreath> breaths, double lag, double rate) {
        Warming unit = new Warming(1, lag);
        double opening = Signal.medianOf(
                breaths,
                each -> each.atTurn(each.alveolar())
                        / (each.alveolar().max() - each.alveolar().min()));
        double perLitre = Signal.medianOf(
                breaths, each -> each.atTurn(each.alveolar()) / each.atTurn(unit.pressure(each.flow(), rate)));
        return Math.abs(opening) > NOTABLE ? new Warming(perLitre, lag) : NONE;
    }

    /**
     * Returns the apparent alveolar pressure over one breath, less the line through its ends, as the box's drift is.
     */
    Signal pressure(Signal flow, double rate) {
        Signal volume = flow.integral(rate);
        double memory = lag > 0 ? Math.exp(-1 / (lag * rate)) : 0;
        double[] state = {0};
        DoubleUnaryOperator follow = value -> {
            state[0] = memory * state[0] + (1 - memory) * value;
            return state[0];
        };
        // The breath before is taken to be like this one, so a first pass leaves the state at which this one starts.
        volume.map(follow);
        state[0] -= volume.get(volume.size() - 1);
        Signal warmed = volume.map(follow);
        double drift = (warmed.get(warmed.size() - 1) - warmed.get(0)) / warmed.size();
        return Signal.generate(warmed.size(), i -> -perLitre * (warmed.get(i) - warmed.get(0) - drift * i));
    }

    /** Tells whether it is too large to compensate without knowing its lag. */
    boolean hides(double resistance) {
        return Double.isNaN(lag) && perLitre != 0 && !(Math.abs(perLitre) * LONGEST_LAG < MOST_BIAS * resistance);
    }

    /** Returns what a reader must know. */
    Optional<Finding> finding(boolean hides) {
        String seen = "The loops are open by " + Unit.ELASTANCE.format(Math.round(Math.abs(perLitre)))
                + ", as when inspired air warms in the box";
        if (hides) {
            String text = seen + ". The unknown lag of that warming could change the resistance by "
                    + Unit.RESISTANCE.format(Math.round(Math.abs(perLitre) * LONGEST_LAG))
                    + ", so there is no resistance and no verdict on flow limitation."
                    + " Let the subject rebreathe air at BTPS.";
            return Optional.of(Finding.withheld(CAUSE, text, Remedy.state(THERMAL_LAG, "states the lag instead")));
        }
        return perLitre == 0 ? Optional.empty() : Optional.of(Finding.note(CAUSE, seen + ". That was compensated."));
    }
}
