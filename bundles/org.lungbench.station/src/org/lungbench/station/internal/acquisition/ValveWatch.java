package org.lungbench.station.internal.acquisition;

import org.lungbench.core.LungbenchException;
import org.lungbench.core.units.Unit;
import org.lungbench.station.Alarm;
import org.lungbench.station.Connection;
import org.lungbench.station.internal.Alarms;

/**
 * Follows the valve as the device reports it, and notices when it disobeys. Times are in s on the device's
 * clock.
 */
final class ValveWatch {
    /** What a command and the valve's travel may add. */
    private static final double GRACE = 0.5;
    /** The analysis wants this much signal after the valve has reopened. */
    private static final double AFTERMATH = 0.3;

    /** What a device reports of its valve may be this far from what the flow shows. */
    private static final double REPORTING = 0.1;
    /** The time constant with which the flow is smoothed. */
    private static final double SMOOTHING = 0.01;
    /** A closure is judged by its flow if it lasts this long and begins at this flow in L/s. */
    private static final double SHORTEST_JUDGED = 0.06;

    private static final double LEAST_JUDGED_FLOW = 0.1;
    /** A valve that lets more than this part of the flow pass has not closed. */
    private static final double MOST_PASSING = 0.5;

    private final Alarms alarms;
    private final double weight;
    private double flow;
    private double flowBefore;
    private double leastFlow;
    private double closed;
    private double began;
    private double ended;
    private volatile boolean shut;
    private volatile long closures;
    private double deadline = Double.NaN;
    private double settled = Double.NaN;
    private boolean obeyed;

    ValveWatch(double rate, Alarms alarms) {
        this.alarms = alarms;
        weight = 1 - Math.exp(-1 / (rate * SMOOTHING));
    }

    /** Takes a sample of flow. */
    void observe(double sample) {
        if (!Double.isNaN(sample)) {
            flow += weight * (sample - flow);
            leastFlow = Math.min(leastFlow, Math.abs(flow));
        }
    }

    boolean isShut() {
        return shut;
    }

    /** Returns a time before the flow can have stopped for the latest closure. */
    double began() {
        return began - REPORTING;
    }

    /** Returns a time by which the latest closure has stopped the flow, if it did. */
    double ended() {
        return ended + REPORTING;
    }

    long closures() {
        return closures;
    }

    /** Returns whether a closure has been commanded and is not yet over. */
    boolean isBusy() {
        return !Double.isNaN(deadline) || !Double.isNaN(settled);
    }

    void commanded(double now, double hold) {
        deadline = now + hold + GRACE;
        began = now;
        ended = deadline;
        obeyed = false;
    }

    /** Takes the reported state, and returns whether it has changed. */
    boolean report(double now, boolean reported) {
        if (reported == shut) {
            return false;
        }
        shut = reported;
        if (reported) {
            closures++;
            closed = now;
            began = Double.isNaN(deadline) ? now : began;
            ended = now + Connection.LONGEST_CLOSURE;
            flowBefore = Math.abs(flow);
            leastFlow = flowBefore;
            obeyed = true;
            deadline = Double.isNaN(deadline) ? now + Connection.LONGEST_CLOSURE + GRACE : deadline;
        } else {
            deadline = Double.NaN;
            settled = now + AFTERMATH;
            ended = now;
            if (now - closed >= SHORTEST_JUDGED
                    && flowBefore >= LEAST_JUDGED_FLOW
                    && leastFlow > MOST_PASSING * flowBefore) {
                alarms.raise(
                        Alarm.Kind.VALVE,
                        "the device reported its valve closed, but the flow stayed above "
                                + Unit.FLOW.format(leastFlow));
            }
        }
        return true;
    }

    /** Returns true, once, when a closure is ready to be measured or has evidently not happened. */
    boolean isOver(double now) throws LungbenchException {
        if (now > deadline && obeyed) {
            throw new LungbenchException(
                    Alarm.Kind.VALVE.cause(),
                    "the valve did not reopen by itself; it was told to open, and the session was stopped");
        }
        if (now > deadline) {
            alarms.raise(Alarm.Kind.VALVE, "the valve was told to close, and the device never reported it closed");
        }
        if (now > deadline || now > settled && !shut) {
            deadline = Double.NaN;
            settled = Double.NaN;
            return true;
        }
        return false;
    }

    /** After a lost link, the device starts afresh with its valve open. */
    void reset() {
        shut = false;
        deadline = Double.NaN;
        settled = Double.NaN;
    }
}
