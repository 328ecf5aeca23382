package org.lungbench.formats.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lungbench.core.InputException;
import org.lungbench.core.Progress;
import org.lungbench.core.reading.RawTable;
import org.lungbench.core.reading.RecordingReader;
import org.lungbench.core.recording.Event;
import org.lungbench.formats.internal.text.Cells;
import org.lungbench.formats.internal.text.Dialect;
import org.lungbench.formats.internal.text.Heading;
import org.lungbench.formats.internal.text.Layout;
import org.lungbench.formats.internal.text.TableBody;
import org.lungbench.formats.internal.text.TextLines;

/** Reads a text export of ADInstruments LabChart. {@code UnitName} overrides the unit in {@code Range}. */
public final class LabChartReader implements RecordingReader {
    private static final Pattern KEY = Pattern.compile("\"?([A-Za-z]+)=");
    private static final Pattern SIGNATURE = Pattern.compile("(?ms)^\"?Interval=.*^\"?ChannelTitle=");

    /** A comment follows the last channel, and starts with the number of its channel or a star for all. */
    private static final Pattern COMMENT = Pattern.compile("#(?:\\*|\\d+) *(.*?)\"?\\s*(?=#(?:\\*|\\d+) |$)");

    @Override
    public Match match(Path file, byte[] head) {
        return Signatures.match(head, SIGNATURE, 4096);
    }

    @Override
    public RawTable read(Path file, Progress progress) throws IOException, InputException {
        return read(file, "", progress);
    }

    @Override
    public RawTable read(Path file, String part, Progress progress) throws IOException, InputException {
        Dialect dialect = Layout.dialectOf(file);
        try (TextLines lines = new TextLines(file, Progress.NONE)) {
            // Tabs in the header settle the separator, even where a single channel leaves it open.
            dialect = lines.next() && lines.text().contains("=\t") ? new Dialect('\t', dialect.decimal()) : dialect;
        }
        Blocks blocks = new Blocks();
        Block block = new Block(file, dialect, Map.of());
        try (TextLines lines = new TextLines(file, progress)) {
            while (lines.next()) {
                Matcher key = KEY.matcher(lines.startsWithNumber() ? "" : lines.text());
                if (!key.lookingAt()) {
                    block.addRow(lines);
                    continue;
                }
                if (block.body.isPresent()) {
                    block.addTo(blocks);
                    block = new Block(file, dialect, block.header);
                }
                block.header.put(
                        key.group(1),
                        block.cells.split(lines).texts().stream().skip(1).toList());
            }
        }
        block.addTo(blocks);
        return blocks.table(file, part);
    }

    /** One block while it is read. */
    private static final class Block {
        private final Path file;
        private final Dialect dialect;
        private final Cells cells;
        private final Map<String, List<String>> header = new HashMap<>();
        private final List<Event> commentsByRow = new ArrayList<>();
        private Optional<TableBody> body = Optional.empty();
        private int leading;

        /** A block that does not repeat the interval or the titles keeps those of the one before. */
        Block(Path file, Dialect dialect, Map<String, List<String>> before) {
            this.file = file;
            this.dialect = dialect;
            cells = new Cells(dialect);
            Stream.of("Interval", "ChannelTitle")
                    .filter(before::containsKey)
                    .forEach(key -> header.put(key, before.get(key)));
        }

        void addRow(TextLines line) throws InputException {
            if (body.isEmpty()
                    && header.containsKey("ChannelTitle")
                    && cells.split(line).used() > 0) {
                body = Optional.of(new TableBody(file, dialect, headings()));
            }
            if (body.isPresent()) {
                if (line.contains('#')) {
                    COMMENT.matcher(line.text())
                            .results()
                            .forEach(found ->
                                    commentsByRow.add(new Event(body.get().size(), 0, found.group(1))));
                }
                body.get().add(line);
            }
        }

        private String first(String key) {
            return header.getOrDefault(key, List.of()).stream()
                    .findFirst()
                    .orElse("")
                    .replace(',', '.');
        }

        /** Names the columns, given the first row: the time, and perhaps a date, may stand before the channels. */
        private List<Heading> headings() {
            List<String> titles = header.get("ChannelTitle");
            List<String> ranges = header.getOrDefault("Range", List.of());
            List<String> units = header.getOrDefault("UnitName", List.of());
            List<String> row = IntStream.range(0, cells.count())
                    .mapToObj(cells::text)
                    .takeWhile(cell -> !cell.matches("#[*\\d].*"))
                    .toList();
            int used = row.size();
            while (used > 0 && row.get(used - 1).isEmpty()) {
                used--;
            }
            // Empty cells at the end are empty channels, or a stray separator if the header announces no time.
            leading = Math.max(
                    used - titles.size(), row.size() > titles.size() && header.containsKey("TimeFormat") ? 1 : 0);
            List<Heading> headings = new ArrayList<>();
            for (int i = 0; i < leading; i++) {
                headings.add(i == 0 ? new Heading("Time", "s") : new Heading("Date", ""));
            }
            for (int i = 0; i < titles.size(); i++) {
                String unit = i < units.size() ? units.get(i) : "*";
                String ofRange = i < ranges.size() ? ranges.get(i).replaceFirst("^[-\\d.,\\s]*", "") : "";
                headings.add(new Heading(titles.get(i), unit.equals("*") ? ofRange : unit));
            }
            return headings;
        }

        void addTo(Blocks blocks) throws InputException {
            if (body.isEmpty()) {
                return;
            }
            double rate = Tables.rateOf(file, first("Interval"));
            RawTable table = body.get()
                    .table()
                    .withRate(rate)
                    .withEvents(commentsByRow.stream()
                            .map(each -> new Event(each.time() / rate, 0, each.text()))
                            .toList());
            double start = leading > 0 ? table.columns().get(0).values().get(0) : 0;
            start = Double.isNaN(start) ? 0 : start;
            double days = first("ExcelDateTime").matches("\\d+(\\.\\d*)?([eE][-+]?\\d{1,3})?")
                    ? Double.parseDouble(first("ExcelDateTime"))
                    : Double.NaN;
            // The date is that of the block's start, and a selection may begin later.
            boolean fromBlock = first("TimeFormat").equals("StartOfBlock");
            blocks.add(
                    table.withStart(start),
                    days + (fromBlock ? start / Duration.ofDays(1).toSeconds() : 0));
        }
    }
}
