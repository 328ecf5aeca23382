package org.lungbench.occlusion;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;

/**
 * Finds closures that met hardly any flow, as at the very end of expiration. The subject's effort builds up a pressure
 * while no air moves; when the shutter reopens, that pressure collapses and drives a flow. They give no resistance, but
 * the user must see why.
 *
 * @param band a smaller flow, in L/s, is none
 */
record StillClosures(OcclusionSignals signals, double band) {
    /** The effort builds up at least this pressure, in Pa, and this many SDs of its noise. */
    private static final double LEAST_PRESSURE = 100;

    private static final double OVER_NOISE = 8;

    /** No air moves for at least this time, in s. The pressure is followed back for at most the longer one. */
    private static final double STILL = 0.08;

    private static final double LONGEST = 1;

    /** Within this time of reopening, in s, the pressure loses this part of what was built up. */
    private static final double RELEASE = 0.05;

    private static final double RELEASED = 0.4;

    /** The closure is taken to start where the pressure has made this part of its rise. */
    private static final double ONSET = 0.05;

    List<Occlusion> besides(List<Occlusion> known) {
        Signal flow = signals.coarseFlow().signal();
        List<Span> taken = known.stream()
                .map(each -> new Span(signals.blockAt(each.start()), signals.blockAt(each.end()) + 1))
                .toList();
        int release = signals.blocksIn(RELEASE);
        List<Occlusion> found = new ArrayList<>();
        for (Span still : Span.where(flow.size() - 1, i -> i > 0 && Math.abs(flow.mean(i - 1, i + 2)) < band)) {
            if (still.length() >= signals.blocksIn(STILL)
                    && still.to() + 2 * release < flow.size()
                    && !still.touches(taken)) {
                closure(still, release).ifPresent(found::add);
            }
        }
        return found;
    }

    private Optional<Occlusion> closure(Span still, int release) {
        Signal flow = signals.coarseFlow().signal();
        Signal pressure = signals.coarsePressure().signal();
        int from = Math.max(still.from(), still.to() - signals.blocksIn(LONGEST));
        double held = pressure.mean(still.to() - 2, still.to());
        double open = pressure.get(from);
        double built = held - open;
        double released = held - pressure.mean(still.to() + release, still.to() + 2 * release);
        double driven = -Math.signum(built) * flow.mean(still.to(), still.to() + release);
        double least = Math.max(LEAST_PRESSURE, OVER_NOISE * signals.noise().coarsePressure());
        if (!(Math.abs(built) > least && released / built > RELEASED && driven > band)) {
            return Optional.empty();
        }
        int onset = still.to() - 1;
        while (onset > from && (pressure.get(onset) - open) / built > ONSET) {
            onset--;
        }
        double start = signals.timeOf(onset);
        return Optional.of(new Occlusion(
                start,
                start,
                0,
                signals.timeOf(still.to() - 1),
                true,
                0,
                new Occlusion.Before(start, flow.mean(Math.max(0, onset - 2), onset + 1), band, open),
                new Occlusion.Step(start, start)));
    }
}
