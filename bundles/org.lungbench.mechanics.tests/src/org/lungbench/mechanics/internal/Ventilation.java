package org.lungbench.mechanics.internal;

import java.util.function.DoubleBinaryOperator;
import org.lungbench.core.recording.Channel;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.units.Unit;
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

    double expiration = 4;
    /** The factor on the resistance in expiration. */
    double expiratoryFactor = 1;
    /** The breath whose expiration ends in a hold of 2 s. */
    int expiratoryHold = -1;
    /** The breath whose expiration lasts only 0.1 s. */
    int doubleTrigger = -1;
    /** The muscles' pull in Pa, from the breath's number and the time since its start, which may be negative. */
    DoubleBinaryOperator muscles = (breath, time) -> 0;
    /** The chest wall's part of the elastance, which gives an oesophageal pressure if it is above 0. */
    double chestWall;

    Recording record(int breaths) {
        Signal.Builder pleural = new Signal.Builder();
        int breath = -1;
        double start = 0.5 - 1 - pause - expiration;
        Signal.Builder pressures = new Signal.Builder();
        Signal.Builder flows = new Signal.Builder();
        double volume = 0;
        double stress = 0;
        double step = 1 / rate / SUBSTEPS;
        for (long i = 0; breath < breaths; i++) {
            double open = 1 + pause + (breath >= 0 && breath == doubleTrigger ? 0.1 : expiration);
            double period = open + (breath >= 0 && breath == expiratoryHold ? 2 : 0);
            double phase = i * step + step / 2 - start;
            double pull = muscles.applyAsDouble(breath, phase) + muscles.applyAsDouble(breath + 1, phase - period);
            double recoil = volume / compliance + stress - pull;
            double own = phase < 1 ? resistance : expiratoryFactor * resistance;
            double flow = phase < 1
                    ? FLOW
                    : phase < 1 + pause || phase > open && period > open
                            ? 0
                            : -2 * recoil / (own + Math.sqrt(own * own + 4 * rohrer * Math.abs(recoil)));
            if (i % SUBSTEPS == SUBSTEPS / 2) {
                flows.add(flow);
                pressures.add(PEEP + recoil + (own + rohrer * Math.abs(flow)) * flow);
                pleural.add(chestWall * volume / compliance - pull);
            }
            volume += step * (flow - (phase < 1 + pause ? leak * (PEEP + recoil) : 0));
            stress += step * (viscoResistance * flow - stress) / viscoTime;
            if (phase + step >= period) {
                breath++;
                start += period;
            }
        }
        Recording.Builder recording = Recording.builder(rate)
                .pressure(Analyses.noisy(pressures.build(), 2, 1))
                .flow(Analyses.noisy(flows.build(), 0.003, 2));
        if (chestWall > 0) {
            recording.channel(new Channel("Pes", Role.OTHER, Unit.PRESSURE, Analyses.noisy(pleural.build(), 3, 3)));
        }
        return recording.build();
    }

    /** Returns half a sine of some depth between two times, and 0 outside. */
    static double pull(double depth, double time, double from, double to) {
        return time > from && time < to ? depth * Math.sin(Math.PI * (time - from) / (to - from)) : 0;
    }
}
