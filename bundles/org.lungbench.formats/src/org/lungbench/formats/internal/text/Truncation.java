package org.lungbench.formats.internal.text;

import org.lungbench.core.InputException;

/**
 * Notices a file that stops in the middle of its last row. That row has no line ending, and it has fewer cells than the
 * rows before, or fewer decimals in its last cell where those never varied.
 */
final class Truncation {
    static final int ROWS_STUDIED = 200;
    private static final int VARIES = -1;

    private int rows;
    private int fewestCells = Integer.MAX_VALUE;
    private int tail;

    void check(TextLines line, Cells cells) throws InputException {
        if (line.isTerminated()) {
            if (rows < ROWS_STUDIED) {
                fewestCells = Math.min(fewestCells, cells.used());
                tail = rows == 0 || tail == tail(cells) ? tail(cells) : VARIES;
                rows++;
            }
        } else if (rows >= 5 && (cells.used() < fewestCells || tail(cells) < tail)) {
            throw new InputException(
                    line.file(),
                    line.number(),
                    "the file is truncated: it ends in the middle of this row; delete the row to read the rest");
        }
    }

    /** The number of characters from the decimal mark of the last cell on. */
    private static int tail(Cells cells) {
        String last = cells.used() == 0 ? "" : cells.text(cells.used() - 1);
        int mark = Math.max(last.lastIndexOf('.'), last.lastIndexOf(','));
        return mark < 0 || !Character.isDigit(last.charAt(Math.max(0, mark - 1))) ? 0 : last.length() - mark;
    }
}
