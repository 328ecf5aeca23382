package org.lungbench.formats.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lungbench.core.InputException;
import org.lungbench.core.Progress;
import org.lungbench.core.reading.RawTable;
import org.lungbench.core.reading.RecordingReader;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.units.Numbers;
import org.lungbench.formats.internal.text.Heading;
import org.lungbench.formats.internal.text.Layout;
import org.lungbench.formats.internal.text.TableBody;
import org.lungbench.formats.internal.text.TextLines;

/**
 * Reads the waveform stream of a Puritan Bennett 840: rows of flow in L/min and pressure in cmH2O at 50 Hz, with a
 * numbered {@code BS} line before each breath and a {@code BE} line after it. Some loggers put the date and time before
 * every line.
 */
public final class Pb840Reader implements RecordingReader {
    private static final int RATE = 50;
    private static final int BREATH_NUMBERS = 1 << 16;
    private static final String DATE = "\"?\\d{4}-\\d\\d-\\d\\d[-T ][-\\d:.]+\"? *[,;\\t] *";
    private static final Pattern STAMP = Pattern.compile(DATE + "(?=[^,;\\s])");
    private static final Pattern BREATH_START =
            Pattern.compile("(?im)^(?:" + DATE + ")?\"?BS[\" ]*[,;\\t][\" ]*S: ?(\\d{1,9})");
    private static final Pattern NOT_A_SAMPLE =
            Pattern.compile("(?i)\"?(BE|\\d{4}-\\d\\d-\\d\\d[-T ][-\\d:.]+)[\",;\\s]*");

    @Override
    public Match match(Path file, byte[] head) {
        return Signatures.match(
                head,
                text -> text.indexOf(':') >= 0 && BREATH_START.matcher(text).find());
    }

    @Override
    public RawTable read(Path file, Progress progress) throws IOException, InputException {
        TableBody body = new TableBody(
                file, Layout.dialectOf(file), List.of(new Heading("flow", "L/min"), new Heading("pressure", "cmH2O")));
        List<Long> breaks = new ArrayList<>();
        int previous = -1;
        int skipped = 0;
        boolean inBreath = false;
        try (TextLines lines = new TextLines(file, progress)) {
            while (lines.next()) {
                Matcher stamp = STAMP.matcher(lines.text());
                if (stamp.lookingAt()) {
                    lines.skip(stamp.end());
                }
                String text = lines.text().replace("\0", "").strip();
                Matcher start = BREATH_START.matcher(text);
                if (start.lookingAt()) {
                    int number = Integer.parseInt(start.group(1));
                    if (previous >= 0 && number % BREATH_NUMBERS != (previous + 1) % BREATH_NUMBERS) {
                        breaks.add(lines.number());
                        body.addGap(lines, RATE);
                    }
                    previous = number;
                    inBreath = true;
                } else if (NOT_A_SAMPLE.matcher(text).matches()) {
                    inBreath &= !text.toUpperCase(Locale.ROOT).contains("BE");
                } else if (previous >= 0) {
                    body.add(lines);
                } else if (!text.isEmpty()) {
                    skipped++;
                }
            }
        }
        RawTable table = body.table().withRate(RATE).withInspirationPositive();
        if (skipped > 0) {
            table = table.with(Finding.note(
                    Cause.FILE, "Passed over " + Numbers.count(skipped, "line") + " before the first BS line."));
        }
        if (!breaks.isEmpty()) {
            table = table.with(Finding.warning(
                    Cause.GAP,
                    "Breath numbers skip in " + Numbers.count(breaks.size(), "place") + ", first on line "
                            + breaks.get(0) + "; each stands as a gap of 1 s, so later times are too early."));
        }
        return inBreath
                ? table.with(Finding.warning(Cause.FILE, "The file is truncated: its last breath has no BE line."))
                : table;
    }
}
