package org.lungbench.formats.internal.text;

import java.util.function.Supplier;
import org.lungbench.core.reading.Column;
import org.lungbench.core.reading.ColumnBuilder;
import org.lungbench.core.recording.Role;

/** Gathers the cells of one column, as numbers or as clock times, and remembers those that are neither. */
final class ColumnCollector {
    private final Heading heading;
    private final ColumnBuilder values;
    private final Clock clock = new Clock();
    private final Faults unreadable = new Faults();
    private boolean hasNumbers;
    private boolean hasClock;
    private int present;

    ColumnCollector(Heading heading, int columns) {
        this.heading = heading;
        values = new ColumnBuilder(columns);
    }

    /** Returns the value of a cell, NaN if it is blank, or {@link Cells#TEXT}. */
    double read(Cells cells, int cell) {
        double value = cells.number(cell);
        if (value == Cells.TEXT && !hasNumbers) {
            double seconds = clock.seconds(cells.text(cell));
            hasClock |= !Double.isNaN(seconds);
            return Double.isNaN(seconds) ? Cells.TEXT : seconds;
        }
        return hasClock && !Double.isNaN(value) ? Cells.TEXT : value;
    }

    void add(double value) {
        if (!Double.isNaN(value)) {
            hasNumbers |= !hasClock;
            present++;
        }
        values.add(value);
    }

    void addUnreadable(long line, Supplier<String> cause) {
        unreadable.add(values.size(), line, () -> "line " + line + ", column '" + heading.name() + "': " + cause.get());
        values.add(Double.NaN);
    }

    Faults unreadable() {
        return unreadable;
    }

    boolean hasValues() {
        return present > 0;
    }

    boolean isNumeric() {
        return hasNumbers;
    }

    /** Tells whether it has a value in most of so many rows, unlike a column of markers or notes. */
    boolean isFull(int rows) {
        return 2L * present > rows;
    }

    Column column() {
        Column column = Column.of(heading.name(), heading.unit(), values.build());
        return hasClock ? column.withUnit("s").withRole(Role.TIME) : column;
    }
}
