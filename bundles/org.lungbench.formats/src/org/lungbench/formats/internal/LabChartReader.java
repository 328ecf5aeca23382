package org.lungbench.formats.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lungbench.core.InputException;
import org.lungbench.core.Progress;
import org.lungbench.core.UsageException;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RawTable;
import org.lungbench.core.reading.RecordingReader;
import org.lungbench.core.settings.Quantities;
import org.lungbench.core.units.Unit;
import org.lungbench.formats.internal.text.Cells;
import org.lungbench.formats.internal.text.Dialect;
import org.lungbench.formats.internal.text.Heading;
import org.lungbench.formats.internal.text.Layout;
import org.lungbench.formats.internal.text.TableBody;
import org.lungbench.formats.internal.text.TextEncoding;
import org.lungbench.formats.internal.text.TextLines;

/**
 * Reads a text export of ADInstruments LabChart. {@code UnitName} overrides the unit in {@code Range}. Further blocks
 * are appended, each after a gap of one second.
 */
public final class LabChartReader implements RecordingReader {
    private static final Pattern KEY = Pattern.compile("\"?([A-Za-z]+)=");
    private static final Pattern SIGNATURE = Pattern.compile("(?ms)^\"?Interval=.*^\"?ChannelTitle=");
    private static final List<String> MUST_AGREE = List.of("Interval", "ChannelTitle", "UnitName");

    @Override
    public Match match(Path file, byte[] head) {
        String text = TextEncoding.preview(head);
        return SIGNATURE
                        .matcher(text.substring(0, Math.min(text.length(), 4096)))
                        .find()
                ? Match.CERTAIN
                : Match.NO;
    }

    @Override
    public RawTable read(Path file, Progress progress) throws IOException, InputException {
        Layout layout = Layout.of(file);
        boolean tabs = layout.preamble().stream().anyMatch(line -> line.contains("=\t"));
        Dialect dialect = tabs ? new Dialect('\t', layout.dialect().decimal()) : layout.dialect();
        Cells cells = new Cells(dialect);
        Map<String, List<String>> header = new HashMap<>();
        TableBody body = null;
        double rate = Double.NaN;
        int blocks = 1;
        try (TextLines lines = new TextLines(file, progress)) {
            while (lines.next()) {
                String key = key(lines);
                if (!key.isEmpty()) {
                    List<String> values =
                            cells.split(lines).texts().stream().skip(1).toList();
                    if (body != null && MUST_AGREE.contains(key) && !values.equals(header.get(key))) {
                        throw new InputException(
                                file,
                                lines.number(),
                                "this block has another " + key + " than the first; export it on its own");
                    }
                    if (body != null && key.equals("Interval")) {
                        body.addGap(lines, (int) Math.ceil(rate));
                        blocks++;
                    }
                    header.put(key, values);
                } else if (body != null) {
                    body.add(lines);
                } else if (header.containsKey("ChannelTitle")
                        && cells.split(lines).used() > 0) {
                    rate = rate(file, header);
                    body = new TableBody(file, dialect, headings(header, cells));
                    body.add(lines);
                }
            }
        }
        if (body == null) {
            throw new InputException(file, "this LabChart export has no rows of numbers");
        }
        RawTable table = body.table().withRate(rate);
        return blocks == 1
                ? table
                : table.withWarning(
                        "The file has " + blocks + " blocks, which were joined with a gap of 1 s between them.");
    }

    private static String key(TextLines line) {
        Matcher key = KEY.matcher(line.text());
        return key.lookingAt() ? key.group(1) : "";
    }

    private static double rate(Path file, Map<String, List<String>> header) throws InputException {
        String interval =
                header.getOrDefault("Interval", List.of()).stream().findFirst().orElse("");
        try {
            double rate = 1 / Quantities.parse("Interval", interval.replace(',', '.'), Unit.TIME);
            return ImportOptions.NONE.withRate(Math.round(rate * 1e6) / 1e6).rate();
        } catch (UsageException e) {
            throw new InputException(file, "its Interval, '" + interval + "', is not a usable time between samples");
        }
    }

    /** Names the columns, given the first row: the time, and perhaps a date, may stand before the channels. */
    private static List<Heading> headings(Map<String, List<String>> header, Cells firstRow) {
        List<String> titles = header.get("ChannelTitle");
        List<String> ranges = header.getOrDefault("Range", List.of());
        List<String> units = header.getOrDefault("UnitName", List.of());
        long leading = firstRow.texts().stream()
                        .takeWhile(cell -> !cell.matches("#[*\\d].*"))
                        .count()
                - titles.size();
        List<Heading> headings = new ArrayList<>();
        for (int i = 0; i < leading; i++) {
            headings.add(i == 0 ? new Heading("Time", "s") : new Heading("Date", ""));
        }
        for (int i = 0; i < titles.size(); i++) {
            String unit = i < units.size() ? units.get(i) : "*";
            if (unit.equals("*")) {
                unit = i < ranges.size() ? ranges.get(i).replaceFirst("^[-\\d.,\\s]*", "") : "";
            }
            headings.add(new Heading(titles.get(i), unit));
        }
        return headings;
    }
}
