package org.lungbench.formats.internal.wfdb;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jdt.annotation.Nullable;
import org.lungbench.core.InputException;
import org.lungbench.core.Progress;
import org.lungbench.formats.internal.text.TextLines;

/** A {@code .hea} file. {@code frames} is 0 where the length is not stated. */
record WfdbHeader(double rate, long frames, List<Track> tracks) {
    private static final int MAX_BYTES = 1 << 20;
    private static final String NUMBER = "[-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d\\d?)?";
    private static final Pattern RECORD =
            Pattern.compile("[\\w-]+(/\\d+)? (\\d{1,4})(?: (" + NUMBER + ")(?:/\\S*)?(?: (\\d{1,12})(?: .*)?)?)?");
    private static final Pattern TRACK = Pattern.compile("(?<file>\\S+)"
            + " (?<format>\\d{1,3})(?:x(?<each>[1-9]\\d{0,3}))?(?::(?<skew>\\d{1,9}))?(?:\\+(?<offset>\\d{1,9}))?"
            + "(?: (?<gain>" + NUMBER + ")(?:\\((?<baseline>-?\\d{1,10})\\))?(?:/(?<unit>\\S+))?"
            + "(?: \\d+(?: (?<zero>-?\\d{1,10})(?: -?\\d+(?: (?<sum>-?\\d{1,6})(?: \\d+(?:"
            + " (?<name>.*))?)?)?)?)?)?)?");

    /**
     * A signal. It has {@code each} samples in a frame, and its value is (code − baseline) / gain. A checksum of 0
     * is not stated.
     */
    record Track(
            String file,
            Packing packing,
            int each,
            long offset,
            double gain,
            long baseline,
            String unit,
            int checksum,
            String name) {}

    static WfdbHeader read(Path file) throws IOException, InputException {
        if (Files.size(file) > MAX_BYTES) {
            throw new InputException(file, "the file is too large: the limit for a WFDB header is 1 MiB");
        }
        List<Track> tracks = new ArrayList<>();
        Optional<Matcher> record = Optional.empty();
        try (TextLines lines = new TextLines(file, Progress.NONE)) {
            while (lines.next()) {
                String line = lines.text().strip().replaceAll("\\s+", " ");
                if (line.isEmpty() || line.startsWith("#")) {
                    continue;
                }
                Matcher match = (record.isEmpty() ? RECORD : TRACK).matcher(line);
                if (line.length() > 1000 || !match.matches()) {
                    throw new InputException(
                            file,
                            lines.number(),
                            "this is not a WFDB " + (record.isEmpty() ? "record" : "signal") + " line");
                }
                if (record.isPresent()) {
                    tracks.add(track(match, lines, tracks.size()));
                } else if (match.group(1) != null) {
                    throw new InputException(
                            file, "it is a record of several segments; open the header of each segment");
                } else {
                    record = Optional.of(match);
                }
            }
        }
        Matcher first = record.orElseThrow(() -> new InputException(file, "it has no record line"));
        if (tracks.isEmpty() || tracks.size() != Integer.parseInt(first.group(2))) {
            throw new InputException(
                    file, "it announces " + first.group(2) + " signals, and describes " + tracks.size());
        }
        return new WfdbHeader(
                Double.parseDouble(or(first.group(3), "250")), Long.parseLong(or(first.group(4), "0")), tracks);
    }

    private static String or(@Nullable String text, String usual) {
        return text == null ? usual : text;
    }

    private static Track track(Matcher match, TextLines line, int index) throws InputException {
        Packing packing = Packing.of(match.group("format"))
                .orElseThrow(() -> new InputException(
                        line.file(),
                        line.number(),
                        "signal format " + match.group("format") + " is not read; 16, 24, 32, 80 and 212 are"));
        if (!match.group("file").matches("[\\p{L}\\p{N}_][\\p{L}\\p{N}_.+-]*")) {
            throw new InputException(
                    line.file(), line.number(), "the signal file must lie beside the header, under a plain name");
        }
        if (Long.parseLong(or(match.group("skew"), "0")) != 0) {
            throw new InputException(
                    line.file(), line.number(), "signals with a skew are not read; align them with xform");
        }
        double gain = Double.parseDouble(or(match.group("gain"), "0"));
        // A gain of 0 marks a signal that is not calibrated, and so has no unit.
        return new Track(
                match.group("file"),
                packing,
                Integer.parseInt(or(match.group("each"), "1")),
                Long.parseLong(or(match.group("offset"), "0")),
                gain == 0 ? 1 : gain,
                Long.parseLong(or(match.group("baseline"), or(match.group("zero"), "0"))),
                gain == 0 ? "" : or(match.group("unit"), "mV"),
                Integer.parseInt(or(match.group("sum"), "0")),
                or(match.group("name"), "signal " + index));
    }
}
