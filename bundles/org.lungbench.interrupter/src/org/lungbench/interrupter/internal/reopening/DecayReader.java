package org.lungbench.interrupter.internal.reopening;

import java.util.Comparator;
import java.util.List;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.breaths.Breath;
import org.lungbench.core.breaths.Breathing;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Figure;
import org.lungbench.core.units.Numbers;
import org.lungbench.occlusion.Occlusion;
import org.lungbench.occlusion.OcclusionSignals;
import org.lungbench.occlusion.Occlusions;
import org.lungbench.occlusion.Rejection;

/** Measures the decay of the excess flow after each sound occlusion of a recording. */
final class DecayReader {
    /** There is no elastance if less than this part of the breath is left to breathe out. */
    private static final double LEAST_REMAINING = 0.1;

    /** The limb is sought in this part of a breath's time after the reopening, and at least in this time, in s. */
    private static final double SEARCHED_PART = 0.1;

    private static final double SHORTEST_SEARCH = 0.15;

    /** The step of pressure is the mean over this time, around as long after the closure, in s. */
    private static final double STEP_READ = 0.03;

    /** Noise alone reaches this many SDs in that time. */
    private static final double NOISE_PEAK = 2;

    /**
     * What one occlusion gave.
     *
     * @param rate in 1/s
     * @param error its standard error, as a part of it
     * @param overshoot the flow sensor's, as a part of the limb's fall
     * @param elastance in Pa/L, or NaN
     * @param airway the step of pressure over the flow before closure, in Pa·s/L, which is roughly Rint
     * @param volume of the limb that the rate comes from, in L
     */
    record Decay(
            double rate,
            double error,
            double overshoot,
            double elastance,
            double airway,
            double volume,
            boolean reacted,
            List<Figure> figures) {}

    private final Recording recording;
    private final OcclusionSignals signals;
    private final Breathing breathing;
    private final List<Breath> free;
    private final int averaged;

    DecayReader(Recording recording, Occlusions found, int averaged) throws LungbenchException {
        this.recording = recording;
        this.averaged = averaged;
        signals = found.signals();
        breathing = Breathing.of(recording);
        List<Span> closures = found.all().stream()
                .map(each -> signals.flow().span(each.start(), each.end()))
                .toList();
        free = breathing.breaths().stream()
                .filter(each ->
                        !Double.isNaN(each.expiredVolume()) && !each.span().touches(closures))
                .toList();
    }

    /** Takes the time at which the next occlusion starts, or the recording ends. */
    Decay measure(Occlusion occlusion, double until) throws Rejection {
        if (!occlusion.isExpiratory()) {
            throw new Rejection("other phase", "it falls in inspiration");
        }
        if (free.isEmpty()) {
            throw new Rejection(
                    Cause.TOO_FEW,
                    "no free breath",
                    "every breath has an occlusion, so the usual expiration is unknown");
        }
        double rate = signals.rate();
        int shut = (int) (occlusion.start() * rate);
        int reopening = (int) Math.round(occlusion.end() * rate) + 1;
        Breath breath = breathing.breaths().stream()
                .filter(each -> each.inspirationEnd() <= shut && reopening < each.end())
                .findFirst()
                .filter(each -> each.start() < shut)
                .orElseThrow(() ->
                        new Rejection(Cause.CUT_OFF, "it does not fall in the expiration of a whole inspiration"));
        int from = expirationStart(breath, shut);
        Signal measured = breathing.flow(new Span(from, breath.end())).map(flow -> -flow);
        int first = reopening - from;
        int last = Math.max(first, Math.min(measured.size(), (int) (until * rate) + 1 - from));
        List<Breath> nearest = nearest(breath);
        UsualExpiration usual = UsualExpiration.of(breathing, nearest, measured.size(), recording);
        int length = Math.min(last - first, Math.max(recording.samplesIn(SHORTEST_SEARCH), (int)
                (SEARCHED_PART * nearest.get(0).span().length())));
        if (recording.isClipped(new Span(reopening, reopening + length))) {
            throw new Rejection(Cause.CLIPPING, "the flow after reopening is at the limit of its sensor");
        }
        Signal excess = Signal.generate(
                last - first, i -> measured.get(first + i) - usual.flow().get(first + i));
        Limb limb = Limb.of(excess, length, rate, occlusion.ringing(), breath.inspiredVolume());
        // The slope is the fall of the excess over its level, so an error in the usual flow enters it in proportion.
        Span own = limb.samples();
        double levelError =
                usual.sd(first + own.from(), first + own.to()) / limb.excess().mean(own.from(), own.to());
        double remaining = measured.mean(first, measured.size()) * (measured.size() - first) / rate;
        double elastance = signals.pressureBeforeReopening(occlusion) / remaining;
        String moment = Numbers.moment(recording.time(0) + occlusion.start());
        Signal times = recording.times().slice(from, breath.end());
        return new Decay(
                limb.decayRate(),
                Math.hypot(limb.error() / limb.decayRate(), levelError),
                overshoot(occlusion) * measured.get(first + own.from()) / (limb.decayRate() * limb.straightVolume()),
                elastance > 0 && remaining >= LEAST_REMAINING * breath.expiredVolume() ? elastance : Double.NaN,
                Math.abs(occlusion.stepTo(signals.pressure().mean(occlusion.shut() + STEP_READ, STEP_READ))
                        / occlusion.before().flow()),
                limb.straightVolume(),
                usual.showsReaction(measured.slice(0, last), shut - from, first, rate),
                List.of(limb.figure(moment), usual.figure(moment, times, measured)));
    }

    /** After an early closure, the breath's own expiration is timed from the reopening, so its true start is sought. */
    private int expirationStart(Breath breath, int shut) {
        if (breath.expirationStart() <= shut) {
            return breath.expirationStart();
        }
        Signal flow = breathing.flow(new Span(breath.inspirationEnd(), shut));
        int start = flow.size();
        while (start > 0 && flow.get(start - 1) < 0) {
            start--;
        }
        return breath.inspirationEnd() + start;
    }

    /** Returns by what part of a step the flow sensor overshoots, which shows when the shutter stops the flow. */
    private double overshoot(Occlusion occlusion) {
        Signal closing = signals.flow().between(occlusion.start(), occlusion.shut() + STEP_READ);
        double backwards = closing.max() - occlusion.closedFlow();
        return Math.max(0, backwards - NOISE_PEAK * signals.noise().flow())
                / -occlusion.before().flow();
    }

    /** The free breaths before a breath, as in the paper, and those after it where there are too few. */
    private List<Breath> nearest(Breath breath) {
        return free.stream()
                .sorted(Comparator.comparing((Breath each) -> each.start() > breath.start())
                        .thenComparingInt(each -> Math.abs(each.start() - breath.start())))
                .limit(averaged)
                .toList();
    }
}
