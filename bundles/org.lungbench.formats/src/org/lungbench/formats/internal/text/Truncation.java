package org.lungbench.formats.internal.text;

/**
 * Notices a file that stops in the middle of its last row. That row has no line ending, and it has fewer cells than the
 * rows before, or fewer decimals in its last cell where those never varied.
 */
final class Truncation {
    static final int ROWS_STUDIED = 200;
    private static final int FEWEST_STUDIED = 5;
    private static final int VARIES = -1;

    private int rows;
    private int fewestCells = Integer.MAX_VALUE;
    private int tail;

    /** Learns from each row, and tells whether this one is cut short. */
    boolean isCut(TextLines line, Cells cells) {
        if (line.isTerminated()) {
            if (rows < ROWS_STUDIED) {
                fewestCells = Math.min(fewestCells, cells.used());
                tail = rows == 0 || tail == tail(cells) ? tail(cells) : VARIES;
                rows++;
            }
            return false;
        }
        return rows >= FEWEST_STUDIED && (cells.used() < fewestCells || tail(cells) < tail);
    }

    /** The number of characters from the decimal mark of the last cell on. */
    private static int tail(Cells cells) {
        String last = cells.used() == 0 ? "" : cells.text(cells.used() - 1);
        int mark = Math.max(last.lastIndexOf('.'), last.lastIndexOf(','));
        return mark < 0 || !Character.isDigit(last.charAt(Math.max(0, mark - 1))) ? 0 : last.length() - mark;
    }
}
