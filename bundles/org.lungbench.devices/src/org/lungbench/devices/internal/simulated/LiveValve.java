package org.lungbench.devices.internal.simulated;

import org.lungbench.core.LungbenchException;
import org.lungbench.core.settings.Settings;
import org.lungbench.simulation.Interrupter;
import org.lungbench.simulation.network.Law;
import org.lungbench.simulation.network.TimedResistance;

/** An interrupter whose schedule is replaced by each command. */
final class LiveValve implements Law {
    private final Settings settings;
    private final double closing;
    private TimedResistance schedule;
    private double reopens = Double.NEGATIVE_INFINITY;

    LiveValve(Settings settings) throws LungbenchException {
        this.settings = settings;
        closing = settings.number("closing");
        schedule = Interrupter.schedule(settings);
    }

    /** Starts to close now, and to reopen after a time. */
    void shut(double now, double seconds) throws LungbenchException {
        double hold = Math.max(0, seconds - closing);
        schedule = Interrupter.schedule(settings.with("hold", hold), now);
        reopens = now + closing + hold;
    }

    void open(double now) throws LungbenchException {
        if (isShut(now)) {
            shut(now - closing, 0);
        }
    }

    boolean isShut(double time) {
        return time < reopens - 1e-7;
    }

    @Override
    public double residual(double drop, double flow, double sensed, double time) {
        return schedule.residual(drop, flow, sensed, time);
    }

    @Override
    public void slopes(double drop, double flow, double sensed, double time, double[] slopes) {
        schedule.slopes(drop, flow, sensed, time, slopes);
    }

    @Override
    public double nextEvent(double time) {
        return schedule.nextEvent(time);
    }

    @Override
    public double constantResistance(double time) {
        return schedule.constantResistance(time);
    }
}
