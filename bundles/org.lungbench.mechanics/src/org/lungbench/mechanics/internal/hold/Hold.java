package org.lungbench.mechanics.internal.hold;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.stat.regression.SimpleRegression;
import org.lungbench.core.breaths.Breath;
import org.lungbench.core.breaths.Breathing;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;

/**
 * An end-inspiratory pause in which the lung holds its volume. Pressures are in Pa.
 *
 * @param breath the breath that it interrupts
 * @param span the samples from the stop of the flow to the release of the pressure
 * @param peak the highest pressure of the inspiration
 * @param last the pressure just before the flow stops
 * @param first P1: the start of the slow decay, taken back to the stop of the flow
 * @param plateau P2: the pressure at the end of the pause
 * @param flow the flow just before it stops, in L/s
 * @param abrupt whether the flow stops fast enough for the fast drop to be read against it
 * @param lateSlope the change of pressure over the second half of the pause, in Pa/s
 * @param slopeError its standard error
 * @param firstError that of P1
 */
record Hold(
        Breath breath,
        Span span,
        double peak,
        double last,
        double first,
        double plateau,
        double flow,
        boolean abrupt,
        double lateSlope,
        double slopeError,
        double firstError) {
    /** The plateau is the mean over this time, in s. Like the other times here, it is shortened for fast breathing. */
    private static final double PLATEAU_WINDOW = 0.1;

    /** The stop of the flow takes this long, and may ring. */
    private static final double SETTLING = 0.05;

    /** P1 is taken back from this much of the slow decay. */
    private static final double DECAY_WINDOW = 0.15;

    /** The pressure and the flow before the stop come from this time. */
    private static final double BEFORE = 0.03;

    /** A flow that takes longer to stop blurs the fast drop. */
    private static final double ABRUPT = 0.07;

    /** The flow is recorded at most this much later than the pressure. */
    private static final double LATEST_FLOW = 0.2;

    /** In a pause the flow stays within this part of the inspiration's peak. */
    static final double STILL = 0.06;
    /** Noise may explain a value of up to this many standard errors. */
    static final double BY_CHANCE = 3;

    /**
     * Finds the pause of a breath, if it has one.
     *
     * @param shortest its least duration, in s
     * @param scale the factor on all windows, which is 1 for an adult
     * @param still the part of the peak flow that may go on in it
     */
    static Optional<Hold> of(
            Recording recording,
            Signal pressure,
            Breathing breathing,
            Breath breath,
            double shortest,
            double scale,
            double still) {
        Span inspiration = new Span(breath.start(), breath.expirationStart());
        Signal flow = breathing.flow(inspiration);
        int half = recording.samplesIn(scale * BEFORE) / 2;
        Signal smooth = flow.movingMean(half);
        double band = still * smooth.max();
        int to = smooth.size();
        while (to > 0 && smooth.size() - to <= 2 * half + 1 && Math.abs(smooth.get(to - 1)) > band) {
            to--;
        }
        int from = to;
        while (from > 0 && Math.abs(smooth.get(from - 1)) <= band) {
            from--;
        }
        // A flow that ramps down enters the band before it stops.
        int entered = from;
        while (from < to && from - entered < recording.samplesIn(scale * DECAY_WINDOW) && smooth.get(from) > band / 2) {
            from++;
        }
        int stop = breath.start() + Math.max(1, from - half / 2);
        int release = release(recording, pressure, new Span(stop, breath.start() + to));
        int falling = fallStart(flow, stop - breath.start(), recording.samplesIn(scale * DECAY_WINDOW));
        // The time that a ventilator sets for a pause includes the closing of its valve.
        int closing = Math.min(stop - breath.start() - falling, recording.samplesIn(scale * SETTLING) / 2);
        if (release - stop < 2 || (release - stop + closing) / recording.rate() < shortest) {
            return Optional.empty();
        }
        int settled = stop + Math.min(recording.samplesIn(scale * SETTLING), (release - stop) / 4);
        int lead = recording.samplesIn(scale * BEFORE);
        int before = breath.start() + falling;
        boolean abrupt = (stop - before) / recording.rate() <= Math.max(scale * ABRUPT, 2 / recording.rate());
        double last = abrupt
                ? line(pressure, Math.max(breath.start(), before - lead), before + 1)
                        .predict(before)
                : pressure.slice(Math.max(breath.start(), before - recording.samplesIn(scale * DECAY_WINDOW)), stop)
                        .max();
        SimpleRegression decay =
                line(pressure, settled, Math.min(release, settled + recording.samplesIn(scale * DECAY_WINDOW)));
        SimpleRegression late = line(pressure, (stop + release) / 2, release);
        return Optional.of(new Hold(
                breath,
                new Span(stop, release),
                pressure.slice(breath.start(), release).max(),
                last,
                decay.predict(stop),
                pressure.mean(Math.max(settled, release - recording.samplesIn(scale * PLATEAU_WINDOW)), release),
                line(flow, Math.max(0, falling - lead), falling + 1).predict(falling),
                abrupt,
                late.getSlope() * recording.rate(),
                late.getSlopeStdErr() * recording.rate(),
                Math.hypot(
                        Math.sqrt(decay.getMeanSquareError() / decay.getN()),
                        decay.getSlopeStdErr() * (settled - stop + decay.getN() / 2.0))));
    }

    /** Where the flow leaves its course to stop: the point furthest above the chord across the last moments before. */
    private static int fallStart(Signal flow, int stop, int reach) {
        int from = Math.max(0, stop - reach);
        int to = Math.min(flow.size() - 1, stop);
        return IntStream.rangeClosed(from, to)
                .boxed()
                .max(Comparator.comparingDouble(
                        i -> flow.get(i) - (flow.get(to) - flow.get(from)) * (i - from) / Math.max(1, to - from)))
                .orElse(to);
    }

    /** The flow may be recorded late, so the pause ends where the pressure starts to fall, if that comes first. */
    private static int release(Recording recording, Signal pressure, Span still) {
        int reach = Math.min(still.length() / 2, recording.samplesIn(LATEST_FLOW));
        if (reach < 2) {
            return still.to();
        }
        SimpleRegression course = line(pressure, still.from() + still.length() / 4, still.to() - reach + 1);
        double tolerance =
                Math.max(3 * Math.sqrt(course.getMeanSquareError()), 0.005 * Math.abs(course.predict(still.to())));
        int release = still.to();
        while (release > still.to() - reach && pressure.get(release - 1) < course.predict(release - 1) - tolerance) {
            release--;
        }
        return release - 1;
    }

    private static SimpleRegression line(Signal signal, int from, int to) {
        SimpleRegression line = new SimpleRegression();
        for (int i = from; i < to; i++) {
            line.addData(i, signal.get(i));
        }
        return line;
    }
}
