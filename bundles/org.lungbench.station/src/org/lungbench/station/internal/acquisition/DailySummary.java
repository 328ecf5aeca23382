package org.lungbench.station.internal.acquisition;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiConsumer;
import java.util.function.LongFunction;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.station.Alarm;
import org.lungbench.station.Instrument;
import org.lungbench.station.internal.Alarms;

/**
 * Sums up each day of the calendar, with a row for each hour. The day so far is handed on at the end of every hour,
 * once the session has lasted an hour. The acquisition's thread feeds it.
 */
public final class DailySummary {
    private static final double HOUR = 3600;

    /** What a summary is made from, besides the samples. */
    public record Sources(Instrument instrument, Map<String, String> owner, Optional<Field> live, Provenance origin) {}

    private final Sources of;
    private final LongFunction<Instant> timeOf;
    private final Alarms alarms;
    private final BiConsumer<LocalDate, Result> outlet;
    private final int pressure;
    private final int flow;
    private final double rate;
    private final Queue<Double> measured = new ConcurrentLinkedQueue<>();
    private final List<Row> hours = new ArrayList<>();
    private Map<Alarm.Kind, Long> alarmsBefore = Map.of();
    private PeriodTotals day = new PeriodTotals();
    private PeriodTotals hour = new PeriodTotals();
    private Optional<ZonedDateTime> hourBegan = Optional.empty();
    /** The number of the next sample, and of the first one of the next hour. */
    private long position;

    private long hourEnds;
    /** Samples up to this number were counted as missing before the acquisition knew how many are. */
    private long countedUpTo;

    public DailySummary(Sources of, LongFunction<Instant> timeOf, Alarms alarms, BiConsumer<LocalDate, Result> outlet) {
        this.of = of;
        this.timeOf = timeOf;
        this.alarms = alarms;
        this.outlet = outlet;
        pressure = of.instrument().indexOf(Role.PRESSURE);
        flow = of.instrument().indexOf(Role.FLOW);
        rate = of.instrument().rate();
    }

    /** Takes an accepted value of the live analysis, on any thread. */
    public void measured(double value) {
        measured.add(value);
    }

    public void add(double[] sample) {
        if (position >= hourEnds) {
            nextHour(position);
        }
        hour.add(pressure < 0 ? Double.NaN : sample[pressure], flow < 0 ? Double.NaN : sample[flow]);
        position++;
    }

    public void skip(long count) {
        reach(position + count);
        position += count;
    }

    /** Counts the samples below a number as missing, so that a day without a link gets its summary too. */
    public void reach(long number) {
        countedUpTo = Math.max(countedUpTo, position);
        while (countedUpTo < number) {
            if (countedUpTo >= hourEnds) {
                nextHour(countedUpTo);
            }
            long end = Math.min(number, hourEnds);
            hour.skip(end - countedUpTo);
            countedUpTo = end;
        }
    }

    /** The host's clock may be a little behind the hour that the count of samples has reached. */
    private void nextHour(long sample) {
        ZonedDateTime now = timeOf.apply(sample).atZone(ZoneId.systemDefault());
        ZonedDateTime next = (hourBegan.isEmpty() ? now : now.plusMinutes(1)).truncatedTo(ChronoUnit.HOURS);
        if (!hourBegan.equals(Optional.of(next))) {
            endHour(sample);
        }
        if (hourBegan.isPresent() && !hourBegan.get().toLocalDate().equals(next.toLocalDate())) {
            day = new PeriodTotals();
            hours.clear();
        }
        hourBegan = Optional.of(next);
        long millisLeft = Duration.between(now, next.plusHours(1)).toMillis();
        hourEnds = sample + Math.max(1, Math.round(millisLeft * rate / 1000));
    }

    /** Ends the last hour of the session. */
    public void close() {
        endHour(Math.max(position, countedUpTo));
    }

    private void endHour(long sample) {
        if (hourBegan.isEmpty()) {
            return;
        }
        while (!measured.isEmpty()) {
            hour.measured(measured.remove());
        }
        Map<Alarm.Kind, Long> counts = alarms.counts();
        counts.forEach((kind, count) -> hour.alarms(kind, count - alarmsBefore.getOrDefault(kind, 0L)));
        alarmsBefore = counts;
        hours.add(hour.describe(Row.builder().count("hour", hourBegan.get().getHour()), rate, of.live())
                .build());
        day.add(hour);
        hour = new PeriodTotals();
        boolean endsDay = hourBegan.get().getHour() == LocalTime.MAX.getHour() && sample >= hourEnds;
        if (sample >= HOUR * rate || endsDay) {
            outlet.accept(hourBegan.get().toLocalDate(), result(hourBegan.get().toLocalDate()));
        }
    }

    private Result result(LocalDate date) {
        Result.Builder result = Result.builder();
        result.summary().text("date", date.toString());
        of.owner().forEach(result.summary()::text);
        day.describe(result.summary(), rate, of.live());
        hours.forEach(row -> result.row(Row.builder().all(row)));
        day.alarms()
                .forEach((kind, count) -> result.warn(
                        kind.cause(), "The alarm " + kind + " was raised " + Numbers.count(count, "time") + "."));
        alarms.active()
                .forEach(alarm -> result.warn(
                        alarm.kind().cause(), "The alarm " + alarm.kind() + " is still active: " + alarm.text() + "."));
        List<Figure.Panel> panels = hours.get(0).fields().stream()
                .filter(field ->
                        !field.unit().equals(Unit.NONE) && !field.name().equals("recorded"))
                .filter(field -> !Double.isNaN(column(field.name()).max()))
                .map(field -> new Figure.Panel(
                        field,
                        List.of(new Figure.Series(
                                field.name(), Figure.Style.POINTS, column("hour"), column(field.name())))))
                .toList();
        result.figure(new Figure("Each hour of " + date, new Field("hour"), panels, OptionalInt.empty()));
        return result.build("station day", of.origin());
    }

    private Signal column(String name) {
        return Signal.of(hours, row -> row.number(name));
    }
}
