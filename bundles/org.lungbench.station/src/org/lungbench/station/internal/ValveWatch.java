package org.lungbench.station.internal;

import org.lungbench.core.LungbenchException;
import org.lungbench.station.Connection;

/**
 * Follows the valve as the device reports it, and notices when it disobeys. Times are in s on the device's
 * clock.
 */
final class ValveWatch {
    /** What a command and the valve's travel may add. */
    private static final double GRACE = 0.5;
    /** The analysis wants this much signal after the valve has reopened. */
    private static final double AFTERMATH = 0.3;

    private volatile boolean shut;
    private volatile long closures;
    private double deadline = Double.NaN;
    private double settled = Double.NaN;
    private boolean obeyed;

    boolean isShut() {
        return shut;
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
            obeyed = true;
            deadline = Double.isNaN(deadline) ? now + Connection.LONGEST_CLOSURE + GRACE : deadline;
        } else {
            deadline = Double.NaN;
            settled = now + AFTERMATH;
        }
        return true;
    }

    /** Returns true, once, when a closure is ready to be measured or has evidently not happened. */
    boolean isOver(double now) throws LungbenchException {
        if (now > deadline && obeyed) {
            throw new LungbenchException(
                    "the valve did not reopen by itself; it was told to open, and the session was" + " stopped");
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
