package org.lungbench.mechanics.internal.box;

import java.util.List;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Range;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;

/**
 * The rows and the medians of the quiet breaths in a box.
 *
 * @param frc for which their alveolar pressure was worked out, in L
 * @param panted whether panting has scaled that pressure. If not, the FRC is assumed, and cancels only in the specific
 *     resistance
 * @param leastLimited the part of an expiration from which it counts as flow-limited
 */
record BreathRows(QuietBreaths breaths, Recording recording, double frc, boolean panted, double leastLimited) {
    void addTo(Result.Builder result) {
        for (BoxBreath each : breaths.all()) {
            List<Finding> rejections = breaths.rejections(each);
            List<BoxBreath> own = rejections.isEmpty() ? List.of(each) : List.of();
            int first = each.breath().start();
            Span limited = each.limited();
            double start = limited.length() == 0 || own.isEmpty()
                    ? Double.NaN
                    : recording.time(first + each.late().from() + limited.from());
            Row.Builder row = Row.builder()
                    .number("time", Range.TIME, recording.time(first))
                    .text("kind", "breath")
                    .number("specific_resistance", LungVolumes.SPECIFIC_RESISTANCE, specificResistance(own));
            result.figure(BoxFigures.breath(each, rejections, recording)
                    .forRow(result.rows().size()));
            result.row(addMedians(row, own)
                    .number("limited_from", Range.TIME, start)
                    .verdict(rejections));
        }
    }

    double specificResistance(List<BoxBreath> some) {
        return frc * Signal.medianOf(some, BoxBreath::effectiveResistance);
    }

    Row.Builder addMedians(Row.Builder row, List<BoxBreath> some) {
        double part = Signal.medianOf(some, BoxBreath::limitedPart);
        double resistance = panted ? Signal.medianOf(some, BoxBreath::effectiveResistance) : Double.NaN;
        double limited = Signal.medianOf(some, each -> each.limited().length() / recording.rate());
        return row.number("effective_resistance", Range.RESISTANCE, resistance)
                .number("pressure_r_squared", Range.R_SQUARED, Signal.medianOf(some, BoxBreath::pressureRSquared))
                .number("flow_r_squared", Range.R_SQUARED, Signal.medianOf(some, BoxBreath::flowRSquared))
                .number("limited_time", Range.DURATION, limited)
                .flag("flow_limited", Double.isNaN(part) ? null : Boolean.valueOf(part >= leastLimited));
    }
}
