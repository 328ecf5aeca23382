package org.lungbench.formats.internal.text;

import java.util.function.Supplier;
import org.lungbench.core.reading.Column;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;

/** Gathers the cells of one column, as numbers or as clock times, and remembers the first that is neither. */
final class ColumnCollector {
    private final Heading heading;
    private final Signal.Builder values = new Signal.Builder();
    private final Clock clock = new Clock();
    private boolean hasNumbers;
    private boolean hasClock;
    private String fault = "";

    ColumnCollector(Heading heading) {
        this.heading = heading;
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

    void expect(int rows) {
        values.expect(rows);
    }

    void add(double value) {
        hasNumbers |= !hasClock && !Double.isNaN(value);
        values.add(value);
    }

    void addUnreadable(long line, Supplier<String> cause) {
        if (fault.isEmpty()) {
            fault = "line " + line + ", column '" + heading.name() + "': " + cause.get();
        }
        values.add(Double.NaN);
    }

    boolean hasValues() {
        return hasNumbers || hasClock;
    }

    Column column() {
        Column column =
                Column.of(heading.name(), heading.unit(), values.build()).withFault(fault);
        return hasClock ? column.withUnit("s").withRole(Role.TIME) : column;
    }

    boolean isNumeric() {
        return hasNumbers;
    }
}
