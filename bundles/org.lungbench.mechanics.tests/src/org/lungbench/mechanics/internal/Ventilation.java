package org.lungbench.mechanics.internal;

import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.testing.Analyses;

/** Simulates volume-controlled ventilation of a lung with a viscoelastic element, by small steps. */
final class Ventilation {
    static final double PEEP = 500;
    static final double FLOW = 0.5;
    private static final int SUBSTEPS = 20;

    double rate = 200;
    double resistance = 800;
    double rohrer;
    double compliance = 4e-4;
    double viscoResistance;
    double viscoTime = 0.4;
    double pause = 1;
    /** The conductance of a leak from the lung, in L/s for each Pa. */
    double leak;

    Recording record(int breaths) {
        double period = 1 + pause + 4;
        Signal.Builder pressures = new Signal.Builder();
        Signal.Builder flows = new Signal.Builder();
        double volume = 0;
        double stress = 0;
        double step = 1 / rate / SUBSTEPS;
        for (long i = 0; i < (breaths * period + 0.5) * rate * SUBSTEPS; i++) {
            double phase = (i * step + period - 0.5 + step / 2) % period;
            double recoil = volume / compliance + stress;
            double flow = phase < 1
                    ? FLOW
                    : phase < 1 + pause
                            ? 0
                            : -2
                                    * recoil
                                    / (resistance + Math.sqrt(resistance * resistance + 4 * rohrer * Math.abs(recoil)));
            if (i % SUBSTEPS == SUBSTEPS / 2) {
                flows.add(flow);
                pressures.add(PEEP + recoil + (resistance + rohrer * Math.abs(flow)) * flow);
            }
            volume += step * (flow - (phase < 1 + pause ? leak * (PEEP + recoil) : 0));
            stress += step * (viscoResistance * flow - stress) / viscoTime;
        }
        return Analyses.recording(
                rate, Analyses.noisy(pressures.build(), 2, 1), Analyses.noisy(flows.build(), 0.003, 2));
    }
}
