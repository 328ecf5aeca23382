package org.lungbench.formats.internal.wfdb;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lungbench.core.InputException;
import org.lungbench.core.Progress;
import org.lungbench.formats.internal.text.TextLines;

/** A {@code .hea} file. {@code frames} is 0 where the length is not stated. It has either tracks or segments. */
record WfdbHeader(double rate, long frames, List<Track> tracks, List<Segment> segments) {
    private static final int MAX_BYTES = 1 << 20;
    private static final String NUMBER = "[-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d\\d?)?";
    private static final Pattern RECORD =
            Pattern.compile("[\\w-]+(/\\d+)? (\\d{1,4})(?: (" + NUMBER + ")(?:/\\S*)?(?: (\\d{1,12})(?: .*)?)?)?");
    private static final Pattern SEGMENT = Pattern.compile("([\\w-]+|~) (\\d{1,12})");
    private static final Pattern TRACK = Pattern.compile("(?<file>\\S+)"
            + " (?<format>\\d{1,3})(?:x(?<each>[1-9]\\d{0,3}))?(?::(?<skew>\\d{1,9}))?(?:\\+(?<offset>\\d{1,9}))?"
            + "(?: (?<gain>" + NUMBER + ")(?:\\((?<baseline>-?\\d{1,10})\\))?(?:/(?<unit>\\S+))?"
            + "(?: \\d+(?: (?<zero>-?\\d{1,10})(?: -?\\d+(?: (?<sum>-?\\d{1,6})(?: \\d+(?:"
            + " (?<name>.*))?)?)?)?)?)?)?");

    /**
     * A signal. It has {@code each} samples in a frame, and its value is (code − baseline) / gain. Its samples lie
     * {@code skew} frames later in the file than those of their time. A checksum of 0 is not stated.
     */
    record Track(
            String file,
            Packing packing,
            int each,
            int skew,
            long offset,
            double gain,
            long baseline,
            String unit,
            int checksum,
            String name) {}

    /**
     * A part of a record, with a header of its own. One named "~" is a gap, and one of no length only lists signals.
     */
    record Segment(String name, long frames) {
        boolean holdsSamples() {
            return frames > 0 && !name.equals("~");
        }
    }

    static WfdbHeader read(Path file) throws IOException, InputException {
        if (Files.size(file) > MAX_BYTES) {
            throw new InputException(file, "the file is too large: the limit for a WFDB header is 1 MiB");
        }
        List<Track> tracks = new ArrayList<>();
        List<Segment> segments = new ArrayList<>();
        Optional<Matcher> record = Optional.empty();
        try (TextLines lines = new TextLines(file, Progress.NONE)) {
            while (lines.next()) {
                String line = lines.text().strip().replaceAll("\\s+", " ");
                if (line.isEmpty() || line.startsWith("#")) {
                    continue;
                }
                Matcher match =
                        (record.isEmpty() ? RECORD : record.get().group(1) == null ? TRACK : SEGMENT).matcher(line);
                if (line.length() > 1000 || !match.matches()) {
                    throw new InputException(
                            file,
                            lines.number(),
                            "this is not a WFDB " + (record.isEmpty() ? "record" : "signal or segment") + " line");
                }
                if (record.isEmpty()) {
                    record = Optional.of(match);
                } else if (match.pattern() == SEGMENT) {
                    segments.add(new Segment(match.group(1), Long.parseLong(match.group(2))));
                } else {
                    tracks.add(track(match, lines, tracks.size()));
                }
            }
        }
        Matcher first = record.orElseThrow(() -> new InputException(file, "it has no record line"));
        String announced =
                first.group(1) == null ? first.group(2) : first.group(1).substring(1);
        int described = tracks.size() + segments.size();
        if (described == 0 || !announced.matches("0*" + described)) {
            throw new InputException(
                    file,
                    "it announces " + announced + (first.group(1) == null ? " signals" : " segments")
                            + ", and describes " + described);
        }
        return new WfdbHeader(
                Double.parseDouble(Objects.toString(first.group(3), "250")),
                Long.parseLong(Objects.toString(first.group(4), "0")),
                tracks,
                segments);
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
        double gain = Double.parseDouble(Objects.toString(match.group("gain"), "0"));
        // A gain of 0 marks a signal that is not calibrated, and so has no unit.
        return new Track(
                match.group("file"),
                packing,
                Integer.parseInt(Objects.toString(match.group("each"), "1")),
                Integer.parseInt(Objects.toString(match.group("skew"), "0")),
                Long.parseLong(Objects.toString(match.group("offset"), "0")),
                gain == 0 ? 1 : gain,
                Long.parseLong(Objects.toString(match.group("baseline"), Objects.toString(match.group("zero"), "0"))),
                gain == 0 ? "" : Objects.toString(match.group("unit"), "mV"),
                Integer.parseInt(Objects.toString(match.group("sum"), "0")),
                Objects.toString(match.group("name"), "signal " + index));
    }
}
