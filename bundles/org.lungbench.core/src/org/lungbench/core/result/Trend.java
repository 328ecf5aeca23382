package org.lungbench.core.result;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.units.Unit;

/**
 * The period over which the rows of a long result are summarised. Each period gets the number of its rows, and the
 * median over the accepted ones of each value that the result's summary has too.
 *
 * @since 1.1
 */
public enum Trend {
    /** Each minute of the recording's clock. */
    MINUTE(Duration.ofMinutes(1)),
    /** Each hour. */
    HOUR(Duration.ofHours(1)),
    /** Each day. */
    DAY(Duration.ofDays(1));

    /** A recording gets a trend unasked from this length on, in s. */
    private static final double SHORTEST = 1800;

    /** That trend has the shortest period of which there are at most this many. */
    private static final int MOST_PERIODS = 200;

    private static final int MOST_PANELS = 4;
    private static final Field TIME = new Field("time", Unit.TIME);
    private static final String ACCEPTED = "accepted";

    private final double seconds;

    Trend(Duration length) {
        seconds = length.toSeconds();
    }

    /** Returns the period that suits a recording of some length in s, unless that is too short for a trend. */
    public static Optional<Trend> suiting(double duration) {
        return duration < SHORTEST
                ? Optional.empty()
                : Optional.of(Stream.of(values())
                        .filter(each -> duration <= MOST_PERIODS * each.seconds)
                        .findFirst()
                        .orElse(DAY));
    }

    /** Returns the name in lower case, as users see it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Periods without rows are listed too, between the first and the last that have some. */
    List<Row> of(Result result) {
        NavigableMap<Long, List<Row>> periods = result.rows().stream()
                .filter(row -> !Double.isNaN(row.number(TIME.name())))
                .collect(Collectors.groupingBy(
                        row -> (long) Math.floor(row.number(TIME.name()) / seconds),
                        TreeMap::new,
                        Collectors.toList()));
        if (periods.isEmpty()) {
            return List.of();
        }
        List<Field> columns = result.columns();
        List<Field> measures = result.summary().fields().stream()
                .filter(field -> columns.contains(field) && !field.unit().equals(Unit.NONE) && !field.equals(TIME))
                .toList();
        boolean judged = columns.contains(new Field(ACCEPTED));
        return LongStream.rangeClosed(periods.firstKey(), periods.lastKey())
                .mapToObj(period -> {
                    List<Row> all = periods.getOrDefault(period, List.of());
                    List<Row> accepted = all.stream()
                            .filter(row -> !judged || row.is(ACCEPTED))
                            .toList();
                    Row.Builder row = Row.builder()
                            .number(TIME.name(), Unit.TIME, period * seconds)
                            .count(toString(), period)
                            .count("rows", all.size());
                    if (judged) {
                        row.count(ACCEPTED, accepted.size());
                    }
                    measures.forEach(
                            field -> row.number(field, column(accepted, field).median()));
                    return row.build();
                })
                .toList();
    }

    Optional<Figure> figure(List<Row> table) {
        Signal middles = column(table, TIME).map(start -> start + seconds / 2);
        List<Figure.Panel> panels = table.get(0).fields().stream()
                .filter(field -> !field.unit().equals(Unit.NONE)
                        && !field.equals(TIME)
                        && !Double.isNaN(column(table, field).max()))
                .limit(MOST_PANELS)
                .map(field -> new Figure.Panel(
                        field,
                        List.of(new Figure.Series("median", Figure.Style.POINTS, middles, column(table, field)))))
                .toList();
        return panels.isEmpty()
                ? Optional.empty()
                : Optional.of(new Figure("Trend by " + this, TIME, panels, OptionalInt.empty()));
    }

    private static Signal column(List<Row> rows, Field field) {
        return Signal.generate(rows.size(), i -> rows.get(i).number(field.name()));
    }
}
