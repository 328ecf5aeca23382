package org.lungbench.mechanics.internal.box;

import java.util.Comparator;
import java.util.Optional;
import org.lungbench.core.breaths.Breath;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;

/**
 * One breath in the box.
 *
 * @param breath where it lies
 * @param flow in L/s
 * @param alveolar the alveolar pressure over that at the mouth, in Pa
 * @param late the last three quarters of its expiration, within the breath
 * @param pressureFit of the alveolar pressure there
 * @param flowFit of the expiratory flow there
 * @param limited the longest stretch of {@code late} in which the pressure rises while the flow falls
 */
record BoxBreath(
        Breath breath, Signal flow, Signal alveolar, Span late, Cubic pressureFit, Cubic flowFit, Span limited) {
    private static final int FEWEST = 12;

    /**
     * Works out one breath, unless samples are missing.
     *
     * @param raw the alveolar pressure as the box shows it, with the box's drift
     */
    static Optional<BoxBreath> of(Breath breath, Signal flow, Signal raw, Signal mouth, int edge) {
        int size = flow.size();
        int expiration = breath.expirationStart() - breath.start();
        int end = size;
        // A pause after the expiration is no part of it.
        while (end > expiration && -flow.mean(Math.max(0, end - edge), end) < -0.05 * flow.min()) {
            end--;
        }
        Span late = new Span(expiration + (end - expiration) / 4, end);
        if (late.length() < FEWEST || !raw.gaps().isEmpty() || !mouth.gaps().isEmpty()) {
            return Optional.empty();
        }
        Signal alveolar = Signal.generate(size, i -> raw.get(i) - mouth.get(i));
        Cubic pressureFit = Cubic.of(alveolar.slice(late.from(), late.to()));
        Cubic flowFit = Cubic.of(flow.slice(late.from(), late.to()).map(each -> -each));
        Span limited = Span.where(late.length() - 1, i -> pressureFit.change(i) > 0 && flowFit.change(i) < 0).stream()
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
        return 0.75 * limited.length() / late.length();
    }
}
