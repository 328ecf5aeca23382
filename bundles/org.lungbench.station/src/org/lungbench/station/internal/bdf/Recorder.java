package org.lungbench.station.internal.bdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.reading.RawTable;
import org.lungbench.core.units.Numbers;

/**
 * Packs samples, gaps and annotations into records, and starts a new file at a set length. One thread feeds
 * it.
 */
public final class Recorder implements AutoCloseable {
    /** The mark by which MNE, too, leaves a stretch out. */
    private static final String GAP = "BAD_ACQ_SKIP";

    private static final int LONGEST_TEXT = 200;
    private static final int MOST_WAITING = 10_000;
    /** A file stays within what the reader takes. */
    private static final long MOST_SAMPLES = RawTable.MAX_ROWS / 2;

    private record Annotation(long sample, long length, String text) {}

    private final BdfLayout layout;
    private final Scribe scribe;
    private final List<String> notes;
    private final long recordsInFile;
    private final double[] missing;
    private final Deque<Annotation> waiting = new ArrayDeque<>();
    private byte[] record;
    private int filled;
    private long records;
    /** The session's numbers of the next sample, and of the present file's first. */
    private long position;

    private long origin;
    private Optional<Instant> began = Optional.empty();
    /** How far the file begins after the whole second in its header. */
    private BigDecimal fraction = BigDecimal.ZERO;

    public Recorder(BdfLayout layout, FileNames names, double rollover, List<String> notes, Consumer<Path> begun) {
        this.layout = layout;
        this.notes = List.copyOf(notes);
        record = layout.newRecord();
        missing = new double[layout.annotationOffset() / 3 / layout.samples()];
        Arrays.fill(missing, Double.NaN);
        recordsInFile = (long) Math.ceil(
                Math.min(rollover * layout.rate(), Math.min(MOST_SAMPLES, 4 * MOST_SAMPLES / missing.length))
                                / layout.samples()
                        - 1e-9);
        scribe = new Scribe(layout, names, begun);
    }

    /** Adds a sample of each channel, and changes the values to those that a reader of the file will get. */
    public void add(double[] sample) {
        if (began.isEmpty()) {
            began = Optional.of(Instant.now().truncatedTo(ChronoUnit.SECONDS));
        }
        if (records == 0 && filled == 0) {
            origin = position;
            for (int k = notes.size() - 1; k >= 0; k--) {
                waiting.addFirst(new Annotation(origin, 0, notes.get(k)));
            }
        }
        layout.put(record, filled++, sample);
        position++;
        if (filled == layout.samples()) {
            emit();
        }
    }

    /** Marks a gap. One that outlasts the file ends it, and the next file begins with the next sample. */
    public void skip(long count) {
        long end = position + count;
        long room = records == 0 && filled == 0 ? 0 : (recordsInFile - records) * layout.samples() - filled;
        if (count <= room) {
            waiting.add(new Annotation(position, count, GAP));
            while (position < end) {
                add(missing);
            }
            return;
        }
        long padding = Math.min(count, filled == 0 ? 0 : layout.samples() - filled);
        if (padding > 0) {
            skip(padding);
        }
        records = 0;
        position = end;
        annotate(Numbers.count(count, "sample") + " missing before this");
    }

    public void annotate(String text) {
        if (waiting.size() < MOST_WAITING) {
            waiting.add(new Annotation(position, 0, text));
        }
    }

    private void emit() {
        Optional<LocalDateTime> start = Optional.empty();
        if (records == 0) {
            BigDecimal elapsed = seconds(origin);
            fraction = elapsed.remainder(BigDecimal.ONE);
            start = Optional.of(LocalDateTime.ofInstant(
                    began.orElseThrow().plusSeconds(elapsed.longValue()), ZoneId.systemDefault()));
        }
        ByteBuffer space = ByteBuffer.wrap(record, layout.annotationOffset(), BdfLayout.ANNOTATION_BYTES);
        space.put(("+" + plain(layout.onset(records).add(fraction)) + "\u0014\u0014\0").getBytes(UTF_8));
        while (!waiting.isEmpty() && encode(waiting.element()).length <= space.remaining()) {
            space.put(encode(waiting.remove()));
        }
        scribe.submit(record, start);
        record = layout.newRecord();
        filled = 0;
        records = (records + 1) % recordsInFile;
    }

    private BigDecimal seconds(long samples) {
        return BigDecimal.valueOf(samples / layout.rate()).setScale(6, RoundingMode.HALF_EVEN);
    }

    private static String plain(BigDecimal number) {
        return number.stripTrailingZeros().toPlainString();
    }

    private byte[] encode(Annotation annotation) {
        String text = annotation.text().replaceAll("\\p{Cntrl}", " ");
        text = text.substring(0, Math.min(text.length(), LONGEST_TEXT));
        while (text.getBytes(UTF_8).length > LONGEST_TEXT) {
            text = text.substring(0, text.length() - 1);
        }
        BigDecimal onset = seconds(annotation.sample() - origin).add(fraction);
        return ((onset.signum() < 0 ? "" : "+") + plain(onset)
                        + (annotation.length() == 0 ? "" : "\u0015" + plain(seconds(annotation.length()))) + "\u0014"
                        + text + "\u0014\0")
                .getBytes(UTF_8);
    }

    /** Writes the present record now, with its rest marked as missing, and returns how many samples that is. */
    public int flush() {
        int rest = filled == 0 ? 0 : layout.samples() - filled;
        if (rest > 0) {
            skip(rest);
        }
        return rest;
    }

    public void check() throws LungbenchException {
        scribe.check();
    }

    public int files() {
        return scribe.files();
    }

    public Optional<Path> firstFile() {
        return scribe.first();
    }

    @Override
    public void close() throws LungbenchException {
        flush();
        // Annotations that found no room get records without samples.
        while (!waiting.isEmpty() && records > 0) {
            skip(layout.samples());
        }
        scribe.finish();
    }
}
