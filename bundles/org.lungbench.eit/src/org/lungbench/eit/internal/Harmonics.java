package org.lungbench.eit.internal;

import org.lungbench.core.recording.Signal;

/** The lowest harmonics of a window. A spectrum holds the real and the imaginary part of each in turn. */
record Harmonics(int size, int count, double rate, double[] cosines, double[] sines) {
    /** Takes the harmonics of a number of samples up to a frequency in Hz. */
    static Harmonics upTo(double highest, int size, double rate) {
        Signal angles = Signal.generate(size, i -> 2 * Math.PI * i / size);
        int count = (int) (highest * size / rate);
        return new Harmonics(
                size,
                count,
                rate,
                angles.map(Math::cos).toArray(),
                angles.map(Math::sin).toArray());
    }

    double[] hertz() {
        return Signal.generate(count, k -> (k + 1) * rate / size).toArray();
    }

    /** Returns the discrete Fourier transform of a window's samples. */
    double[] of(Signal signal) {
        double[] samples = signal.toArray();
        double[] spectrum = new double[2 * count];
        for (int k = 0; k < count; k++) {
            for (int i = 0, turn = 0; i < size; i++, turn = (turn + k + 1) % size) {
                spectrum[2 * k] += samples[i] * cosines[turn];
                spectrum[2 * k + 1] -= samples[i] * sines[turn];
            }
        }
        return spectrum;
    }

    /** Returns the samples that have this spectrum, and no other harmonics. */
    Signal samplesOf(double[] spectrum) {
        return Signal.generate(size, i -> {
            double sum = 0;
            for (int k = 0, turn = i; k < count; k++, turn = (turn + i) % size) {
                sum += spectrum[2 * k] * cosines[turn] - spectrum[2 * k + 1] * sines[turn];
            }
            return 2 * sum / size;
        });
    }

    /** Returns the spectrum of one sample of 1. */
    double[] ofSample(int index) {
        double[] spectrum = new double[2 * count];
        for (int k = 0, turn = index; k < count; k++, turn = (turn + index) % size) {
            spectrum[2 * k] = cosines[turn];
            spectrum[2 * k + 1] = -sines[turn];
        }
        return spectrum;
    }

    /** Multiplies two spectra, with the conjugate of the first for a sign of -1. */
    static double[] product(double[] one, int sign, double[] other) {
        double[] product = new double[one.length];
        for (int i = 0; i < one.length; i += 2) {
            product[i] = one[i] * other[i] - sign * one[i + 1] * other[i + 1];
            product[i + 1] = one[i] * other[i + 1] + sign * one[i + 1] * other[i];
        }
        return product;
    }
}
