package org.lungbench.mechanics.internal;

import java.util.List;
import java.util.stream.Stream;
import org.lungbench.core.quality.LinearFit;
import org.lungbench.core.recording.Signal;

/**
 * Measures how far a breath departs from any passive lung. Besides resistance and elastance, the lung may have a
 * resistance that grows with flow and differs in expiration, an elastance that changes with volume, and stress
 * relaxation. What these leave unexplained is taken for the muscles' pressure.
 */
public final class PassiveLung {
    private static final int BLOCKS = 40;

    /** The time constant of stress relaxation, as a part of the breath's length. */
    private static final double RELAXATION = 0.12;

    private PassiveLung() {}

    /** Returns the RMS of the unexplained pressure, without its noise, as a part of the pressure's range. */
    public static double departure(BreathSignals breath) {
        int block = Math.max(1, breath.size() / BLOCKS);
        Signal flow = breath.flow();
        double memory = Math.exp(-1 / (RELAXATION * breath.size()));
        double[] stress = {0};
        List<Signal> terms = Stream.of(
                        breath.volume(),
                        flow,
                        flow.map(q -> q * Math.abs(q)),
                        flow.map(q -> Math.min(0, q)),
                        breath.volume().map(volume -> volume * volume),
                        flow.map(q -> {
                            stress[0] = memory * stress[0] + q;
                            return stress[0];
                        }))
                .map(term -> term.blockMeans(block))
                .toList();
        Signal pressure = breath.pressure().blockMeans(block);
        // Neighbouring blocks share an effort, and not their noise, so their product keeps only the effort.
        return LinearFit.of(pressure, terms)
                .map(LinearFit::residual)
                .map(left -> left.slice(1, left.size()).dot(left.slice(0, left.size() - 1)) / (left.size() - 1))
                .map(variance -> Math.sqrt(Math.max(0, variance)) / (pressure.max() - pressure.min()))
                .orElse(Double.NaN);
    }
}
