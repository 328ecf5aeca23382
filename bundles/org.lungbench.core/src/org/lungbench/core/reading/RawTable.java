package org.lungbench.core.reading;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * What a reader found in a file. Immutable.
 *
 * @since 1.0
 */
public final class RawTable {
    /** The most rows that a recording may have, gaps included: more than a day at 1 kHz. */
    public static final int MAX_ROWS = 100_000_000;

    private final List<Column> columns;
    private final double rate;
    private final boolean signKnown;
    private final List<String> warnings;
    private final IntFunction<String> places;
    private final Map<String, String> notes;

    private RawTable(
            List<Column> columns,
            double rate,
            boolean signKnown,
            List<String> warnings,
            IntFunction<String> places,
            Map<String, String> notes) {
        if (columns.stream().map(column -> column.values().size()).distinct().count() != 1) {
            throw new IllegalArgumentException("a table needs columns, all of one length");
        }
        this.columns = List.copyOf(columns);
        this.rate = rate;
        this.signKnown = signKnown;
        this.warnings = List.copyOf(warnings);
        this.places = places;
        this.notes = notes;
    }

    /** Creates a table of columns that all have one length. */
    public static RawTable of(List<Column> columns) {
        return new RawTable(columns, Double.NaN, false, List.of(), row -> "row " + (row + 1), Map.of());
    }

    /** Returns this table with each column changed. */
    public RawTable map(UnaryOperator<Column> change) {
        return new RawTable(columns.stream().map(change).toList(), rate, signKnown, warnings, places, notes);
    }

    /** Returns this table with the sampling rate in Hz that the file states. It then needs no time column. */
    public RawTable withRate(double hertz) {
        return new RawTable(columns, hertz, signKnown, warnings, places, notes);
    }

    /** Returns this table with the promise that its format always has inspiration positive. */
    public RawTable withInspirationPositive() {
        return new RawTable(columns, rate, true, warnings, places, notes);
    }

    /** Returns this table with one more warning. */
    public RawTable withWarning(String warning) {
        return new RawTable(
                columns,
                rate,
                signKnown,
                Stream.concat(warnings.stream(), Stream.of(warning)).toList(),
                places,
                notes);
    }

    /** Returns this table with a way to name the place of a row in the file, such as "line 12". */
    public RawTable withPlaces(IntFunction<String> placeOfRow) {
        return new RawTable(columns, rate, signKnown, warnings, placeOfRow, notes);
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

    /** Returns the reader's warnings. */
    public List<String> warnings() {
        return warnings;
    }

    /** Names the place in the file of a row, counted from 0. */
    public String place(int row) {
        return places.apply(row);
    }

    /** Adds something that the file says of itself, such as its calibration. It goes into the provenance. */
    public RawTable withNote(String key, String text) {
        Map<String, String> more = new LinkedHashMap<>(notes);
        more.put(key, text);
        return new RawTable(columns, rate, signKnown, warnings, places, Collections.unmodifiableMap(more));
    }

    /** Returns what the file says of itself. */
    public Map<String, String> notes() {
        return notes;
    }
}
