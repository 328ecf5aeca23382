package org.lungbench.devices.internal.simulated;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.DoubleStream;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.simulation.Effort;
import org.lungbench.simulation.network.Law;

/** A volume-controlled ventilator with a relief valve, which gives way to flows that are queued for it. */
final class LiveVentilator implements Law {
    private static final Setting<Double> TIDAL_VOLUME =
            Setting.number("tidal_volume", Unit.VOLUME, 0.5, 1e-6, 3, "ventilated: tidal volume");
    static final Setting<Double> PEEP =
            Setting.number("peep", Unit.PRESSURE, 500, 0, 3000, "ventilated: pressure at which the lung rests");
    static final List<Setting<?>> SETTINGS = List.of(TIDAL_VOLUME, PEEP);
    /** Times in s: before the first breath, and for the flow to start and to stop. */
    private static final double LEAD = 0.5;

    private static final double RAMP = 0.02;

    /** The pressure in Pa, above PEEP, at which the relief valve opens, and the width of its onset. */
    private static final double RELIEF = 6000;

    private static final double ONSET = 100;
    /** The conductance of either open valve, in L/s/Pa. */
    private static final double OPEN = 0.02;

    private final double tidalVolume;
    private final double period;
    private final double inspiration;
    private final Deque<Double> queue = new ArrayDeque<>();
    private double cycleStart = LEAD;
    private double from;
    private double to = 1;
    private double flowFrom;
    private double flowTo;
    private double outlet = OPEN;

    LiveVentilator(Settings settings) {
        tidalVolume = settings.get(TIDAL_VOLUME);
        period = settings.get(Effort.PERIOD);
        inspiration = settings.get(Effort.INSPIRATION);
    }

    void play(Signal flows) {
        DoubleStream.of(flows.toArray()).forEach(queue::add);
    }

    void stopPlaying() {
        queue.clear();
    }

    /** Sets the course between two samples, and returns whether the expiratory valve has moved. */
    boolean plan(double now, double next) {
        double before = outlet;
        from = now;
        to = next;
        flowFrom = flowTo;
        if (queue.isEmpty()) {
            double phase = next < cycleStart ? period : (next - cycleStart) % period;
            flowTo = tidalVolume
                    / (inspiration - RAMP)
                    * Math.max(0, Math.min(1, Math.min(phase, inspiration - phase) / RAMP));
            outlet = phase < inspiration ? 0 : OPEN;
        } else {
            flowTo = queue.remove();
            outlet = 0;
            cycleStart = next + period - inspiration;
        }
        return outlet != before;
    }

    @Override
    public double residual(double drop, double flow, double sensed, double time) {
        double over = drop - RELIEF;
        double relief = OPEN * ONSET * (Math.max(0, over / ONSET) + Math.log1p(Math.exp(-Math.abs(over / ONSET))));
        double pumped = flowFrom + (flowTo - flowFrom) * Math.max(0, Math.min(1, (time - from) / (to - from)));
        return drop * outlet + relief - pumped - flow;
    }
}
