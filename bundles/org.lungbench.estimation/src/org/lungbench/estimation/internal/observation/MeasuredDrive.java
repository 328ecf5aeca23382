package org.lungbench.estimation.internal.observation;

import java.util.List;
import java.util.Map;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.simulation.Bench;
import org.lungbench.simulation.Protocol;
import org.lungbench.simulation.network.Branch;
import org.lungbench.simulation.network.Law;
import org.lungbench.simulation.network.TimedResistance;
import org.lungbench.simulation.network.Waveform;

/**
 * Drives a model with a measured signal. The lung starts at rest under the pressure {@code baseline}, and the drive's
 * own delay moves it earlier.
 *
 * @param jumps for each sample after which the drive jumps, at which part of the interval; all other samples are
 *     joined by straight lines
 */
record MeasuredDrive(Role role, Signal drive, double rate, double restingPressure, Map<Integer, Double> jumps)
        implements Protocol {
    static final String BASELINE = "baseline";
    static final String OFFSET = "flow_offset";
    private static final String OUTLET = "apparatus.rest";

    MeasuredDrive with(Signal otherDrive, Map<Integer, Double> otherJumps) {
        return new MeasuredDrive(role, otherDrive, rate, restingPressure, otherJumps);
    }

    private Waveform course(double delay) {
        Signal.Builder times = new Signal.Builder();
        Signal.Builder values = new Signal.Builder();
        for (int i = 0; i < drive.size(); i++) {
            times.add(i / rate - delay);
            values.add(drive.get(i));
            if (jumps.containsKey(i)) {
                for (int side = 0; side < 2; side++) {
                    times.add((i + jumps.getOrDefault(i, 0.0)) / rate - delay);
                    values.add(drive.get(i + side));
                }
            }
        }
        return Waveform.through(times.build(), values.build());
    }

    @Override
    public List<Setting<?>> settings() {
        Setting<Double> offset =
                Setting.number(OFFSET, Unit.FLOW, 0, -5, 5, "What the flow sensor reads at rest, or a steady leak");
        return role == Role.FLOW
                ? List.of(
                        Setting.number(
                                BASELINE,
                                Unit.PRESSURE,
                                restingPressure,
                                -1e6,
                                1e6,
                                "Pressure at which the lung rests at the start"),
                        offset)
                : List.of(offset);
    }

    @Override
    public void arrange(Settings settings, Bench bench) {
        Waveform course = course(settings.number(role + "_delay"));
        if (role == Role.PRESSURE) {
            bench.attach(new Branch.PressureSource(Branch.MOUTH, Branch.ATMOSPHERE, course));
        } else {
            // Never quite zero, so that the source keeps its state when the offset is.
            bench.attach(new Branch.FlowSource(Branch.ATMOSPHERE, Branch.MOUTH, course))
                    .attach(new Branch.FlowSource(
                            Branch.MOUTH,
                            Branch.ATMOSPHERE,
                            Waveform.constant(settings.number(OFFSET) + Double.MIN_NORMAL)))
                    .attach(new Branch.Governed(
                            Branch.MOUTH,
                            OUTLET,
                            TimedResistance.startingAt(1e-3)
                                    .hold(0, 1e3 * Law.SHUT)
                                    .build()))
                    .attach(new Branch.PressureSource(
                            OUTLET,
                            Branch.ATMOSPHERE,
                            Waveform.constant(settings.number(BASELINE) + Double.MIN_NORMAL)));
        }
        bench.fromRest().lasting((drive.size() - 1) / rate);
    }
}
