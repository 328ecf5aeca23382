package org.lungbench.headless.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.lungbench.core.extensions.ExtensionPoint;

/** Lays out cells in columns. */
final class TextTable {
    private final List<List<String>> rows = new ArrayList<>();
    private final BitSet rightAligned = new BitSet();

    /** Lists the contributions to a point, with their names. */
    static TextTable of(ExtensionPoint<?> point) {
        TextTable table = new TextTable();
        point.usable().forEach(each -> table.add(List.of(each.id(), each.name())));
        return table;
    }

    /** Returns it as a part of the help, or nothing if it is empty. */
    String under(String title) {
        return rows.isEmpty() ? "" : "\n" + title + ":\n" + render();
    }

    void add(List<String> cells) {
        rows.add(cells.stream().map(TextTable::plain).toList());
    }

    /** Text from a file must not steer the terminal. */
    static String plain(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }

    void alignRight(int column) {
        rightAligned.set(column);
    }

    String render() {
        int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
        for (List<String> row : rows) {
            for (int i = 0; i < row.size(); i++) {
                widths[i] = Math.max(widths[i], row.get(i).length());
            }
        }
        StringBuilder text = new StringBuilder();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < row.size(); i++) {
                String padding = " ".repeat(widths[i] - row.get(i).length());
                line.append("  ").append(rightAligned.get(i) ? padding + row.get(i) : row.get(i) + padding);
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }
}
