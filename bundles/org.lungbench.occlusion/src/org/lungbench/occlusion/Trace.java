package org.lungbench.occlusion;

import org.lungbench.core.quality.Noise;
import org.lungbench.core.quality.Polynomial;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;

/**
 * A signal read by time instead of by index, so that windows mean the same at every sampling rate. Time is in seconds
 * from the first sample, and windows are cut to the signal.
 *
 * @param signal the samples
 * @param rate in Hz
 * @since 1.1
 */
public record Trace(Signal signal, double rate) {
    private static final double SLACK = 1e-6;

    /** Returns the time of the last sample. */
    public double duration() {
        return (signal.size() - 1) / rate;
    }

    /** Returns the samples from one time to another, both included. */
    public Span span(double from, double to) {
        int first = (int) Math.max(0, Math.min(signal.size(), Math.ceil(from * rate - SLACK)));
        return new Span(first, (int) Math.max(first, Math.min(signal.size(), Math.floor(to * rate + SLACK) + 1)));
    }

    /** Returns the samples from one time to another, both included, as a signal. */
    public Signal between(double from, double to) {
        Span span = span(from, to);
        return signal.slice(span.from(), span.to());
    }

    /** Interpolates linearly. */
    public double at(double time) {
        return signal.interpolate(time * rate);
    }

    /** Returns the time of the last sample that is not after a time. */
    double sampleAtOrBefore(double time) {
        return Math.floor(time * rate + SLACK) / rate;
    }

    /** Returns the mean of the interpolated signal over a window around a time. */
    public double mean(double centre, double width) {
        double from = centre - width / 2;
        double to = centre + width / 2;
        if (width <= 0) {
            return at(centre);
        }
        Span span = span(from, to);
        double area = 0;
        double time = from;
        double value = at(from);
        for (int i = span.from(); i < span.to(); i++) {
            area += (i / rate - time) * (value + signal.get(i)) / 2;
            time = i / rate;
            value = signal.get(i);
        }
        return (area + (to - time) * (value + at(to)) / 2) / width;
    }

    /** Returns the mean under a Hann window, which lets little through from above two cycles a window. */
    public double taperedMean(double centre, double width) {
        Span span = span(centre - width / 2, centre + width / 2);
        double sum = 0;
        double weights = 0;
        for (int i = span.from(); i < span.to(); i++) {
            double weight = 1 + Math.cos(2 * Math.PI * (i / rate - centre) / width);
            sum += weight * signal.get(i);
            weights += weight;
        }
        return weights > 0.5 ? sum / weights : at(centre);
    }

    /** Fits a polynomial to a window. */
    public Curve fit(double from, double to, int degree) {
        Span span = span(from, to);
        return new Curve(
                span.length() == 0
                        ? Polynomial.line(to, at(to), 0)
                        : Polynomial.fit(signal, rate, span, degree, time -> 1));
    }

    /**
     * Walks from one time towards another, and returns when {@code sign} times the signal first reaches {@code sign}
     * times a level, or NaN if it never does.
     */
    public double reaches(double level, int sign, double from, double to) {
        Span span = span(Math.min(from, to), Math.max(from, to));
        int direction = to >= from ? 1 : -1;
        int first = direction > 0 ? span.from() : span.to() - 1;
        for (int i = first; i >= span.from() && i < span.to(); i += direction) {
            if (sign * (signal.get(i) - level) >= 0) {
                double overshoot =
                        i == first ? 0 : (signal.get(i) - level) / (signal.get(i) - signal.get(i - direction));
                return (i - direction * overshoot) / rate;
            }
        }
        return Double.NaN;
    }

    /** Returns the SD about a parabola in the quieter windows of the signal, which is its noise. */
    public double noise(double window) {
        return Noise.inWindows(signal, (int) (window * rate));
    }

    /** Returns the block means at 200 to 400 Hz. Their sample 0 lies half a block after this trace's. */
    Trace coarse() {
        int block = (int) Math.max(1, Math.floor(rate / 200 + SLACK));
        return new Trace(signal.blockMeans(block), rate / block);
    }
}
