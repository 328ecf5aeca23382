package org.lungbench.station.internal.bdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.reading.RawTable;
import org.lungbench.core.recording.Event;
import org.lungbench.core.units.Numbers;

/**
 * Packs samples, gaps and annotations into records, and starts a new file at a set length. One thread feeds it, and
 * any thread may annotate.
 */
public final class Recorder {
    /** The most bytes of an annotation's text. */
    public static final int LONGEST_TEXT = 200;
    /** The mark by which MNE, too, leaves a stretch out. */
    private static final String GAP = "BAD_ACQ_SKIP";

    /** The mark of a stretch in which some channel lacks values. */
    private static final String INCOMPLETE = "values missing";

    private static final int MOST_WAITING = 10_000;
    /** A file stays within what the reader takes. */
    private static final long MOST_SAMPLES = RawTable.MAX_ROWS / 2;

    private final BdfLayout layout;
    private final BdfWriter writer;
    private final FileClock clock;
    private final Supplier<List<String>> notes;
    private final String session = UUID.randomUUID().toString();
    private final long recordsInFile;
    private final double[] missing;
    /** What each file begins with comes before the events. */
    private final Queue<Event> waitingNotes = new ArrayDeque<>();

    private final Queue<Event> waiting = new LinkedBlockingQueue<>(MOST_WAITING);
    private byte[] record;
    private int filled;
    private long records;
    /** The numbers of the record's samples that lack a value, other than those of gaps. */
    private LongSummaryStatistics incomplete = new LongSummaryStatistics();

    /** Whether the next record that is begun belongs to a new file. */
    private boolean fileEnded = true;
    /** The session's numbers of the next sample, and of the present file's first. */
    private long position;

    private long origin;
    private Optional<FileDate> start = Optional.empty();
    /** How far the file begins after the whole second in its header. */
    private BigDecimal fraction = BigDecimal.ZERO;

    /**
     * Starts the thread that writes.
     *
     * @param notes gives the annotations with which a file begins
     * @param hostTime gives the time of a recent sample by the host's clock, if the samples keep pace with it
     */
    public Recorder(
            BdfLayout layout,
            FileNames names,
            double rollover,
            Supplier<List<String>> notes,
            LongFunction<Optional<Instant>> hostTime,
            Archive archive) {
        this.layout = layout;
        this.notes = notes;
        clock = new FileClock(layout.rate(), hostTime, names.latestEnd());
        record = layout.newRecord();
        missing = new double[layout.annotationOffset() / 3 / layout.samples()];
        Arrays.fill(missing, Double.NaN);
        recordsInFile = (long) Math.ceil(
                Math.min(rollover * layout.rate(), Math.min(MOST_SAMPLES, 4 * MOST_SAMPLES / missing.length))
                                / layout.samples()
                        - 1e-9);
        writer = new BdfWriter(layout, names, archive);
    }

    /** Returns the date and time of a recent sample. */
    public Instant timeOf(long sample) {
        return clock.timeOf(sample);
    }

    /** Adds a sample of each channel, and changes the values to those that a reader of the file will get. */
    public void add(double[] sample) {
        for (double value : sample) {
            if (Double.isNaN(value)) {
                incomplete.accept(position);
            }
        }
        put(sample);
    }

    private void put(double[] sample) {
        if (filled == 0 && fileEnded) {
            beginFile();
        }
        layout.put(record, filled++, sample);
        position++;
        if (filled == layout.samples()) {
            emit();
        }
    }

    private void beginFile() {
        fileEnded = false;
        records = 0;
        origin = position;
        fraction = decimal(origin / layout.rate()).remainder(BigDecimal.ONE);
        start = Optional.of(clock.dateOf(origin));
        waitingNotes.clear();
        // By this note, readers join the files sample to sample, whatever the clock did meanwhile.
        Stream.concat(Stream.of("session: " + session + " from sample " + origin), notes.get().stream())
                .forEach(text -> waitingNotes.add(new Event(origin / layout.rate(), 0, text)));
    }

    /** Ends the file with its present record, so that the next one takes its time from the host's clock again. */
    public void endFile() {
        fileEnded = true;
    }

    /** Marks a gap. One that outlasts the file ends it, and the next file begins with the next sample. */
    public void skip(long count) {
        long end = position + count;
        int rest = filled == 0 ? 0 : layout.samples() - filled;
        long room = fileEnded ? rest : (recordsInFile - records) * layout.samples() - filled;
        pad(count <= room ? count : rest);
        if (count > room) {
            fileEnded = true;
            position = end;
            annotate(Numbers.count(count, "sample") + " missing before this");
        }
    }

    private void pad(long count) {
        if (count > 0) {
            annotate(new Event(position / layout.rate(), count / layout.rate(), GAP));
        }
        for (long i = 0; i < count; i++) {
            put(missing);
        }
    }

    /** Notes something at the next sample. Only the thread that feeds the recorder may call this. */
    public void annotate(String text) {
        annotate(new Event(position / layout.rate(), 0, text));
    }

    /** Notes something at a time in s since the session began. */
    public void annotate(Event event) {
        waiting.offer(event);
    }

    private void emit() {
        if (incomplete.getCount() > 0) {
            long first = incomplete.getMin();
            annotate(new Event(first / layout.rate(), (incomplete.getMax() + 1 - first) / layout.rate(), INCOMPLETE));
            incomplete = new LongSummaryStatistics();
        }
        ByteBuffer space = ByteBuffer.wrap(record, layout.annotationOffset(), BdfLayout.ANNOTATION_BYTES);
        space.put(("+" + plain(layout.onset(records).add(fraction)) + "\u0014\u0014\0").getBytes(UTF_8));
        for (Queue<Event> queue : List.of(waitingNotes, waiting)) {
            while (!queue.isEmpty() && encode(queue.element()).length <= space.remaining()) {
                space.put(encode(queue.remove()));
            }
        }
        writer.submit(record, records == 0 ? start : Optional.empty(), (position - filled) / layout.rate());
        record = layout.newRecord();
        filled = 0;
        fileEnded |= ++records >= recordsInFile;
    }

    private static BigDecimal decimal(double seconds) {
        return BigDecimal.valueOf(seconds).setScale(6, RoundingMode.HALF_EVEN);
    }

    private static String plain(BigDecimal number) {
        return number.stripTrailingZeros().toPlainString();
    }

    private byte[] encode(Event event) {
        String text = event.text().replaceAll("\\p{Cntrl}", " ");
        text = text.substring(0, Math.min(text.length(), LONGEST_TEXT));
        while (text.getBytes(UTF_8).length > LONGEST_TEXT) {
            text = text.substring(0, text.length() - 1);
        }
        BigDecimal onset = decimal(event.time() - origin / layout.rate()).add(fraction);
        return ((onset.signum() < 0 ? "" : "+") + plain(onset)
                        + (event.duration() == 0 ? "" : "\u0015" + plain(decimal(event.duration()))) + "\u0014"
                        + text + "\u0014\0")
                .getBytes(UTF_8);
    }

    /** Writes the present record now, with its rest marked as missing, and returns how many samples that is. */
    public int flush() {
        int rest = filled == 0 ? 0 : layout.samples() - filled;
        pad(rest);
        return rest;
    }

    /** Throws what has stopped the writing, if anything has. */
    public void check() throws LungbenchException {
        writer.check();
    }

    /** Writes what is left, and closes the file. Annotations that found no room get records without samples. */
    public void close() throws LungbenchException {
        flush();
        long end = origin + records * layout.samples();
        while (records > 0 && !(waitingNotes.isEmpty() && waiting.isEmpty())) {
            fileEnded = false;
            position = origin + records * layout.samples();
            pad(layout.samples());
        }
        writer.finish(end / layout.rate());
    }
}
