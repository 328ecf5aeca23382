package org.lungbench.oscillometry.internal.indices;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Range;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.oscillometry.internal.spectrum.Excitation;
import org.lungbench.oscillometry.internal.spectrum.Line;
import org.lungbench.oscillometry.internal.spectrum.Oscillation;

/**
 * Puts the indices of one spectrum, or their medians over several, into a summary, and says why any is missing.
 */
public record IndexSummary(List<Indices> all) {
    private record Index(String name, String label, Range range, ToDoubleFunction<Indices> value) {}

    private static final List<Index> AT_TONES = List.of(
            new Index("r5", "R5", Range.RESISTANCE, each -> each.resistance(5)),
            new Index("r20", "R20", Range.RESISTANCE, each -> each.resistance(20)),
            new Index("r5_r20", "R5−R20", Range.SIGNED_RESISTANCE, each -> each.resistance(5) - each.resistance(20)),
            new Index("x5", "X5", Range.SIGNED_RESISTANCE, each -> each.reactance(5)),
            new Index("r19", "R19", Range.RESISTANCE, each -> each.resistance(19)),
            new Index("r5_r19", "R5−R19", Range.SIGNED_RESISTANCE, each -> each.resistance(5) - each.resistance(19)),
            new Index("r7", "R7", Range.RESISTANCE, each -> each.resistance(7)),
            new Index("x7", "X7", Range.SIGNED_RESISTANCE, each -> each.reactance(7)));

    private double median(ToDoubleFunction<Indices> index) {
        return Signal.medianOf(all, index);
    }

    /** Adds them, with the number of periods and their length in s. */
    public Row.Builder addTo(Row.Builder summary, int periods, double period) {
        double area = median(Indices::reactanceArea);
        summary.number("elastance", Range.ELASTANCE, median(Indices::elastance));
        AT_TONES.forEach(index -> summary.number(index.name(), index.range(), median(index.value())));
        return summary.number("ax", Range.ELASTANCE, area)
                .number("ax_from", Range.FREQUENCY, Double.isNaN(area) ? Double.NaN : median(Indices::areaStart))
                .number("resonance", Range.FREQUENCY, median(Indices::resonance))
                .count("periods", periods)
                .number("period", Range.DURATION, period);
    }

    public void explain(List<Line> lines, Result.Builder result) {
        Line lowest = Collections.min(lines, Comparator.comparingDouble(Line::hertz));
        Line highest = Collections.max(lines, Comparator.comparingDouble(Line::hertz));
        boolean single = all.stream().allMatch(each -> each.lines().size() == 1);
        List<String> missing = new ArrayList<>(AT_TONES.stream()
                .filter(index -> Double.isNaN(median(index.value())))
                .map(Index::label)
                .toList());
        if (single) {
            missing.addAll(List.of("resonance", "AX"));
        } else if (Double.isNaN(median(Indices::resonance))) {
            String text = "There is no resonance and no AX, because the reactance is "
                    + (lowest.reactance() < 0
                            ? "still negative at the highest tone, " + Unit.FREQUENCY.format(highest.hertz())
                            : "already positive at the lowest tone, " + Unit.FREQUENCY.format(lowest.hertz()))
                    + ".";
            // A ventilator's slow tones are not meant to reach the resonance.
            result.add(
                    lowest.hertz() < Oscillation.BREATHING
                            ? Finding.note(Excitation.TONES, text)
                            : Finding.withheld(Excitation.TONES, text));
        } else if (Double.isNaN(median(Indices::reactanceArea))) {
            missing.add("AX");
        }
        if (!missing.isEmpty()) {
            result.add(Finding.note(
                    Excitation.TONES,
                    "The tones do not give " + String.join(", ", missing) + ": "
                            + (single
                                    ? "there is only one, at " + Unit.FREQUENCY.format(lowest.hertz()) + "."
                                    : "they reach from " + Numbers.brief(lowest.hertz()) + " to "
                                            + Unit.FREQUENCY.format(highest.hertz())
                                            + ", and nothing is estimated beyond them or across a wide gap.")));
        }
        if (Double.isNaN(median(Indices::elastance))) {
            result.add(Finding.withheld(
                    Excitation.TONES,
                    "There is no elastance, because the reactance is not negative at the lowest tone."));
        }
    }
}
