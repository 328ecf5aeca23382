package org.lungbench.estimation.internal.observation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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

    /** The part of its interval after which a jump is one SD early, if every moment in the interval is as likely. */
    private static final double EARLY = 0.5 - 1 / Math.sqrt(12);

    /** Upwards and downwards. */
    private static final List<Integer> DIRECTIONS = List.of(1, -1);

    /** A change is a jump if it is so many times as large as the changes beside it, and as the noise. */
    private static final double OVER_NEIGHBOURS = 4;

    private static final double OVER_NOISE = 10;

    /** It must also be this part of the drive's range, so that the steps of a converter do not count. */
    private static final double LEAST_PART = 0.05;

    /** Returns it with the noise of a seed added or subtracted, on its samples and on the moments of its jumps. */
    MeasuredDrive noisier(double noise, int seed, int sign) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Signal noisier = drive.map(value -> value + sign * noise * random.nextGaussian());
        Map<Integer, Double> moments = new HashMap<>();
        for (int direction : DIRECTIONS) {
            findJumps(noise, direction)
                    .forEach(sample -> moments.put(sample, 0.5 + sign * (random.nextDouble() - 0.5)));
        }
        return new MeasuredDrive(role, noisier, rate, restingPressure, moments);
    }

    /**
     * Returns it with its rising jumps early, and with its falling ones, if it has any. A jump may lie anywhere between
     * two samples. A ventilator repeats itself, so that error may be the same in every breath, and not average out.
     */
    List<MeasuredDrive> withEarlierJumps(double noise) {
        return DIRECTIONS.stream()
                .map(direction -> findJumps(noise, direction).stream().collect(Collectors.toMap(i -> i, i -> EARLY)))
                .filter(moments -> !moments.isEmpty())
                .map(moments -> new MeasuredDrive(role, drive, rate, restingPressure, moments))
                .toList();
    }

    /** Returns the samples after which a drive jumps upwards for a direction of 1, or downwards for -1. */
    private List<Integer> findJumps(double noise, int direction) {
        double least = Math.max(OVER_NOISE * noise, LEAST_PART * (drive.max() - drive.min()));
        return IntStream.range(0, drive.size() - 1)
                .filter(i -> direction * change(i) > Math.max(least, OVER_NEIGHBOURS * beside(i)))
                .boxed()
                .toList();
    }

    /** A rise that takes up to one interval usually spreads over two, so the changes beside a pair count. */
    private double beside(int after) {
        return Math.min(
                Math.max(Math.abs(change(after - 2)), Math.abs(change(after + 1))),
                Math.max(Math.abs(change(after - 1)), Math.abs(change(after + 2))));
    }

    private double change(int after) {
        return after < 0 || after + 1 >= drive.size() ? 0 : drive.get(after + 1) - drive.get(after);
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
            // Never quite zero, so that each source keeps its state when its setting is.
            Waveform offset = Waveform.constant(settings.number(OFFSET) + Double.MIN_NORMAL);
            Waveform baseline = Waveform.constant(settings.number(BASELINE) + Double.MIN_NORMAL);
            Law outlet =
                    TimedResistance.startingAt(1e-3).hold(0, 1e3 * Law.SHUT).build();
            bench.attach(new Branch.FlowSource(Branch.ATMOSPHERE, Branch.MOUTH, course))
                    .attach(new Branch.FlowSource(Branch.MOUTH, Branch.ATMOSPHERE, offset))
                    .attach(new Branch.Governed(Branch.MOUTH, OUTLET, outlet))
                    .attach(new Branch.PressureSource(OUTLET, Branch.ATMOSPHERE, baseline));
        }
        bench.fromRest().lasting((drive.size() - 1) / rate);
    }
}
