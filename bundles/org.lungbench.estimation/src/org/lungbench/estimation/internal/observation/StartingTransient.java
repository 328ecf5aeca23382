package org.lungbench.estimation.internal.observation;

import java.util.ArrayList;
import java.util.List;
import org.lungbench.core.recording.Signal;

/**
 * What a lung adds to its response if it is not at rest when a recording starts: a sum of decaying exponentials of
 * unknown sizes. Their sizes enter linearly, so they are solved for at each run and need not be searched (variable
 * projection, Golub and Pereyra 1973).
 *
 * @param shapes orthonormal over the samples that count; each ends where it has decayed, and none after the next
 * @param counts whether each sample enters the fit
 */
record StartingTransient(List<double[]> shapes, boolean[] counts) {

    /** No transient, for a lung that starts at rest. */
    static final StartingTransient NONE = new StartingTransient(List.of(), new boolean[0]);

    /** With time constants this factor apart, their sum can follow an exponential of any time constant between them. */
    private static final double RATIO = 2;

    /** The shortest time constant, in samples. */
    private static final double SHORTEST = 2;

    /** The longest, as a part of the recording. Slower ones could not be told from the baseline and the offset. */
    private static final double LONGEST = 1.0 / 6;

    /** After this many time constants an exponential is negligible. */
    private static final double DECAYED = 20;

    /** An exponential is left out if the others make up all but this part of it. */
    private static final double REDUNDANT = 1e-8;

    /** Prepares it for the samples of a signal that enter the fit. */
    static StartingTransient in(Observation.Measured signal) {
        int size = signal.values().size();
        StartingTransient own = new StartingTransient(new ArrayList<>(), new boolean[size]);
        for (int i : signal.used()) {
            own.counts[i] = true;
        }
        for (double constant = SHORTEST; constant <= LONGEST * size; constant *= RATIO) {
            double[] shape = new double[(int) Math.min(size, DECAYED * constant)];
            for (int i = 0; i < shape.length; i++) {
                shape[i] = Math.exp(-i / constant);
            }
            // The shapes are much alike, so a second pass removes what rounding left of the earlier ones.
            own.subtractFrom(shape);
            own.subtractFrom(shape);
            double length = Math.sqrt(own.dot(shape, shape));
            if (length > REDUNDANT * Math.sqrt(constant)) {
                own.shapes.add(Signal.of(shape).map(value -> value / length).toArray());
            }
        }
        return own;
    }

    /** Takes a model's course and then its derivatives, and returns them with the transient that best fits the data. */
    List<Signal> addTo(List<Signal> layers, Signal data) {
        if (shapes.isEmpty()) {
            return layers;
        }
        Signal model = layers.get(0);
        double[] excess = Signal.generate(data.size(), i -> counts[i] ? model.get(i) - data.get(i) : 0)
                .toArray();
        double[] left = excess.clone();
        subtractFrom(left);
        List<Signal> all = new ArrayList<>();
        all.add(Signal.generate(data.size(), i -> model.get(i) - excess[i] + left[i]));
        for (Signal derivative : layers.subList(1, layers.size())) {
            double[] values = derivative.toArray();
            subtractFrom(values);
            all.add(Signal.of(values));
        }
        return all;
    }

    /** Removes from some values the transient that fits them best. */
    private void subtractFrom(double[] values) {
        for (double[] shape : shapes) {
            double share = dot(shape, values);
            for (int i = 0; i < shape.length; i++) {
                values[i] -= share * shape[i];
            }
        }
    }

    private double dot(double[] shape, double[] values) {
        double sum = 0;
        for (int i = 0; i < shape.length; i++) {
            sum += counts[i] ? shape[i] * values[i] : 0;
        }
        return sum;
    }
}
