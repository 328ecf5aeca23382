package org.lungbench.mechanics.internal.motion;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lungbench.core.quality.LinearFit;
import org.lungbench.core.recording.Signal;
import org.lungbench.mechanics.internal.BreathSignals;

/**
 * The least-squares fit of P = P0 + E·V + R·Q + K2·Q·|Q| to one breath. Where the resistance is clearly another in
 * expiration, it gets a term of its own, because a single resistance would then bias the elastance.
 *
 * @param baseline P0, the pressure at rest at the breath's starting volume, in Pa
 * @param elastance E in Pa/L
 * @param linear R in Pa·s/L
 * @param quadratic K2 in Pa·s²/L², which is 0 unless it was fitted
 * @param expiratory what is added to R in expiration, which is 0 unless it was fitted
 * @param resistance the single resistance that would dissipate the same energy over the breath
 * @param rSquared the part of the pressure's variance that is explained
 * @param rms the RMS residual in Pa
 */
record EquationOfMotion(
        double baseline,
        double elastance,
        double linear,
        double quadratic,
        double expiratory,
        double resistance,
        double rSquared,
        double rms) {
    /** The fit is made on this many block means, because noise in the flow would lower the resistance. */
    private static final int BLOCKS = 80;

    /** An expiratory term is kept if it lowers the residual to this part. */
    private static final double CLEARLY_BETTER = 0.6;

    /** It must also be this part of the resistance. */
    private static final double CLEARLY_OTHER = 0.1;

    /** Fits the equation, unless samples are missing or cannot tell its terms apart, or the pressure is constant. */
    static Optional<EquationOfMotion> fit(BreathSignals breath, boolean flowDependent) {
        return fit(breath, flowDependent, false)
                .map(single -> fit(breath, flowDependent, true)
                        .filter(split -> split.rms < CLEARLY_BETTER * single.rms
                                && Math.abs(split.expiratory) > CLEARLY_OTHER * split.resistance
                                && Math.min(split.linear, split.linear + split.expiratory) > 0)
                        .orElse(single));
    }

    private static Optional<EquationOfMotion> fit(BreathSignals breath, boolean flowDependent, boolean split) {
        Signal flow = breath.flow();
        List<Signal> terms = new ArrayList<>(List.of(breath.volume(), flow));
        if (flowDependent) {
            terms.add(flow.map(q -> q * Math.abs(q)));
        }
        if (split) {
            terms.add(flow.map(q -> Math.min(0, q)));
        }
        int block = Math.max(1, breath.size() / BLOCKS);
        double spread = LinearFit.spread(breath.pressure());
        return LinearFit.of(
                        breath.pressure().blockMeans(block),
                        terms.stream().map(term -> term.blockMeans(block)).toList())
                .filter(fit -> spread > 0)
                .map(fit -> {
                    Signal slopes = fit.slopes();
                    double rms = fit.spreadLeft(breath.pressure(), terms);
                    double dissipated = IntStream.range(1, terms.size())
                            .mapToDouble(k -> slopes.get(k) * terms.get(k).dot(flow))
                            .sum();
                    return new EquationOfMotion(
                            fit.constant(),
                            slopes.get(0),
                            slopes.get(1),
                            flowDependent ? slopes.get(2) : 0,
                            split ? slopes.get(terms.size() - 1) : 0,
                            dissipated / flow.dot(flow),
                            Math.max(0, 1 - Math.pow(rms / spread, 2)),
                            rms);
                });
    }

    /** Returns the pressure that the equation gives for a flow and a volume. */
    Signal pressure(BreathSignals breath) {
        return Signal.generate(breath.size(), i -> {
            double flow = breath.flow().get(i);
            return baseline
                    + elastance * breath.volume().get(i)
                    + (linear + quadratic * Math.abs(flow)) * flow
                    + expiratory * Math.min(0, flow);
        });
    }
}
