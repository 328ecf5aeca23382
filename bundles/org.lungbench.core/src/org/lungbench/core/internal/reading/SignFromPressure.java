package org.lungbench.core.internal.reading;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hipparchus.stat.correlation.PearsonsCorrelation;
import org.lungbench.core.internal.breaths.Pace;
import org.lungbench.core.internal.reading.SignOfFlow.Verdict;
import org.lungbench.core.recording.Signal;

/**
 * Judges from the pressure at the airway opening whether inspiration is positive.
 *
 * <p>Whatever the apparatus does to a lung, as a ventilator, a loudspeaker or a shutter, moves pressure and flow the
 * same way. Whatever the subject does through an open apparatus moves them opposite ways.
 */
record SignFromPressure(Signal pressure, Signal flow, boolean fast) {
    /** The signals are judged by their means over this time for an adult, in s. */
    private static final double BLOCK = 0.025;

    /** At most this many blocks are judged: ten minutes at an adult's pace. */
    private static final int MOST_BLOCKS = 24_000;

    /** Breathing shows from this many blocks on, and a closure from {@link #FEWEST_FOR_CLOSURE}. */
    private static final int FEWEST_FOR_BREATHING = 72;

    private static final int FEWEST_FOR_CLOSURE = 8;

    /** Half the width, in blocks, of the moving mean that takes out forced oscillation. */
    private static final int FAST_BLOCKS = 4;

    /** Half the width, in blocks, of the moving mean that is the drift. */
    private static final int TREND_BLOCKS = 160;

    /** Below this {@link Pace}, which is over 2 Hz, a pump may be moving the air as well as an animal. */
    private static final double SLOWEST_OSCILLATION = 0.4;

    /** A pressure within this of zero, in Pa, is atmospheric. */
    private static final double NEAR_ATMOSPHERIC = 50;

    /** A ventilator changes the pressure by more than this, in Pa. */
    private static final double VENTILATOR_SWING = 300;

    /** Breathing through an open apparatus changes it by less, and leaves its median under this, in Pa. */
    private static final double MOUTHPIECE_PRESSURE = 150;

    /** A correlation of this size is clear. */
    private static final double CLEAR = 0.4;

    /** Even the most obstructed lung has a pressure that correlates this much with its volume. A resistor has not. */
    private static final double LEAST_ELASTIC = 0.05;

    /** From this correlation with the flow on, the pressure is that across a plain resistor. */
    private static final double RESISTOR = 0.95;

    /** The share of blocks that must agree. */
    private static final double MAJORITY = 0.8;

    /** The range of a signal leaves out this part of its values at either end. */
    private static final double TAIL = 0.1;

    /** A pressure rests at its top if its median lies within this part of its range from there. */
    private static final double NEAR_TOP = 0.3;

    /** In breathing, the weaker direction of flow reaches this part of the stronger. */
    private static final double LEAST_BOTH_WAYS = 0.1;

    /** Breathing makes up at least this part of the flow's range, and an oscillation the rest. */
    private static final double LEAST_SLOW = 0.25;

    /** Closures are brief, so the median fast change is under this part of the largest. */
    private static final double BRIEF = 0.05;

    static Verdict judge(Signal pressure, Signal flow, double rate) {
        double pace = Pace.of(flow, rate);
        int block = (int) Math.max(1, Math.round(pace * BLOCK * rate));
        int used = (int) Math.min(flow.size(), (long) MOST_BLOCKS * block);
        int from = (flow.size() - used) / 2;
        Signal pressures = pressure.slice(from, from + used).blockMeans(block);
        Signal flows = flow.slice(from, from + used).blockMeans(block);
        int[] whole = IntStream.range(0, flows.size())
                .filter(i -> !Double.isNaN(flows.get(i) + pressures.get(i)))
                .toArray();
        SignFromPressure sign = new SignFromPressure(
                Signal.generate(whole.length, i -> pressures.get(whole[i])),
                Signal.generate(whole.length, i -> flows.get(whole[i])),
                pace < SLOWEST_OSCILLATION);
        List<Supplier<Verdict>> tests = whole.length >= FEWEST_FOR_BREATHING
                ? List.of(sign::byVentilator, sign::byMouthpiece, sign::byFastChanges)
                : whole.length >= FEWEST_FOR_CLOSURE ? List.of(sign::byFastChanges) : List.of();
        return tests.stream()
                .map(Supplier::get)
                .filter(verdict -> verdict != Verdict.UNDECIDED)
                .findFirst()
                .orElse(Verdict.UNDECIDED);
    }

    /** A ventilator's pressure rises with flow and with volume, in a ratio that the lung's time constant sets. */
    private Verdict byVentilator() {
        // Occlusions and panting are brief and high, and would otherwise outweigh the breathing.
        double low = pressure.quantile(TAIL);
        double high = pressure.quantile(1 - TAIL);
        Signal limited = detrended(pressure.map(value -> Math.max(low, Math.min(high, value))));
        Signal moving = detrended(flow);
        double withFlow = correlation(limited, moving);
        double withVolume = correlation(limited, detrended(moving.integral(1)));
        boolean pressurised = low > -NEAR_ATMOSPHERIC && high - low > VENTILATOR_SWING;
        boolean elastic = Math.abs(withVolume) > CLEAR
                && withFlow * withVolume > -LEAST_ELASTIC
                && high - low > MOUTHPIECE_PRESSURE
                && high > NEAR_ATMOSPHERIC;
        if (!elastic && !(pressurised && Math.abs(withFlow + withVolume) > CLEAR)) {
            return Verdict.UNDECIDED;
        }
        if (withFlow + withVolume > 0) {
            return Verdict.RIGHT;
        }
        // An oesophageal pressure falls with volume too. It rests at its top, and a ventilator's at its bottom.
        boolean restsAtTop = high - pressure.median() < NEAR_TOP * (high - low) && Math.abs(withFlow) < CLEAR;
        if (restsAtTop || !(fast || withVolume < -LEAST_ELASTIC)) {
            return Verdict.UNDECIDED;
        }
        // A mouthpiece's pressure follows the flow. If it is late, it follows the volume too.
        return !pressurised && byMouthpiece() == Verdict.RIGHT ? Verdict.INVERTED_OR_LATE : Verdict.INVERTED;
    }

    /** At an open mouthpiece the pressure is lower while air flows in than while it flows out. */
    private Verdict byMouthpiece() {
        Signal slowFlow = slow(flow);
        Signal slowPressure = slow(pressure);
        double in = slowFlow.quantile(1 - TAIL);
        double out = slowFlow.quantile(TAIL);
        if (fast
                || !(Math.min(in, -out) > LEAST_BOTH_WAYS * Math.max(in, -out))
                || in - out < LEAST_SLOW * (flow.quantile(1 - TAIL) - flow.quantile(TAIL))
                || Math.abs(pressure.median()) > MOUTHPIECE_PRESSURE) {
            return Verdict.UNDECIDED;
        }
        Signal whileIn = where(slowPressure, i -> slowFlow.get(i) > in / 2);
        Signal whileOut = where(slowPressure, i -> slowFlow.get(i) < out / 2);
        if (whileIn.quantile(MAJORITY) < whileOut.quantile(1 - MAJORITY)) {
            return Verdict.RIGHT;
        }
        return whileOut.quantile(MAJORITY) < whileIn.quantile(1 - MAJORITY) ? Verdict.INVERTED : Verdict.UNDECIDED;
    }

    /** The fast changes are those that a shutter or a loudspeaker causes. */
    private Verdict byFastChanges() {
        Signal fastPressure = fast ? pressure : minus(pressure, slow(pressure));
        double withFlow = correlation(fastPressure, fast ? flow : minus(flow, slow(flow)));
        if (!(Math.abs(withFlow) > CLEAR)
                || Math.abs(correlation(pressure, flow)) > RESISTOR && (fast || withFlow < 0)) {
            return Verdict.UNDECIDED;
        }
        // A small delay between the channels turns a tone round, and not a closure, so only closures invert the flow.
        Signal sizes = fastPressure.map(Math::abs);
        boolean closures = sizes.max() > NEAR_ATMOSPHERIC && sizes.median() < BRIEF * sizes.max();
        return withFlow > 0 || closures ? Verdict.of(withFlow > 0) : Verdict.UNDECIDED;
    }

    private static Signal where(Signal signal, IntPredicate test) {
        return Signal.of(IntStream.range(0, signal.size())
                .filter(test)
                .mapToDouble(signal::get)
                .toArray());
    }

    private static double correlation(Signal a, Signal b) {
        return new PearsonsCorrelation().correlation(a.toArray(), b.toArray());
    }

    private static Signal slow(Signal signal) {
        return signal.movingMean(FAST_BLOCKS).movingMean(FAST_BLOCKS);
    }

    private static Signal detrended(Signal signal) {
        int size = signal.size();
        int width = Math.min(size, 2 * TREND_BLOCKS + 1);
        Signal sums = signal.integral(1);
        return Signal.generate(size, i -> {
            int from = Math.max(0, Math.min(size - width, i - TREND_BLOCKS));
            return signal.get(i) - (sums.get(from + width - 1) - sums.get(from)) / (width - 1);
        });
    }

    private static Signal minus(Signal a, Signal b) {
        return Signal.generate(a.size(), i -> a.get(i) - b.get(i));
    }
}
