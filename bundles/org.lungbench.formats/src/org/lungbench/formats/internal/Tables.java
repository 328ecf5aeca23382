package org.lungbench.formats.internal;

import java.nio.file.Path;
import org.lungbench.core.InputException;
import org.lungbench.core.reading.RawTable;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.units.Unit;
import org.lungbench.formats.internal.text.Cells;

/** What the readers of binary formats share. */
public final class Tables {
    public static final long MAX_CELLS = 300_000_000;

    private Tables() {}

    /** Refuses a table that is past the limits, before any memory is taken for it. */
    public static void requireRoom(Path file, double rows, int columns) throws InputException {
        if (rows > RawTable.MAX_ROWS || columns > Cells.MAX_CELLS || rows * columns > MAX_CELLS) {
            throw new InputException(
                    file,
                    "the table is too large: the limits are " + RawTable.MAX_ROWS + " rows, " + Cells.MAX_CELLS
                            + " columns and " + MAX_CELLS + " cells");
        }
    }

    public static boolean isRespiratory(String unit) {
        return Unit.parse(unit)
                .filter(known -> known.isCompatible(Unit.PRESSURE) || known.isCompatible(Unit.FLOW))
                .isPresent();
    }

    /** Interpolates linearly, and holds the value from the last usable sample on. */
    public static double between(Signal signal, double position, int last) {
        int left = (int) position;
        double part = position - left;
        return part == 0 || left >= last
                ? signal.get(left)
                : signal.get(left) + part * (signal.get(left + 1) - signal.get(left));
    }
}
