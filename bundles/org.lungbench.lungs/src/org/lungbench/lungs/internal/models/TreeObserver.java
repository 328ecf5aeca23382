package org.lungbench.lungs.internal.models;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Result;
import org.lungbench.core.units.Unit;
import org.lungbench.simulation.ModelObserver;
import org.lungbench.simulation.network.Branch;
import org.lungbench.simulation.network.Gauge;

/**
 * Shows the pressure in each generation of a branching tree, and how evenly its units are ventilated. Means and spreads
 * are weighted by the part of the lung that each airway serves.
 */
final class TreeObserver implements ModelObserver {

    /** The figure against time has at most so many lines. */
    private static final int MOST_LINES = 6;

    private static final int BINS = 24;

    /** The histogram spans at least this range of relative ventilation. */
    private static final double LEAST_RANGE = 0.02;

    /** Below this swing of the tissue's pressure, in Pa, the lung has not moved. */
    private static final double LEAST_SWING = 1e-3;

    private final Branches tree;
    private final int units;
    private final Signal.Builder times = new Signal.Builder();

    /** The mean pressure at the end of each generation, and then in the alveoli. */
    private final List<Signal.Builder> means;

    /** The extremes of the pressure across each unit's compliance, whose swing is its ventilation per volume. */
    private final double[] lowest;

    private final double[] highest;

    /** The pressures at the moment of the largest flow in the trachea. */
    private final double[] atPeak;

    private double peakFlow = -1;

    TreeObserver(Branches tree) {
        this.tree = tree;
        units = tree.firstTerminal();
        means = Stream.generate(Signal.Builder::new).limit(tree.depth() + 1L).toList();
        lowest = new double[units];
        highest = new double[units];
        Arrays.fill(lowest, Double.POSITIVE_INFINITY);
        Arrays.fill(highest, Double.NEGATIVE_INFINITY);
        atPeak = new double[tree.count() + units];
    }

    /**
     * The airways come in the order of their numbers, then the alveoli, then the compliances of the units, and last the
     * flow.
     */
    @Override
    public List<Gauge> gauges() {
        List<Gauge> gauges = new ArrayList<>();
        for (int n = 1; n <= tree.count(); n++) {
            gauges.add(new Gauge("airway", "", BranchingTree.end(n), Branch.ATMOSPHERE));
        }
        for (int n = units; n <= tree.count(); n++) {
            gauges.add(new Gauge("alveoli", "", BranchingTree.alveoli(n), Branch.ATMOSPHERE));
        }
        for (int n = units; n <= tree.count(); n++) {
            gauges.add(new Gauge("recoil", "", BranchingTree.tissue(n), TreeSurroundings.PLEURA));
        }
        gauges.add(new Gauge("flow", "L1", "", ""));
        return gauges;
    }

    /** Returns the index among the gauges at which a generation starts. The one after the last is the alveoli. */
    private static int start(int level) {
        return (1 << level) - 1;
    }

    private int width(int level) {
        return Math.min(1 << level, units);
    }

    private double mean(double[] pressures, int level) {
        double sum = 0;
        for (int k = 0, width = width(level); k < width; k++) {
            sum += tree.served(width + k) * pressures[start(level) + k];
        }
        return sum;
    }

    @Override
    public void observe(double time, double[] values) {
        times.add(time);
        for (int level = 0; level <= tree.depth(); level++) {
            means.get(level).add(mean(values, level));
        }
        double flow = Math.abs(values[values.length - 1]);
        if (flow > peakFlow) {
            peakFlow = flow;

            System.arraycopy(values, 0, atPeak, 0, atPeak.length);
        }
        for (int k = 0; k < units; k++) {
            lowest[k] = Math.min(lowest[k], values[atPeak.length + k]);
            highest[k] = Math.max(highest[k], values[atPeak.length + k]);
        }
    }

    @Override
    public void describe(Result.Builder result) {
        result.summary().count("airways", tree.count());
        result.figure(againstTime()).figure(alongTheTree());
        double mean = IntStream.range(0, units)
                .mapToDouble(k -> tree.served(units + k) * (highest[k] - lowest[k]))
                .sum();
        if (mean < LEAST_SWING) {
            result.summary().number("ventilation_cv", Unit.FRACTION, Double.NaN);
            result.add(Finding.withheld(Cause.SCALE, "The lung hardly moved, so its ventilation has no spread."));
            return;
        }
        Signal relative = Signal.generate(units, k -> (highest[k] - lowest[k]) / mean);
        double variance = IntStream.range(0, units)
                .mapToDouble(k -> tree.served(units + k) * Math.pow(relative.get(k) - 1, 2))
                .sum();
        result.summary().number("ventilation_cv", Unit.FRACTION, Math.sqrt(variance));
        result.figure(histogram(relative));
    }

    private Figure againstTime() {
        Signal time = times.build();
        List<Figure.Series> lines = IntStream.range(0, MOST_LINES)
                .map(line -> Math.round((float) line * tree.depth() / (MOST_LINES - 1)))
                .distinct()
                .mapToObj(level -> new Figure.Series(
                        level == tree.depth() ? "alveoli" : "generation " + level,
                        Figure.Style.LINE,
                        time,
                        means.get(level).build()))
                .toList();
        return new Figure(
                "Mean pressure by generation",
                new Field("time", Unit.TIME),
                new Figure.Panel(new Field("pressure", Unit.PRESSURE), lines));
    }

    private Figure alongTheTree() {
        Signal all = Signal.of(atPeak);
        IntFunction<Signal> of = level -> all.slice(start(level), start(level) + width(level));
        return new Figure(
                "Pressure at peak flow, from trachea to alveoli",
                new Field("generation", Unit.NONE),
                new Figure.Panel(
                        "pressure",
                        Unit.PRESSURE,
                        byLevel(
                                "highest",
                                Figure.Style.DASHED,
                                level -> of.apply(level).max()),
                        byLevel("mean", Figure.Style.LINE, level -> mean(atPeak, level)),
                        byLevel(
                                "lowest",
                                Figure.Style.DASHED,
                                level -> of.apply(level).min())));
    }

    private Figure.Series byLevel(String name, Figure.Style style, IntToDoubleFunction pressure) {
        int levels = tree.depth() + 1;
        return new Figure.Series(
                name, style, Signal.generate(levels, level -> level), Signal.generate(levels, pressure));
    }

    private Figure histogram(Signal relative) {
        double from = Math.min(relative.min(), 1 - LEAST_RANGE / 2);
        double width = (Math.max(relative.max(), 1 + LEAST_RANGE / 2) - from) / BINS;
        double[] parts = new double[BINS];
        for (int k = 0; k < units; k++) {
            parts[Math.min(BINS - 1, (int) ((relative.get(k) - from) / width))] += tree.served(units + k);
        }
        // Each edge of a bin has two points, which draw the step from one bin to the next.
        int points = 2 * (BINS + 1);
        return new Figure(
                "Spread of ventilation",
                new Field("ventilation_over_mean", Unit.NONE),
                new Figure.Panel(
                        "part_of_the_lung",
                        Unit.FRACTION,
                        new Figure.Series(
                                "units",
                                Figure.Style.LINE,
                                Signal.generate(points, i -> from + width * (i >> 1)),
                                Signal.generate(points, i -> i == 0 || i == points - 1 ? 0 : parts[(i - 1) / 2]))));
    }
}
