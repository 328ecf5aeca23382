package org.lungbench.core.reading;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.lungbench.core.InputException;
import org.lungbench.core.recording.Event;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;

/**
 * What a reader found in a file. Immutable.
 *
 * @since 1.0
 */
public final class RawTable {
    /** The most rows that a reader should keep in memory: more than a day at 1 kHz. */
    public static final int MAX_ROWS = 100_000_000;

    /**
     * The most rows of a table whose columns are not in memory, gaps included: 23 days at 1 kHz.
     *
     * @since 1.1
     */
    public static final int MAX_ROWS_ON_DEMAND = 2_000_000_000;

    // The fields are set only while a copy is made.
    private List<Column> columns = List.of();
    private double rate = Double.NaN;
    private double start;
    private Optional<LocalDateTime> began = Optional.empty();
    private boolean signKnown;
    private boolean slow;
    private List<Finding> findings = List.of();
    private List<Event> events = List.of();
    private IntFunction<String> places = row -> "row " + (row + 1);
    private Map<String, String> notes = Map.of();

    private RawTable() {}

    private RawTable copy(Consumer<RawTable> change) {
        RawTable copy = new RawTable();
        copy.columns = columns;
        copy.rate = rate;
        copy.start = start;
        copy.began = began;
        copy.signKnown = signKnown;
        copy.slow = slow;
        copy.findings = findings;
        copy.events = events;
        copy.places = places;
        copy.notes = notes;
        change.accept(copy);
        if (copy.columns.isEmpty()
                || copy.columns.stream().anyMatch(each -> each.values().size() != copy.size())) {
            throw new IllegalArgumentException("a table needs columns, all of one length");
        }
        return copy;
    }

    /**
     * Creates a table. Its columns must all have one length, or each {@linkplain Column#withRate a rate of its own}. In
     * that case they are shown at the fastest rate, and the platform takes the rate of the pressure and the flow.
     */
    public static RawTable of(List<Column> columns) {
        return new RawTable().withColumns(columns);
    }

    /**
     * Returns this table with other columns, for which the same holds as in {@link #of}.
     *
     * @since 1.1
     */
    public RawTable withColumns(List<Column> others) {
        List<Column.Sampling> own =
                others.stream().flatMap(column -> column.sampling().stream()).toList();
        if (own.isEmpty() || own.size() < others.size()) {
            return copy(table -> table.columns = List.copyOf(others));
        }
        double from = own.stream().mapToDouble(Column.Sampling::start).min().orElseThrow();
        double seconds = own.stream().mapToDouble(Column.Sampling::end).max().orElseThrow() - from;
        double fastest = own.stream()
                .mapToDouble(Column.Sampling::rate)
                .filter(hertz -> hertz * seconds <= MAX_ROWS_ON_DEMAND)
                .max()
                .orElse(MAX_ROWS_ON_DEMAND / seconds);
        return onGrid(others, fastest, from, (int) Math.round(seconds * fastest));
    }

    private RawTable onGrid(List<Column> own, double hertz, double from, int size) {
        return copy(table -> {
            table.columns =
                    own.stream().map(column -> column.onGrid(hertz, from, size)).toList();
            table.rate = hertz;
            table.start = from;
        });
    }

    /**
     * Returns this table with the rows that one of its columns has in the file, if its columns have their own rates.
     *
     * @since 1.1
     */
    public RawTable alignedWith(Column column) {
        return column.sampling()
                .map(own ->
                        onGrid(columns, own.rate(), own.start(), own.values().size()))
                .orElse(this);
    }

    /**
     * Joins parts of a recording, such as blocks, segments or files. Columns are matched by name, and converted to one
     * unit. What lies between the parts is missing.
     *
     * @param parts in order, each with a rate and a {@linkplain #withStart start}
     * @throws InputException if they overlap, or span too long a time
     * @since 1.1
     */
    public static RawTable joined(Path file, List<RawTable> parts) throws InputException {
        if (parts.size() == 1) {
            return parts.get(0);
        }
        List<Finding> found = new ArrayList<>();
        parts.forEach(part -> found.addAll(part.findings));
        return parts.get(0)
                .withColumns(new JoinedColumns(file, found).of(parts))
                .copy(table -> {
                    table.findings = found.stream().distinct().toList();
                    table.events =
                            parts.stream().flatMap(part -> part.events.stream()).toList();
                    table.signKnown = parts.stream().allMatch(part -> part.signKnown);
                });
    }

    /** Returns this table with each column changed. */
    public RawTable map(UnaryOperator<Column> change) {
        return copy(table -> table.columns = columns.stream().map(change).toList());
    }

    /** Returns this table with the sampling rate in Hz that the file states. It then needs no time column. */
    public RawTable withRate(double hertz) {
        return copy(table -> table.rate = hertz);
    }

    /**
     * Returns this table, which has a rate, with its first row at a time in s. Its events and findings move along.
     *
     * @since 1.1
     */
    public RawTable withStart(double seconds) {
        double shift = seconds - start;
        return copy(table -> {
            table.start = seconds;
            table.events = events.stream().map(event -> event.shifted(shift)).toList();
            table.findings = findings.stream()
                    .map(each -> each.during(each.from() + shift, each.to() + shift))
                    .toList();
            table.columns = columns.stream()
                    .map(column -> column.sampling()
                            .map(own -> column.withValues(own.values())
                                    .withRate(own.rate(), own.start() + shift)
                                    .onGrid(rate, seconds, size()))
                            .orElse(column))
                    .toList();
        });
    }

    /**
     * Returns this table with the date and time of its first row, by which files are joined.
     *
     * @since 1.1
     */
    public RawTable withBeginning(LocalDateTime moment) {
        return copy(table -> table.began = Optional.of(moment));
    }

    /**
     * Returns this table with its annotations or comments, whose times are on its own clock.
     *
     * @since 1.1
     */
    public RawTable withEvents(List<Event> noted) {
        return copy(table -> table.events = List.copyOf(noted));
    }

    /**
     * Returns this table with the promise that its format logs slow signals too, so that times which give a rate under
     * {@link ImportOptions#MIN_RATE} are no sign of a wrong unit.
     *
     * @since 1.1
     */
    public RawTable withSlowRatesAllowed() {
        return copy(table -> table.slow = true);
    }

    /** Returns this table with the promise that its format always has inspiration positive. */
    public RawTable withInspirationPositive() {
        return copy(table -> table.signKnown = true);
    }

    /** Returns this table with one more warning, in plain words. */
    public RawTable withWarning(String warning) {
        return with(Finding.warning(Cause.OTHER, warning));
    }

    /**
     * Returns this table with one more finding, whose times are on its own clock.
     *
     * @since 1.2
     */
    public RawTable with(Finding finding) {
        return withFindings(List.of(finding));
    }

    /**
     * Returns this table with further findings.
     *
     * @since 1.2
     */
    public RawTable withFindings(List<Finding> more) {
        return copy(table ->
                table.findings = Stream.concat(findings.stream(), more.stream()).toList());
    }

    /** Returns this table with a way to name the place of a row in the file, such as "line 12". */
    public RawTable withPlaces(IntFunction<String> placeOfRow) {
        return copy(table -> table.places = placeOfRow);
    }

    /**
     * Returns the time of the first row in s, if it has a rate.
     *
     * @since 1.1
     */
    public double start() {
        return start;
    }

    /**
     * Returns the date and time of the first row, if the file states them.
     *
     * @since 1.1
     */
    public Optional<LocalDateTime> beginning() {
        return began;
    }

    /**
     * Returns its annotations or comments.
     *
     * @since 1.1
     */
    public List<Event> events() {
        return events;
    }

    /**
     * Tells whether its rate may be under {@link ImportOptions#MIN_RATE}.
     *
     * @since 1.1
     */
    public boolean allowsSlowRates() {
        return slow;
    }

    /** Returns the columns, in the file's order. */
    public List<Column> columns() {
        return columns;
    }

    /** Returns the number of rows. */
    public int size() {
        return columns.get(0).values().size();
    }

    /** Returns the stated sampling rate in Hz, or NaN. */
    public double rate() {
        return rate;
    }

    /** Tells whether the format fixes inspiration as positive. */
    public boolean isInspirationPositive() {
        return signKnown;
    }

    /**
     * Returns what the reader assumed or found wrong.
     *
     * @since 1.2
     */
    public List<Finding> findings() {
        return findings;
    }

    /** Names the place in the file of a row, counted from 0. */
    public String place(int row) {
        return places.apply(row);
    }

    /** Adds something that the file says of itself, such as its calibration. It goes into the provenance. */
    public RawTable withNote(String key, String text) {
        Map<String, String> more = new LinkedHashMap<>(notes);
        more.put(key, text);
        return copy(table -> table.notes = Collections.unmodifiableMap(more));
    }

    /** Returns what the file says of itself. */
    public Map<String, String> notes() {
        return notes;
    }
}
