package org.lungbench.mechanics.internal.hold;

import java.util.Optional;
import org.hipparchus.stat.regression.SimpleRegression;
import org.lungbench.core.breaths.Breath;
import org.lungbench.core.breaths.Breathing;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.mechanics.internal.BreathAnalysis;

/**
 * The state of the lung at the end of an expiration. Pressures are in Pa.
 *
 * @param peep the airway pressure while the expiratory valve is open
 * @param flow the expiratory flow that remains, in L/s and positive, or 0 if the lung has emptied
 * @param trapped the volume that would still leave if the expiration went on, in L, or NaN if the flow does not tell
 * @param restingPressure the airway pressure that would then be reached
 * @param hold the end-expiratory hold that follows, if there is one
 */
record EndExpiration(double peep, double flow, double trapped, double restingPressure, Optional<Pause> hold) {
    /** A flow under this part of the breath's mean inspiratory flow cannot be told from the sensor's offset. */
    private static final double STILL = 0.03;

    /** The next inspiration already bends the last part of an expiration: this time, in s, or this part of it. */
    private static final double EDGE = 0.06;

    private static final double EDGE_PART = 0.12;

    /** The time constant counts if its standard error is under this part of it. */
    private static final double PRECISION = 0.2;

    /**
     * No lung needs more than this many expiratory times for one time constant; a flow that steady has another cause.
     */
    private static final double SLOWEST = 4;

    /** The pressure of an end-expiratory hold lies this far above PEEP, in Pa; a PEEP valve wavers by less. */
    private static final double LEAST_RISE = 80;

    private static final int FEWEST = 4;

    /**
     * An end-expiratory hold.
     *
     * @param span its samples
     * @param pressure the total PEEP, which is the pressure at its end
     * @param swing how far the pressure moves during its second half
     */
    record Pause(Span span, double pressure, double swing) {}

    /**
     * Reads an expiration, or the last part of one, unless it is too short or samples are missing.
     *
     * @param breath a breath next to it, which gives the scale of flows and times
     * @param shortest the least duration of a hold, in s
     */
    static Optional<EndExpiration> of(
            Recording recording, Signal pressure, Breathing breathing, Span span, Breath breath, double shortest) {
        int edge = Math.min(recording.samplesIn(EDGE), (int) (EDGE_PART * span.length()));
        Span usable = new Span(span.from(), span.to() - edge);
        if (usable.length() < FEWEST) {
            return Optional.empty();
        }
        double band = STILL * breath.inspiredVolume() * recording.rate() / (breath.inspirationEnd() - breath.start());
        Optional<Pause> hold = hold(recording, pressure, breathing, usable, band, shortest);
        int end = hold.map(each -> each.span().from()).orElse(span.to());
        Span late = hold.isPresent()
                ? new Span((span.from() + end) / 2, Math.max((span.from() + end) / 2, end - edge))
                : new Span(Math.min((span.from() + end) / 2, usable.to() - FEWEST), usable.to());
        double peep = BreathAnalysis.endExpiratory(
                recording, pressure, hold.isPresent() ? late.to() : end, end - span.from());
        Signal flow = breathing.flow(late).map(each -> -each);
        double last = flow.mean(3 * flow.size() / 4, flow.size());
        if (Double.isNaN(peep + last)) {
            return Optional.empty();
        }
        if (last < band) {
            return Optional.of(new EndExpiration(peep, 0, 0, peep, hold));
        }
        // A passive expiration is a line of flow against volume, which reaches zero flow at the resting volume.
        Signal expired = breathing.volume(new Span(late.from(), end)).map(each -> -each);
        SimpleRegression flowLine = new SimpleRegression();
        SimpleRegression pressureLine = new SimpleRegression();
        for (int i = 0; i < flow.size(); i++) {
            flowLine.addData(expired.get(i), flow.get(i));
            pressureLine.addData(expired.get(i), pressure.get(late.from() + i));
        }
        double timeConstant = -1 / flowLine.getSlope();
        double resting = flowLine.getIntercept() * timeConstant;
        boolean known = timeConstant > 0
                && flowLine.getSlopeStdErr() * timeConstant < PRECISION
                && timeConstant * recording.rate() < SLOWEST * (breath.end() - breath.expirationStart());
        double trapped = known ? Math.max(0, resting - expired.max()) : Double.NaN;
        // The expiratory valve's own resistance raises the airway pressure for as long as air flows.
        boolean falls = trapped > 0 && pressureLine.getSlope() < -3 * pressureLine.getSlopeStdErr();
        return Optional.of(new EndExpiration(peep, last, trapped, falls ? pressureLine.predict(resting) : peep, hold));
    }

    /** A hold is a last stretch without flow whose pressure lies above that just before. */
    private static Optional<Pause> hold(
            Recording recording, Signal pressure, Breathing breathing, Span span, double band, double shortest) {
        int half = Math.max(1, recording.samplesIn(shortest) / 8);
        Signal flow = breathing.flow(span).movingMean(half);
        int still = flow.size();
        while (still > 0 && Math.abs(flow.get(still - 1)) < band) {
            still--;
        }
        if (flow.size() - still < recording.samplesIn(shortest) || still < FEWEST + 2 * half) {
            return Optional.empty();
        }
        Signal smooth = pressure.slice(span).movingMean(half);
        Signal late = smooth.slice((still + smooth.size()) / 2, smooth.size());
        double level = late.slice(late.size() / 2, late.size()).median();

        int before = still - 2 * half - 1;
        double open = smooth.slice(Math.max(0, before - 2 * half), before + 1).median();
        return level - open > Math.max(LEAST_RISE, late.max() - late.min())
                ? Optional.of(
                        new Pause(new Span(span.from() + still - half, span.to()), level, late.max() - late.min()))
                : Optional.empty();
    }

    /** Tells whether another expiration ends in the same way, so that the same gas is trapped. */
    boolean isLike(EndExpiration other, double tolerance) {
        return Math.abs(peep - other.peep) < Math.max(LEAST_RISE, tolerance * peep / 2)
                && Math.abs(flow - other.flow) <= tolerance * Math.max(flow, other.flow);
    }
}
