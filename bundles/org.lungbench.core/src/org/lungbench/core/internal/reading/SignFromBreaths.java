package org.lungbench.core.internal.reading;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import org.lungbench.core.breaths.Breath;
import org.lungbench.core.breaths.Breathing;
import org.lungbench.core.internal.breaths.FlowOffset;
import org.lungbench.core.internal.breaths.Segmenter;
import org.lungbench.core.internal.breaths.SmoothFlow;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.settings.Settings;

/**
 * Tells from the flow alone whether positive flow looks like inspiration. An inspiration is briefer than its
 * expiration, and the lung rests when it is empty. Patients break these rules, so they never invert a flow.
 */
final class SignFromBreaths {
    /** At most this many samples are judged: ten minutes at 1 kHz. */
    private static final int MOST_SAMPLES = 600_000;

    /** One phase is clearly the longer if its share of the time exceeds the other's by this much. */
    private static final double CLEARLY_LONGER = 0.1;

    /** A pause at the end of inspiration casts doubt on the sign from this share of the cycle on. */
    private static final double CLEARLY_PAUSES = 0.1;

    private SignFromBreaths() {}

    static boolean confirmsSign(Signal whole, double rate) {
        SmoothFlow flow = SmoothFlow.of(whole.slice(0, Math.min(whole.size(), MOST_SAMPLES)), rate);
        double smallest = Settings.defaults(Breathing.SETTINGS).get(Breathing.MIN_BREATH);
        List<Breath> breaths = Segmenter.breaths(flow, FlowOffset.estimate(flow, smallest), smallest).stream()
                .filter(Breath::followed)
                .toList();
        ToDoubleFunction<ToIntFunction<Breath>> share = samples -> Signal.of(breaths.stream()
                        .mapToDouble(each ->
                                (double) samples.applyAsInt(each) / each.span().length())
                        .toArray())
                .median();
        double longer = share.applyAsDouble(
                each -> each.end() - each.expirationStart() - (each.expirationStart() - each.start()));
        // With the wrong sign, the rest at the end of expiration shows as a pause at the end of inspiration.
        double pause = share.applyAsDouble(each -> each.expirationStart() - each.inspirationEnd());
        return longer > CLEARLY_LONGER && pause < CLEARLY_PAUSES;
    }
}
