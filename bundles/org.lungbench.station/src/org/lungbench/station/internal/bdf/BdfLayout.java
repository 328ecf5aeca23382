package org.lungbench.station.internal.bdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.lungbench.station.Instrument;

/**
 * The bytes of a BDF+ file: 24-bit samples in records of about half a second, each with room for
 * annotations.
 */
public final class BdfLayout {
    /** The version of what Lungbench puts into a BDF+ file, which the header states. */
    static final int VERSION = 2;

    static final int COUNT_OFFSET = 236;
    static final int ANNOTATION_BYTES = 300;
    private static final int FULL_SCALE = (1 << 23) - 1;
    /**
     * The code of a missing value, which no sample gets. Other programs know no missing values, and read it as next to
     * zero. The header states it for each signal.
     */
    private static final int MISSING = 1;

    private final Instrument instrument;
    private final String device;
    private final String subject;
    private final int samples;
    private final BigDecimal duration;
    private final double[] ranges;

    public BdfLayout(Instrument instrument, String device, String subject) {
        this.subject = subject.isEmpty() ? "X" : subject.replace(' ', '_');
        this.instrument = instrument;
        this.device = device;
        double rate = instrument.rate();
        int most = Math.max(1, (int) (rate / 2));
        // The header has eight characters for a record's duration, and they must give the rate back.
        samples = IntStream.concat(
                        IntStream.iterate(most, count -> count > most / 4, count -> count - 1),
                        IntStream.rangeClosed(most, (int) rate))
                .boxed()
                .min(Comparator.comparingDouble(count ->
                        Math.max(1e-14, Math.abs(seconds(count, rate).doubleValue() * rate / count - 1))))
                .orElseThrow();
        duration = seconds(samples, rate);
        ranges = instrument.inputs().stream()
                .mapToDouble(input -> range(input).doubleValue())
                .toArray();
    }

    private static BigDecimal seconds(int count, double rate) {
        return BigDecimal.valueOf(count / rate)
                .setScale(6, RoundingMode.HALF_EVEN)
                .stripTrailingZeros();
    }

    private static BigDecimal range(Instrument.Input input) {
        return BigDecimal.valueOf(input.range())
                .round(new MathContext(2, RoundingMode.UP))
                .stripTrailingZeros();
    }

    double rate() {
        return instrument.rate();
    }

    int samples() {
        return samples;
    }

    /** Returns the time, from the start of a file, at which one of its records begins. */
    BigDecimal onset(long record) {
        return duration.multiply(BigDecimal.valueOf(record));
    }

    public double bytesPerSecond() {
        return (annotationOffset() + ANNOTATION_BYTES) / duration.doubleValue();
    }

    int annotationOffset() {
        return 3 * samples * ranges.length;
    }

    byte[] newRecord() {
        return new byte[annotationOffset() + ANNOTATION_BYTES];
    }

    /** Stores a sample, and changes its values to those that a reader will get. */
    void put(byte[] record, int index, double[] sample) {
        for (int k = 0; k < ranges.length; k++) {
            int code = Double.isNaN(sample[k]) ? MISSING : code(sample[k] / ranges[k]);
            int at = 3 * (k * samples + index);
            record[at] = (byte) code;
            record[at + 1] = (byte) (code >> 8);
            record[at + 2] = (byte) (code >> 16);
            sample[k] = code == MISSING ? Double.NaN : code * ranges[k] / FULL_SCALE;
        }
    }

    private static int code(double part) {
        double exact = Math.max(-1, Math.min(1, part)) * FULL_SCALE;
        int nearest = (int) Math.round(exact);
        return nearest != MISSING ? nearest : exact < MISSING ? MISSING - 1 : MISSING + 1;
    }

    /** Returns a header that counts one record. */
    byte[] header(FileDate date) {
        StringBuilder text = new StringBuilder("\u00ffBIOSEMI");
        String day = DateTimeFormatter.ofPattern("dd-MMM-yyyy", Locale.US)
                .format(date.start())
                .toUpperCase(Locale.ROOT);
        String recording = "Startdate " + day + " X X Lungbench/" + VERSION + " " + date.words();
        text.append(field(subject + " X X X", 80))
                .append(field(recording + " " + device.replace(' ', '_'), 80))
                .append(FileDate.IN_HEADER.format(date.start()))
                .append(field(256 * (ranges.length + 2), 8))
                .append(field("BDF+C", 44))
                .append(field(1, 8))
                .append(field(duration.toPlainString(), 8))
                .append(field(ranges.length + 1, 4));
        column(text, 16, input -> !input.role().isAirway() ? input.name() : input.role(), "BDF Annotations");
        column(text, 80, input -> device + " " + instrument.identity(), "");
        column(text, 8, Instrument.Input::unit, "");
        column(text, 8, input -> range(input).negate().toPlainString(), -1);
        column(text, 8, input -> range(input).toPlainString(), 1);
        column(text, 8, input -> -FULL_SCALE, -FULL_SCALE - 1);
        column(text, 8, input -> FULL_SCALE, FULL_SCALE);
        column(text, 80, input -> "Missing samples have code " + MISSING, "");
        column(text, 8, input -> samples, ANNOTATION_BYTES / 3);
        column(text, 32, input -> "", "");
        return text.toString().getBytes(ISO_8859_1);
    }

    private void column(StringBuilder text, int width, Function<Instrument.Input, Object> value, Object ofAnnotations) {
        instrument.inputs().forEach(input -> text.append(field(value.apply(input), width)));
        text.append(field(ofAnnotations, width));
    }

    static String field(Object value, int width) {
        return (String.valueOf(value).replace('·', '*').replaceAll("[^ -~]", "_") + " ".repeat(width))
                .substring(0, width);
    }
}
