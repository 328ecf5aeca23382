package org.lungbench.formats.internal.edf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lungbench.core.InputException;
import org.lungbench.formats.internal.text.Cells;

/**
 * The header of an EDF or BDF file.
 *
 * @param width the bytes of a sample
 * @param stated the number of records that it states, or -1
 * @param duration of a record, in s
 */
record EdfHeader(
        int width,
        String recording,
        String start,
        boolean discontinuous,
        long stated,
        double duration,
        List<Track> tracks) {
    static final int BLOCK = 256;
    private static final int MAX_RECORD = 64 << 20;
    /** What the station writes into a signal's field for filters. */
    private static final Pattern MISSING = Pattern.compile("Missing samples have code (-?\\d{1,7})");

    private static final int NO_CODE = Integer.MIN_VALUE;

    /**
     * A signal: its value is {@code offset + gain × code}. It has {@code samples} in each record, from byte {@code
     * at}. A sample with the code {@code missing} has no value.
     */
    record Track(String label, String unit, double offset, double gain, int missing, int samples, int at) {
        boolean isAnnotations() {
            return label.matches("[EB]DF Annotations");
        }
    }

    static boolean matches(byte[] head) {
        String text = new String(head, 0, Math.min(head.length, BLOCK), ISO_8859_1);
        // The date is no guide, since tools that anonymise a file overwrite it with anything.
        return text.startsWith("\u00ffBIOSEMI")
                || text.startsWith("0       ")
                        && text.length() == BLOCK
                        && text.indexOf('\n') < 0
                        && text.substring(184, 192).strip().matches("\\d+");
    }

    int bytes() {
        return BLOCK * (tracks.size() + 1);
    }

    /** Returns the tracks that hold samples. */
    List<Track> signals() {
        return tracks.stream().filter(track -> !track.isAnnotations()).toList();
    }

    /** Returns the most samples that a signal has in one record. */
    int fastest() {
        return signals().stream().mapToInt(Track::samples).max().orElse(0);
    }

    /** Returns the sampling rate in Hz for so many samples in a record. */
    double rate(int samples) {
        return Math.round(samples / duration * 1e9) / 1e9;
    }

    /** Returns its date and time, unless a tool that anonymises files has overwritten them. */
    Optional<LocalDateTime> beginning() {
        try {
            return Optional.of(LocalDateTime.parse(start));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    int recordBytes() {
        Track last = tracks.get(tracks.size() - 1);
        return last.at() + width * last.samples();
    }

    static EdfHeader read(Path file, InputStream in) throws IOException, InputException {
        Fields main = Fields.read(file, in, BLOCK);
        int width = main.text(0, 1).equals("0") ? 2 : 3;
        int count = (int) main.whole(252, 4, "number of signals", 1, Cells.MAX_CELLS);
        main.whole(184, 8, "size of the header", BLOCK * (count + 1L), BLOCK * (count + 1L));
        Fields fields = Fields.read(file, in, BLOCK * count);
        List<Track> tracks = new ArrayList<>();
        long at = 0;
        for (int k = 0; k < count; k++) {
            Track track = track(fields, count, k, (int) at, width);
            tracks.add(track);
            at += (long) width * track.samples();
            if (at > MAX_RECORD) {
                throw new InputException(file, "its data records pass the limit of 64 MiB");
            }
        }
        return new EdfHeader(
                width,
                main.text(88, 80),
                start(main.text(168, 16)),
                main.text(192, 44).matches("[EB]DF\\+D.*"),
                main.whole(236, 8, "number of records", -1, 99_999_999),
                main.number(244, 8, "duration of a record"),
                tracks);
    }

    private static Track track(Fields fields, int count, int k, int at, int width) throws InputException {
        String label = fields.text(16 * k, 16);
        String of = " of signal " + (k + 1) + " ('" + label + "')";
        int samples = (int) fields.whole(216 * count + 8 * k, 8, "number of samples" + of, 1, MAX_RECORD);
        Track unscaled = new Track(label, fields.text(96 * count + 8 * k, 8), 0, 1, NO_CODE, samples, at);
        if (unscaled.isAnnotations()) {
            return unscaled;
        }
        double low = fields.number(104 * count + 8 * k, 8, "physical minimum" + of);
        double high = fields.number(112 * count + 8 * k, 8, "physical maximum" + of);
        long lowest = fields.whole(120 * count + 8 * k, 8, "digital minimum" + of, -(1 << 23), 1 << 23);
        long highest = fields.whole(128 * count + 8 * k, 8, "digital maximum" + of, -(1 << 23), 1 << 24);
        double gain = highest == lowest || high == low ? Double.NaN : (high - low) / (highest - lowest);
        // Unless another is stated, the lowest code marks a missing sample if it lies outside the declared range.
        int bottom = -(1 << 8 * width - 1);
        Matcher stated = MISSING.matcher(fields.text(136 * count + 80 * k, 80));
        int missing = stated.matches()
                ? Integer.parseInt(stated.group(1))
                : bottom < Math.min(lowest, highest) ? bottom : NO_CODE;
        return new Track(label, unscaled.unit(), low - gain * lowest, gain, missing, samples, at);
    }

    private record Fields(Path file, byte[] bytes) {
        static Fields read(Path file, InputStream in, int length) throws IOException, InputException {
            byte[] bytes = in.readNBytes(length);
            if (bytes.length < length) {
                throw new InputException(file, "the file is truncated: it ends inside its header");
            }
            return new Fields(file, bytes);
        }

        String text(int at, int length) {
            return new String(bytes, at, length, ISO_8859_1)
                    .replaceAll("\\p{Cc}", " ")
                    .strip();
        }

        double number(int at, int length, String name) throws InputException {
            String text = text(at, length).replace(',', '.');
            if (!text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d\\d?)?")) {
                throw new InputException(file, "in its header, the " + name + " is '" + text + "', which is no number");
            }
            return Double.parseDouble(text);
        }

        long whole(int at, int length, String name, long min, long max) throws InputException {
            double value = number(at, length, name);
            if (value != Math.rint(value) || value < min || value > max) {
                throw new InputException(
                        file,
                        "in its header, the " + name + " is " + text(at, length) + ", and must be "
                                + (min == max ? min : "a whole number from " + min + " to " + max));
            }
            return (long) value;
        }
    }

    /** Turns dd.mm.yyhh.mm.ss into ISO 8601. The format's years run from 1985 to 2084. */
    private static String start(String text) {
        return text.replaceFirst(
                "(\\d\\d)\\D(\\d\\d)\\D(\\d\\d)(\\d\\d)\\D(\\d\\d)\\D(\\d\\d)",
                (text.matches(".{6}(8[5-9]|9).*") ? "19" : "20") + "$3-$2-$1T$4:$5:$6");
    }
}
