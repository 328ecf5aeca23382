package org.lungbench.station;

import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;

/**
 * Follows the phases of breathing from past samples alone. A phase begins once enough air has moved the other
 * way, so that noise and a valve's ringing do not start one.
 *
 * @since 1.1
 */
public final class BreathTracker {
    static final Setting<Double> LEAST_VOLUME = Setting.number(
            "turn_volume", Unit.VOLUME, 0.01, 1e-6, 1, "Volume that must move before a new phase of breathing counts");
    /** The time constant of the smoothing, in s. */
    private static final double SMOOTHING = 0.01;

    /** A phase so far: its volume in L and its peak flow in L/s, both positive. */
    public record Phase(double volume, double peak) {
        static final Phase UNKNOWN = new Phase(Double.NaN, Double.NaN);
    }

    private final double rate;
    private final double least;
    private final double weight;
    private double flow;
    private double volume;
    private double furthest;
    private double peak;
    /** 1 in inspiration, and -1 in expiration. */
    private int sign = -1;

    private int turns;
    private long breaths;
    private Phase inspiration = Phase.UNKNOWN;
    private Phase expiration = Phase.UNKNOWN;

    BreathTracker(Settings settings, double rate) {
        this.rate = rate;
        least = settings.get(LEAST_VOLUME);
        weight = 1 - Math.exp(-1 / (rate * SMOOTHING));
    }

    void observe(double sample) {
        if (Double.isNaN(sample)) {
            return;
        }
        flow += weight * (sample - flow);
        volume += sign * sample / rate;
        furthest = Math.max(furthest, volume);
        peak = Math.max(peak, sign * flow);
        if (furthest - volume > least) {
            // The phase in which tracking began may be incomplete.
            Phase ended = turns++ == 0 ? Phase.UNKNOWN : new Phase(furthest, peak);
            if (sign > 0) {
                inspiration = ended;
            } else {
                expiration = ended;
                breaths++;
            }
            sign = -sign;
            volume = furthest - volume;
            furthest = volume;
            peak = 0;
        }
    }

    /** Distrusts the present phase and the last ones, after a gap. */
    void forget() {
        turns = 0;
        inspiration = Phase.UNKNOWN;
        expiration = Phase.UNKNOWN;
    }

    /** Tells whether the present phase is an inspiration. */
    public boolean isInspiring() {
        return sign > 0;
    }

    /** Returns the number of inspirations that have begun. */
    public long breaths() {
        return breaths;
    }

    /** Returns the smoothed flow in the direction of the phase. */
    public double flow() {
        return sign * flow;
    }

    /** Returns the present phase so far. */
    public Phase present() {
        return new Phase(volume, peak);
    }

    /** Returns the last whole inspiration. Its numbers are NaN until one has been seen. */
    public Phase lastInspiration() {
        return inspiration;
    }

    /** Returns the last whole expiration. Its numbers are NaN until one has been seen. */
    public Phase lastExpiration() {
        return expiration;
    }
}
