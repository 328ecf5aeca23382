package org.lungbench.mechanics.internal.box;

import java.util.Comparator;
import java.util.Optional;
import org.lungbench.core.breaths.Breath;
import org.lungbench.core.quality.LinearFit;
import org.lungbench.core.quality.Polynomial;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;

/**
 * One breath in the box.
 *
 * @param breath where it lies
 * @param flow in L/s
 * @param alveolar the alveolar pressure over that at the mouth, in Pa
 * @param late the last three quarters of its expiration, within the breath
 * @param pressureFit the cubic in time of the alveolar pressure there
 * @param flowFit that of the expiratory flow there
 * @param limited the longest stretch of {@code late} in which the pressure rises while the flow falls
 */
record BoxBreath(
        Breath breath, Signal flow, Signal alveolar, Span late, Signal pressureFit, Signal flowFit, Span limited) {
    private static final int FEWEST = 12;

    /** The turn of a breath reaches one of this many parts of it either way. */
    private static final int TURN_PARTS = 100;

    /** A flow under this part of the peak is the pause after the expiration. */
    private static final double PAUSE = 0.05;

    /** The paper fits the cubics to this last part of the expiration. */
    private static final double LATE = 0.75;

    /** Works out one breath, unless samples are missing. Flows are smoothed over so many samples. */
    static Optional<BoxBreath> of(Breath breath, Signal flow, Signal alveolar, int edge) {
        int size = flow.size();
        int expiration = breath.expirationStart() - breath.start();
        int end = size;

        while (end > expiration && -flow.mean(Math.max(0, end - edge), end) < -PAUSE * flow.min()) {
            end--;
        }
        Span late = new Span(expiration + (int) ((1 - LATE) * (end - expiration)), end);
        if (late.length() < FEWEST || !alveolar.gaps().isEmpty()) {
            return Optional.empty();
        }

        Signal pressureFit = cubic(alveolar.slice(late));
        Signal flowFit = cubic(flow.slice(late).map(each -> -each));
        Span limited = Span.where(
                        late.length() - 1,
                        i -> pressureFit.get(i + 1) > pressureFit.get(i) && flowFit.get(i + 1) < flowFit.get(i))
                .stream()
                .max(Comparator.comparingInt(Span::length))
                .orElse(new Span(0, 0));
        return Optional.of(new BoxBreath(breath, flow, alveolar, late, pressureFit, flowFit, limited));
    }

    /** Returns the resistance that would dissipate the same energy over the breath. */
    double effectiveResistance() {
        return -alveolar.dot(flow) / flow.dot(flow);
    }

    /** Returns the limited stretch as a part of the expiration. */
    double limitedPart() {
        return LATE * limited.length() / late.length();
    }

    /** Returns the mean of one of its signals where inspiration turns into expiration. */
    double atTurn(Signal signal) {
        Signal volume = flow.integral(1);
        int turn = volume.indexOf(volume.max());
        int half = flow.size() / TURN_PARTS;
        return signal.mean(Math.max(0, turn - half), Math.min(signal.size(), turn + half + 1));
    }

    private static Signal cubic(Signal signal) {
        return Signal.generate(signal.size(), Polynomial.fit(signal, new Span(0, signal.size()), 3)::at);
    }

    double pressureRSquared() {
        return rSquared(alveolar, pressureFit);
    }

    double flowRSquared() {
        return rSquared(flow, flowFit);
    }

    /** Returns the part of a signal's variance in late expiration that its fit explains. */
    private double rSquared(Signal signal, Signal fit) {
        return Math.min(1, Math.pow(LinearFit.spread(fit) / LinearFit.spread(signal.slice(late)), 2));
    }
}
