package org.lungbench.formats.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lungbench.core.InputException;
import org.lungbench.core.Progress;
import org.lungbench.core.reading.RawTable;
import org.lungbench.core.reading.RecordingReader;
import org.lungbench.core.units.Unit;
import org.lungbench.formats.internal.text.Cells;
import org.lungbench.formats.internal.text.Dialect;
import org.lungbench.formats.internal.text.Heading;
import org.lungbench.formats.internal.text.Layout;
import org.lungbench.formats.internal.text.TableBody;
import org.lungbench.formats.internal.text.TextLines;

/**
 * Reads a text export of BIOPAC AcqKnowledge with its header: the file's name, the time between samples, the number of
 * channels, and then the name and the unit of each channel on two lines.
 */
public final class BiopacReader implements RecordingReader {
    private static final Pattern SIGNATURE =
            Pattern.compile("(?i)(?m)^\"?([\\d.,eE+-]+ *[a-zµ]+) */ *sample\\b.*\\R+\"?(\\d{1,3}) +channels?\\b");
    private static final Pattern CHANNEL_NUMBER = Pattern.compile("CH\\d+");

    @Override
    public Match match(Path file, byte[] head) {
        return Signatures.match(head, SIGNATURE, 1024);
    }

    @Override
    public RawTable read(Path file, Progress progress) throws IOException, InputException {
        Dialect dialect = Layout.dialectOf(file);
        Cells cells = new Cells(dialect);
        try (TextLines lines = new TextLines(file, progress)) {
            Matcher start = SIGNATURE.matcher("");
            for (String before = "", line = next(lines);
                    !start.reset(before + "\n" + line).find();
                    line = next(lines)) {
                before = line.isEmpty() ? before : line;
            }
            List<Heading> headings = new ArrayList<>();
            for (int k = Integer.parseInt(start.group(2)); k > 0; k--) {
                headings.add(new Heading(next(lines), next(lines)));
            }
            next(lines);
            List<String> numbers = cells.split(lines).texts();
            boolean numbered = numbers.stream()
                    .anyMatch(cell -> CHANNEL_NUMBER.matcher(cell).matches());
            boolean timed = numbers.size() > headings.size();
            String timeUnit =
                    timed && numbered ? numbers.get(0).replace("milliSec", "ms").replace("microSec", "us") : "";
            if (timed) {
                headings.add(0, new Heading("Time", timeUnit));
            }
            TableBody body = new TableBody(file, dialect, headings);
            if (!numbered) {
                body.add(lines);
            }
            // Newer versions give each channel's number of samples on the next line, with no time before them.
            if (lines.next() && !(numbered && isCounts(cells.split(lines).texts(), timed))) {
                body.add(lines);
            }
            while (lines.next()) {
                body.add(lines);
            }
            RawTable table = body.table().withRate(Tables.rateOf(file, start.group(1)));
            double first = Unit.parse(timeUnit)
                    .map(unit -> unit.toBase(table.columns().get(0).values().get(0)))
                    .orElse(0.0);
            return table.withStart(Double.isNaN(first) ? 0 : first);
        }
    }

    private static boolean isCounts(List<String> cells, boolean timed) {
        return timed
                ? !cells.isEmpty() && cells.get(0).isEmpty()
                        || cells.stream().allMatch(cell -> cell.matches("[1-9]\\d+"))
                : cells.stream().allMatch(cell -> cell.matches("|[1-9]\\d+"));
    }

    /** Returns the next line without the separators that a spreadsheet pads it with. */
    private static String next(TextLines lines) throws IOException, InputException {
        if (!lines.next()) {
            throw new InputException(lines.file(), "the file is truncated: it ends inside its header");
        }
        return lines.text().replaceAll("^\"|\"?[\\s,;]*$", "");
    }
}
