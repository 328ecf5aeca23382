package org.lungbench.formats.internal.xlsx;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.CellAddress;

/** Gives merged cells their text. */
final class MergedCells {
    private static final Pattern RANGE = Pattern.compile("([A-Z]{1,3}\\d{1,7}):[A-Z]{1,3}(\\d{1,7})");

    private MergedCells() {}

    /** Repeats the text of each merged cell in the other rows that it covers, unless they are empty. */
    static void fillDown(List<String> ranges, List<List<String>> rows) {
        for (String merged : ranges) {
            Matcher range = RANGE.matcher(merged);
            if (!range.matches()) {
                continue;
            }
            CellAddress top = new CellAddress(range.group(1));
            int column = top.getColumn();
            for (int r = top.getRow() + 1; r < Math.min(rows.size(), Integer.parseInt(range.group(2))); r++) {
                List<String> row = new ArrayList<>(rows.get(r));
                if (column < rows.get(top.getRow()).size() && row.stream().anyMatch(cell -> !cell.isEmpty())) {
                    row.addAll(Collections.nCopies(Math.max(0, column + 1 - row.size()), ""));
                    row.set(column, rows.get(top.getRow()).get(column));
                    rows.set(r, row);
                }
            }
        }
    }
}
