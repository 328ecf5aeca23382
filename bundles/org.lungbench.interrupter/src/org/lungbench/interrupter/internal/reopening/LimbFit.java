package org.lungbench.interrupter.internal.reopening;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.lungbench.core.recording.Signal;

/**
 * The least-squares fit of A·exp(−k·t) and a polynomial to the first samples of a flow.
 *
 * @param amplitude A in L/s
 * @param rate k in 1/s
 * @param uncertainty the factor by which k may be larger or smaller, at one standard error
 * @param size how many samples were fitted
 * @param scatter the SD of the residual, in L/s
 * @param baseline the polynomial at each of those samples
 * @param score the Bayesian information criterion, which is lower for a better model
 */
record LimbFit(
        double amplitude, double rate, double uncertainty, int size, double scatter, Signal baseline, double score) {
    /** The rates that are tried start here, in 1/s, and grow by this factor. */
    private static final double SLOWEST = 0.5;

    private static final double STEP = 1.02;

    /** The fastest one falls by this many e-folds a sample. */
    private static final double FASTEST = 3;

    /** Neighbouring samples share their noise and the model's faults, so at most this many count as independent. */
    private static final int INDEPENDENT = 60;

    /** No model is trusted to be closer than this part of the highest flow. */
    private static final double CLOSEST = 5e-4;

    /**
     * Fits a flow.
     *
     * @param terms the number of coefficients of the polynomial, from 0 to 3
     */
    static LimbFit of(Signal flow, double samplingRate, int terms) {
        int size = flow.size();
        List<Signal> basis = orthonormalPowers(size, terms);
        Signal left = without(flow, basis);
        int count = (int) (Math.log(FASTEST * samplingRate / SLOWEST) / Math.log(STEP));
        double total = left.dot(left);
        ToDoubleFunction<Signal> amplitudeOf = decay -> Math.max(
                0,
                decay.dot(left)
                        / (decay.dot(decay)
                                - basis.stream()
                                        .mapToDouble(each -> Math.pow(each.dot(decay), 2))
                                        .sum()));
        Signal squares = Signal.generate(count, k -> {
            Signal decay = exponential(size, SLOWEST * Math.pow(STEP, k) / samplingRate);
            return total - amplitudeOf.applyAsDouble(decay) * decay.dot(left);
        });
        double variance = Math.max(squares.min() / Math.max(1, size - terms - 2), Math.pow(CLOSEST * flow.max(), 2));
        int independent = Math.min(size, INDEPENDENT);
        double limit = squares.min() + variance * size / independent;
        long alike =
                IntStream.range(0, count).filter(k -> squares.get(k) <= limit).count();
        boolean bounded = squares.get(0) > limit;
        double rate = SLOWEST * Math.pow(STEP, lowest(squares));
        Signal decay = exponential(size, rate / samplingRate);
        double amplitude = amplitudeOf.applyAsDouble(decay);
        Signal rest = Signal.generate(size, i -> flow.get(i) - amplitude * decay.get(i));
        Signal residual = without(rest, basis);
        return new LimbFit(
                amplitude,
                rate,
                bounded ? Math.pow(STEP, alike / 2.0) : Double.POSITIVE_INFINITY,
                size,
                Math.sqrt(variance),
                Signal.generate(size, i -> rest.get(i) - residual.get(i)),
                independent * Math.log(variance) + terms * Math.log(independent));
    }

    /** The fractional index of the vertex of the parabola through the lowest value and its neighbours. */
    private static double lowest(Signal values) {
        int at = Math.max(0, values.indexOf(values.min()));
        if (at == 0 || at == values.size() - 1) {
            return at;
        }
        double before = values.get(at - 1) - values.get(at);
        double after = values.get(at + 1) - values.get(at);
        return at + (before - after) / (2 * (before + after));
    }

    private static Signal exponential(int size, double perSample) {
        double factor = Math.exp(-perSample);
        double[] value = {1 / factor};
        return Signal.generate(size, i -> {
            value[0] = value[0] < Float.MIN_NORMAL ? 0 : value[0] * factor;
            return value[0];
        });
    }

    private static List<Signal> orthonormalPowers(int size, int terms) {
        List<Signal> basis = new ArrayList<>();
        for (int degree = 0; degree < terms; degree++) {
            int power = degree;
            Signal own = without(Signal.generate(size, i -> Math.pow(2.0 * i / size - 1, power)), basis);
            double norm = Math.sqrt(own.dot(own));
            basis.add(own.map(each -> each / norm));
        }
        return basis;
    }

    private static Signal without(Signal signal, List<Signal> orthonormal) {
        Signal left = signal;
        for (Signal each : orthonormal) {
            Signal before = left;
            double share = each.dot(before);
            left = Signal.generate(signal.size(), i -> before.get(i) - share * each.get(i));
        }
        return left;
    }
}
