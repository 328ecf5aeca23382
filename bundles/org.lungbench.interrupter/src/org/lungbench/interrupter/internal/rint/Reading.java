package org.lungbench.interrupter.internal.rint;

import java.util.List;

/**
 * What an algorithm read from one occlusion.
 *
 * @param flow the flow that the step is divided by, in L/s with inspiration positive
 * @param base the pressure that the step is taken from
 * @param top the pressure that it is taken to
 * @param construction the line or curve that led there, or nothing
 * @param ringing whether ringing has visibly moved the result
 */
record Reading(double flow, Point base, Point top, List<Point> construction, boolean ringing) {
    /** A pressure in Pa at a time in seconds from the first sample. */
    record Point(double time, double pressure) {}

    /** Returns the step, which is positive when it opposes the flow as it must. */
    double step() {
        return -Math.signum(flow) * (top.pressure() - base.pressure());
    }

    double resistance() {
        return step() / Math.abs(flow);
    }
}
