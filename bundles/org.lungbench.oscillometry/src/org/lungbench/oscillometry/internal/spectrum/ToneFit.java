package org.lungbench.oscillometry.internal.spectrum;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.RealVector;
import org.lungbench.core.recording.Signal;

/**
 * Reads the complex amplitude of each tone in a segment by least squares, beside a slow trend. Over whole periods this
 * is the Fourier transform; it also stays right when a period is no whole number of samples, and keeps breathing out.
 */
public final class ToneFit {
    /** With this many cycles of the lowest tone, a cubic cannot be mistaken for it. */
    private static final double CYCLES_FOR_CUBIC = 4;

    private final int tones;
    private final Signal[] basis;
    private final DecompositionSolver solver;

    /** Prepares for segments of a length, which are weighted by a Hann window if {@code tapered}. */
    public ToneFit(double[] hertz, int length, double rate, boolean tapered) {
        this(hertz, length, rate, tapered, !tapered && hertz[0] * length / rate >= 0.99 * CYCLES_FOR_CUBIC ? 4 : 2);
    }

    /** Prepares for whole periods whose drift has been taken out. A fitted trend would take up other harmonics. */
    static ToneFit withoutTrend(double[] hertz, int length, double rate) {
        return new ToneFit(hertz, length, rate, false, 1);
    }

    private ToneFit(double[] hertz, int length, double rate, boolean tapered, int powers) {
        tones = hertz.length;
        Signal[] shapes = IntStream.range(0, 2 * tones + powers)
                .mapToObj(k -> Signal.generate(
                        length,
                        i -> k >= 2 * tones
                                ? Math.pow(2.0 * i / length - 1, k - 2 * tones)
                                : Math.cos(2 * Math.PI * hertz[k / 2] * i / rate + k % 2 * Math.PI / 2)))
                .toArray(Signal[]::new);
        basis = Stream.of(shapes)
                .map(shape -> tapered
                        ? Signal.generate(length, i -> shape.get(i) * (1 - Math.cos(2 * Math.PI * i / length)))
                        : shape)
                .toArray(Signal[]::new);
        double[][] products = Stream.of(basis)
                .map(one -> Stream.of(shapes).mapToDouble(one::dot).toArray())
                .toArray(double[][]::new);
        solver = new LUDecomposition(new Array2DRowRealMatrix(products, false), 1e-4 * length).getSolver();
    }

    /** Tells whether the segment is long enough to tell the tones apart. */
    public boolean resolves() {
        return solver.isNonSingular();
    }

    public Complex[] amplitudes(Signal segment) {
        RealVector parts = solver.solve(
                new ArrayRealVector(Stream.of(basis).mapToDouble(segment::dot).toArray(), false));
        return IntStream.range(0, tones)
                .mapToObj(k -> new Complex(parts.getEntry(2 * k), parts.getEntry(2 * k + 1)))
                .toArray(Complex[]::new);
    }
}
