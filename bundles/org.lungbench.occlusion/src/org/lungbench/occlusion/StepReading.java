package org.lungbench.occlusion;

import java.util.List;

/**
 * What an algorithm read from one occlusion.
 *
 * @param flow the flow that the step is divided by, in L/s with inspiration positive
 * @param base the pressure that the step is taken from
 * @param top the pressure that it is taken to
 * @param construction the line or curve that led there, or nothing
 * @param ringing whether ringing has visibly moved the result
 * @since 1.1
 */
public record StepReading(double flow, Point base, Point top, List<Point> construction, boolean ringing) {
    /** A pressure in Pa at a time in seconds from the first sample. */
    public record Point(double time, double pressure) {}

    /** Copies the construction. */
    public StepReading {
        construction = List.copyOf(construction);
    }

    /** Takes the step from the pressure just before a closure to another, over the flow just before it. */
    public static StepReading to(Point top, Occlusion occlusion) {
        return new StepReading(
                occlusion.before().flow(),
                new Point(occlusion.start(), occlusion.before().pressure()),
                top,
                List.of(),
                false);
    }

    /** Returns the step, which is positive when it opposes the flow as it must. */
    public double step() {
        return -Math.signum(flow) * (top.pressure() - base.pressure());
    }

    /** Returns the step over the size of the flow, in Pa·s/L. */
    public double resistance() {
        return step() / Math.abs(flow);
    }
}
