package org.lungbench.occlusion;

/**
 * One closure of the airway. Times are in seconds from the first sample.
 *
 * @param start when the flow begins to fall
 * @param shut when it has stopped
 * @param ringing for how long after that the flow sensor rings, or 0
 * @param end when the airway begins to reopen, or the recording ends
 * @param reopens false if the recording, or a gap in it, cuts the closure off
 * @param closedFlow what the flow sensor reads while it is closed, in L/s
 * @param before the flow and pressure just before it
 * @param step when the pressure steps
 * @since 1.1
 */
public record Occlusion(
        double start,
        double shut,
        double ringing,
        double end,
        boolean reopens,
        double closedFlow,
        Before before,
        Step step) {
    /**
     * The state just before a closure.
     *
     * @param time the last moment that neither signal has felt the closure
     * @param flow in L/s, relative to the reading while closed
     * @param flowError the standard error of that flow
     * @param pressure in Pa
     */
    public record Before(double time, double flow, double flowError, double pressure) {}

    /**
     * The fast part of the change in pressure.
     *
     * @param quarter when it reaches a quarter of its first peak
     * @param peak when it reaches that peak, or the end of its fast rise
     */
    public record Step(double quarter, double peak) {}

    /** Tells whether air was flowing out. */
    public boolean isExpiratory() {
        return before.flow() < 0;
    }

    /** Returns "expiration" or "inspiration". */
    public String phase() {
        return isExpiratory() ? "expiration" : "inspiration";
    }

    /** Returns 1 if the pressure must rise when the airway closes, and -1 if it must fall. */
    public int direction() {
        return isExpiratory() ? 1 : -1;
    }

    /** Returns how far a pressure lies from the one before closure, counted positive in the expected direction. */
    public double stepTo(double pressure) {
        return direction() * (pressure - before.pressure());
    }
}
