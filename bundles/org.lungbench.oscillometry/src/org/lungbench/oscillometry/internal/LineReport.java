package org.lungbench.oscillometry.internal;

import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.hipparchus.complex.Complex;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Range;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.oscillometry.internal.spectrum.Line;
import org.lungbench.oscillometry.internal.spectrum.Spectrum;

/** The rows, the warnings and the figure of measured lines. */
final class LineReport {
    private static final double LOW_COHERENCE = 0.9;

    /** A standard error of this part of the modulus is warned of. */
    private static final double UNCERTAIN = 0.05;

    /** Fewer segments give an SD too rough to weight a fit by. */
    private static final int FEWEST_FOR_ERROR = 8;

    private LineReport() {}

    /** Draws the rows of lines against their frequencies or their times. */
    static Figure figure(String title, Field axis, List<Row> rows) {
        Signal positions = Signal.of(rows, row -> row.number(axis.name()));
        return new Figure(title, axis, panel("resistance", positions, rows), panel("reactance", positions, rows));
    }

    static Row.Builder row(Row.Builder row, Line line, boolean overlapping) {
        // Neighbouring Hann windows correlate by 1/6, so four of them are worth three separate ones.
        double root = Math.sqrt(line.segments() * (overlapping ? 0.75 : 1));
        Complex error =
                line.segments() < FEWEST_FOR_ERROR ? Complex.NaN : line.sd().divide(root);
        return row.number("frequency", Range.FREQUENCY, line.hertz())
                .number("resistance", Range.RESISTANCE, line.resistance())
                .number("reactance", Range.SIGNED_RESISTANCE, line.reactance())
                .number("modulus", Range.RESISTANCE, line.impedance().norm())
                .number("elastance", Range.any(Unit.ELASTANCE), -2 * Math.PI * line.hertz() * line.reactance())
                .number("coherence", new Range(Unit.NONE, 0, 1), line.coherence())
                .number("resistance_sd", Range.RESISTANCE, line.sd().getReal())
                .number("reactance_sd", Range.RESISTANCE, line.sd().getImaginary())
                .number("resistance_se", Range.RESISTANCE, error.getReal())
                .number("reactance_se", Range.RESISTANCE, error.getImaginary());
    }

    static void explain(List<Line> lines, List<Spectrum> stretches, Result.Builder result) {
        Function<Predicate<Line>, String> where = test -> lines.stream()
                .filter(test)
                .map(line -> Numbers.brief(line.hertz()))
                .distinct()
                .collect(Collectors.joining(", "));
        String negative = where.apply(line -> line.resistance() < 0);
        if (!negative.isEmpty()) {
            String text = "The resistance is negative at " + negative + " Hz, which no passive lung gives. Suspect a"
                    + " delay between the channels, the sign of flow, or too large a value for the apparatus.";
            result.add(
                    Finding.warning(Cause.DELAY, text, Plausibility.STATE_DELAY).or(Cause.SIGN));
        }
        String incoherent = where.apply(line -> line.coherence() < LOW_COHERENCE);
        if (!incoherent.isEmpty()) {
            result.add(Finding.note(
                    Cause.NOISE,
                    "The coherence is under 0.9 at " + incoherent + " Hz. Nothing was excluded for that."));
        }
        String uncertain = where.apply(
                line -> line.sd().norm() > UNCERTAIN * line.impedance().norm() * Math.sqrt(line.segments()));
        if (!uncertain.isEmpty()) {
            result.warn(
                    Cause.NOISE,
                    "Over only " + Numbers.count(lines.get(0).segments(), "segment")
                            + ", noise or breathing leaves the impedance uncertain by more than 5 % at " + uncertain
                            + " Hz.");
        }
        if (stretches.stream().anyMatch(each -> each.unreferenced() > 0)) {
            result.warn(
                    Cause.CHANNEL,
                    "The tones do not keep their phase and no drive is recorded, so any breathing biases the result.",
                    Remedy.state(ImpedanceAnalysis.DRIVE, "names the drive's column"));
        }
        if (lines.stream().anyMatch(line -> line.segments() < 2)) {
            result.add(Finding.note(Cause.TOO_FEW, "There is only one period, so there is no coherence and no SD."));
        }
        for (Cause cause : List.of(Cause.GAP, Cause.CLIPPING)) {
            int count = stretches.stream()
                    .mapToInt(each -> Collections.frequency(each.skipped(), cause))
                    .sum();
            if (count > 0) {
                result.warn(
                        cause,
                        "Left out for " + (cause == Cause.GAP ? "gaps" : cause) + ": " + Numbers.count(count, "segment")
                                + ".");
            }
        }
    }

    private static Figure.Panel panel(String name, Signal hertz, List<Row> rows) {
        Signal values = Signal.of(rows, row -> row.number(name));
        Signal sd = Signal.of(rows, row -> row.number(name + "_sd"));
        // Each bar is two points and a break.
        double[] ends = {-1, 1, Double.NaN};
        Signal bars = Signal.generate(3 * rows.size(), i -> values.get(i / 3) + ends[i % 3] * sd.get(i / 3));
        return new Figure.Panel(
                name,
                Unit.RESISTANCE,
                new Figure.Series("± SD", Figure.Style.LINE, Signal.generate(bars.size(), i -> hertz.get(i / 3)), bars),
                new Figure.Series(name, Figure.Style.POINTS, hertz, values));
    }
}
