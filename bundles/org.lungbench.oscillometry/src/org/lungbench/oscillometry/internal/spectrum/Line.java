package org.lungbench.oscillometry.internal.spectrum;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.hipparchus.complex.Complex;
import org.hipparchus.stat.StatUtils;

/**
 * The impedance at one excited frequency.
 *
 * @param hertz the frequency
 * @param impedance pressure over flow, in Pa·s/L
 * @param coherence of pressure and flow over the segments, or NaN with only one
 * @param sd the SD over the segments, of the resistance as its real part and of the reactance as its imaginary part
 * @param segments how many there were
 */
public record Line(double hertz, Complex impedance, double coherence, Complex sd, int segments) {
    /** Frequencies that differ by less than this part are the same. */
    public static final double SAME = 0.005;

    /**
     * The amplitudes of one tone in one segment.
     *
     * @param reference the drive if it is recorded, or a clock, or else the pressure
     * @param pressure in Pa
     * @param flow in L/s
     * @param time the start of the segment, in s
     */
    record Sample(Complex reference, Complex pressure, Complex flow, double time) {
        Sample againstClock(double hertz) {
            return new Sample(new Complex(0, 2 * Math.PI * hertz * time).exp(), pressure, flow, time);
        }
    }

    /** Returns a line of which only the impedance is known. */
    public static Line at(double hertz, Complex impedance) {
        return new Line(hertz, impedance, Double.NaN, Complex.NaN, 1);
    }

    /** Divides the cross-spectra with the reference. Breathing is unrelated to a recorded drive, and so drops out. */
    static Line of(double hertz, List<Sample> samples, Complex correction) {
        Complex impedance = sum(samples, Sample::pressure, Sample::reference)
                .divide(sum(samples, Sample::flow, Sample::reference))
                .multiply(correction);

        if (samples.size() < 2) {
            return new Line(hertz, impedance, Double.NaN, Complex.NaN, samples.size());
        }
        double coherence = Math.pow(sum(samples, Sample::pressure, Sample::flow).norm(), 2)
                / sum(samples, Sample::pressure, Sample::pressure).getReal()
                / sum(samples, Sample::flow, Sample::flow).getReal();
        // Each segment's deviation to first order. Its own ratio would blow up where breathing cancels the flow.
        Complex usual = sum(samples, Sample::flow, Sample::reference).divide(samples.size());
        List<Complex> each = samples.stream()
                .map(sample -> sample.pressure()
                        .multiply(correction)
                        .subtract(impedance.multiply(sample.flow()))
                        .multiply(sample.reference().conjugate())
                        .divide(usual))
                .toList();
        Complex sd = new Complex(sd(each, Complex::getReal), sd(each, Complex::getImaginary));
        return new Line(hertz, impedance, Math.min(1, coherence), sd, samples.size());
    }

    static Complex sum(List<Sample> samples, Function<Sample, Complex> one, Function<Sample, Complex> other) {
        return samples.stream()
                .map(sample -> one.apply(sample).multiply(other.apply(sample).conjugate()))
                .reduce(Complex.ZERO, Complex::add);
    }

    private static double sd(List<Complex> values, ToDoubleFunction<Complex> part) {
        return Math.sqrt(StatUtils.variance(values.stream().mapToDouble(part).toArray()));
    }

    public Line with(Complex other) {
        return new Line(hertz, other, coherence, sd, segments);
    }

    public double resistance() {
        return impedance.getReal();
    }

    public double reactance() {
        return impedance.getImaginary();
    }
}
