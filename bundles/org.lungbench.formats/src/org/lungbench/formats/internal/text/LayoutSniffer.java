package org.lungbench.formats.internal.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.lungbench.core.InputException;
import org.lungbench.core.Progress;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;

/** Finds the dialect under which the first lines of a file are most nearly all numbers, then the rows above them. */
record LayoutSniffer(Path file, List<String> lines, List<String> sample, Dialect dialect, Cells cells) {
    private static final int MOST_LINES = 2000;
    private static final int MOST_CHARACTERS = 1 << 21;
    private static final int LINES_SCORED = 60;
    private static final int HEADER_REACH = 6;
    /** The earlier wins a tie. */
    private static final String SEPARATORS = "\t;|, ";

    /** Returns the one for the dialect that explains the most. */
    static LayoutSniffer best(Path file, TextSource source) throws IOException, InputException {
        List<String> lines = new ArrayList<>();
        List<String> sample = new ArrayList<>();
        try (TextLines text = source.open(Progress.NONE)) {
            int characters = 0;
            while (lines.size() < MOST_LINES
                    && characters < MOST_CHARACTERS
                    && sample.size() < 4 * LINES_SCORED
                    && text.next()) {
                String line = text.text();
                lines.add(line);
                characters += line.length();
                if (!Layout.isComment(line)
                        && line.chars().filter(Character::isDigit).count()
                                > line.chars().filter(Character::isLetter).count() / 2) {
                    sample.add(line);
                }
            }
        }
        if (lines.stream().allMatch(String::isBlank)) {
            throw new InputException(file, "the file is empty");
        }
        // The first lines with numbers may still belong to the preamble.
        List<String> scored = sample.subList(Math.max(0, sample.size() - LINES_SCORED), sample.size());
        LayoutSniffer best = null;
        double bestScore = 0;
        for (char separator : SEPARATORS.toCharArray()) {
            for (Dialect dialect : List.of(new Dialect(separator, '.'), new Dialect(separator, ','))) {
                LayoutSniffer candidate = new LayoutSniffer(file, lines, scored, dialect, new Cells(dialect));
                double score = candidate.score();
                if (score > bestScore) {
                    best = candidate;
                    bestScore = score;
                }
            }
        }
        if (best == null) {
            throw new InputException(
                    file,
                    "no rows of numbers were found"
                            + (lines.size() < MOST_LINES ? "" : " in its first " + MOST_LINES + " lines"));
        }
        return best;
    }

    /** Counts the characters that this dialect explains: those of each value, and the separator after it. */
    private double score() {
        double score = 0;
        for (String line : sample) {
            cells.split(line);
            for (int cell = 0; cell < cells.count(); cell++) {
                // Between "12,345" as one number and as two, two are likelier.
                score += cells.isValue(cell) ? cells.length(cell) + 1.01 : 0;
            }
        }
        // Spaces also split the words of a remark, and may find a number there.
        return dialect.separator() == ' ' ? 0.9 * score : score;
    }

    Layout layout() throws InputException {
        int width = (int) Signal.medianOf(sample, line -> cells.split(line).count());
        int values = (int) Signal.of(sample, this::values).quantile(0.25);
        if (width > Cells.MAX_CELLS) {
            throw new InputException(file, "it has more columns than the limit of " + Cells.MAX_CELLS);
        }
        int first = 0;
        while (first < lines.size() && !startsData(first, width, Math.max(1, values))) {
            first++;
        }
        if (first == lines.size()) {
            throw new InputException(
                    file, "no table of numbers was found in its first " + Numbers.count(lines.size(), "line"));
        }
        requireClearDecimals(first);
        List<String> preamble = List.copyOf(lines.subList(0, first));
        int used = sample.stream()
                .mapToInt(line -> Math.min(width, cells.split(line).used()))
                .max()
                .orElse(width);
        return new Layout(dialect, first + 1, headings(preamble, used, width), preamble);
    }

    private int values(String line) {
        cells.split(line);
        return (int) IntStream.range(0, cells.count()).filter(cells::isValue).count();
    }

    /** Data starts at a row of the table's width that is mostly values, unless a header follows close behind it. */
    private boolean startsData(int index, int width, int usualValues) {
        String line = lines.get(index);
        int values = values(line);
        if (Layout.isComment(line) || cells.count() < width && values < usualValues || 2 * values <= usualValues) {
            return false;
        }
        for (int next = index + 1; next < Math.min(lines.size() - 1, index + HEADER_REACH); next++) {
            if (!Layout.isComment(lines.get(next))
                    && values(lines.get(next)) == 0
                    && cells.used() >= Math.max(2, usualValues)
                    && IntStream.range(0, cells.used()).allMatch(cell -> cells.number(cell) == Cells.TEXT)) {
                return false;
            }
        }
        return true;
    }

    /** A column of whole numbers and of ones like 1,234 could have decimals or thousands. */
    private void requireClearDecimals(int first) throws InputException {
        Pattern grouped =
                Pattern.compile("-?[1-9]\\d{0,2}" + Pattern.quote(String.valueOf(dialect.decimal())) + "\\d{3}");
        Map<Integer, String> suspects = new TreeMap<>();
        Set<Integer> whole = new HashSet<>();
        for (int index = first; index < lines.size(); index++) {
            List<String> texts = cells.split(lines.get(index)).texts();
            for (int cell = 0; cell < texts.size(); cell++) {
                String text = texts.get(cell);
                if (grouped.matcher(text).matches()) {
                    suspects.putIfAbsent(cell, "line " + (index + 1) + ": '" + text + "'");
                } else if (text.indexOf(dialect.decimal()) >= 0 && Double.isFinite(cells.number(cell))) {
                    return;
                } else if (text.matches("-?\\d{2,3}")) {
                    whole.add(cell);
                }
            }
        }
        suspects.keySet().retainAll(whole);
        if (!suspects.isEmpty()) {
            throw new InputException(
                    file,
                    suspects.values().iterator().next() + " could have decimals or a thousands separator;"
                            + " save the file without thousands separators");
        }
    }

    private List<Heading> headings(List<String> preamble, int used, int width) throws InputException {
        List<String> units = List.of();
        int reach = HEADER_REACH;
        for (int index = preamble.size() - 1; index >= 0 && reach > 0; index--) {
            List<String> row = headerCells(preamble.get(index));
            if (row.isEmpty() || String.join("", row).matches("[-=_*:`]*")) {
                continue;
            }
            reach--;
            if (units.isEmpty() && isUnits(row)) {
                units = row;
            } else if (row.size() >= used && (row.size() <= width || dialect.separator() != ' ')) {
                return combine(row, units, row.size());
            } else if (row.size() > 1 && reach == HEADER_REACH - 1 && !Layout.isComment(preamble.get(index))) {
                List<Heading> partial = combine(row, units, row.size());
                if (partial.stream()
                        .anyMatch(heading -> Unit.parse(heading.unit()).isPresent())) {
                    String fault = "the header names " + Numbers.count(row.size(), "column") + ", but the rows have ";
                    String hint = "; numbers with a decimal comma need semicolons or tabs between them";
                    throw new InputException(file, index + 1, fault + width + (dialect.separator() == ',' ? hint : ""));
                }
            }
        }
        return combine(List.of(), units, used);
    }

    private List<String> headerCells(String line) {
        String text = Layout.isComment(line) ? line.replaceFirst("^\\s*(#+|//|%+) *", "") : line;
        List<String> row = cells.split(text).texts();
        if (dialect.separator() != ' ') {
            return row;
        }
        // Between spaces, a unit in brackets belongs to the name before it.
        List<String> joined = new ArrayList<>();
        for (String cell : row) {
            if (cell.matches("[\\[(].*") && !joined.isEmpty() && !row.get(0).matches("[\\[(].*")) {
                joined.set(joined.size() - 1, joined.get(joined.size() - 1) + " " + cell);
            } else {
                joined.add(cell);
            }
        }
        return joined;
    }

    private static boolean isUnits(List<String> row) {
        long known = row.stream()
                .filter(cell -> Unit.parse(Heading.unitIn(cell)).isPresent())
                .count();
        return known > 0
                && 2 * known >= row.stream().filter(cell -> !cell.matches("-?")).count()
                && row.stream().noneMatch(cell -> cell.matches("(?i).*(flow|press).*"));
    }

    private static List<Heading> combine(List<String> names, List<String> units, int count) {
        List<Heading> headings = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Heading heading = Heading.of(i < names.size() ? names.get(i) : "");
            String unit = heading.unit().isEmpty() && i < units.size() ? Heading.unitIn(units.get(i)) : heading.unit();
            headings.add(new Heading(heading.name().isEmpty() ? String.valueOf(i + 1) : heading.name(), unit));
        }
        return headings;
    }
}
