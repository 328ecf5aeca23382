package org.lungbench.oscillometry.internal.tidal;

import java.util.List;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.breaths.Breath;
import org.lungbench.core.breaths.Breathing;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;

/** The breaths of a subject during oscillation. Positions are those of the windows of a {@link SlidingImpedance}. */
final class TidalBreaths {
    /** Less flow than this, in L/s, is noise or the heartbeat. */
    private static final double LEAST_FLOW = 0.03;

    /** The breathing has stopped, or is slow, while its flow is under these parts of its usual peak. */
    private static final double STOPPED = 0.12;

    private static final double SLOW = 0.35;

    private static final double PEAK_QUANTILE = 0.9;

    private final List<Breath> all;
    private final List<Breath> whole;
    private final Signal flow;
    private final double peak;

    TidalBreaths(SlidingImpedance sliding) throws LungbenchException {
        Breathing breathing = Breathing.of(
                Recording.builder(sliding.rate()).flow(sliding.breathing()).build());
        flow = breathing.flow(new Span(0, sliding.size()));
        peak = (flow.quantile(PEAK_QUANTILE) - flow.quantile(1 - PEAK_QUANTILE)) / 2;
        all = peak < LEAST_FLOW ? List.of() : breathing.breaths();
        whole = all.stream()
                .filter(each -> each.start() > 0 && !Double.isNaN(each.expiredVolume()))
                .toList();
    }

    /** Returns the breaths that are known from their start to their end. */
    List<Breath> whole() {
        return whole;
    }

    boolean breathes() {
        return !all.isEmpty();
    }

    boolean isInspiring(int window) {
        return breathes() && flow.get(window) > STOPPED * peak;
    }

    boolean isStopped(int window) {
        return !breathes() || Math.abs(flow.get(window)) <= STOPPED * peak;
    }

    boolean isSlow(int window) {
        return !breathes() || Math.abs(flow.get(window)) <= SLOW * peak;
    }
}
