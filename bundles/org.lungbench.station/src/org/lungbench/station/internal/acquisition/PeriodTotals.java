package org.lungbench.station.internal.acquisition;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;
import org.lungbench.station.Alarm;

/** What was recorded in an hour or a day. */
final class PeriodTotals {
    private final List<Double> measured = new ArrayList<>();
    private final Map<Alarm.Kind, Long> alarms = new EnumMap<>(Alarm.Kind.class);
    private long samples;
    private long missing;
    private final DoubleSummaryStatistics pressures = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics flows = new DoubleSummaryStatistics();

    /** Takes a sample. A value that is missing is NaN. */
    void add(double pressure, double flow) {
        samples++;
        if (!Double.isNaN(pressure)) {
            pressures.accept(pressure);
        }
        if (!Double.isNaN(flow)) {
            flows.accept(Math.abs(flow));
        }
    }

    void skip(long count) {
        missing += count;
    }

    void measured(double value) {
        measured.add(value);
    }

    void alarms(Alarm.Kind kind, long count) {
        if (count > 0) {
            alarms.merge(kind, count, Long::sum);
        }
    }

    Map<Alarm.Kind, Long> alarms() {
        return alarms;
    }

    void add(PeriodTotals part) {
        measured.addAll(part.measured);
        part.alarms.forEach(this::alarms);
        samples += part.samples;
        missing += part.missing;
        pressures.combine(part.pressures);
        flows.combine(part.flows);
    }

    /** Adds its values to a row. The ventilation is the volume moved each way in a second. */
    Row.Builder describe(Row.Builder row, double rate, Optional<Field> live) {
        Signal values = Signal.generate(measured.size(), measured::get);
        live.ifPresent(
                field -> row.number(field.name(), field.unit(), values.median()).count("accepted", values.size()));
        return row.number("minute_ventilation", Unit.FLOW, flows.getSum() / flows.getCount() / 2)
                .number("mean_pressure", Unit.PRESSURE, pressures.getSum() / pressures.getCount())
                .number("peak_pressure", Unit.PRESSURE, pressures.getMax())
                .number("recorded", Unit.TIME, samples / rate)
                .number("missing", Unit.TIME, missing / rate)
                .count(
                        "alarms",
                        alarms.values().stream().mapToLong(Long::longValue).sum());
    }
}
