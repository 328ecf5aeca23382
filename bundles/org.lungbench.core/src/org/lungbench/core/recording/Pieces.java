package org.lungbench.core.recording;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.lungbench.core.Progress;

/**
 * Takes a recording in overlapping pieces, of which only one is in memory at a time. A short recording is one piece.
 * The pieces depend only on the recording, so a result does not depend on the machine.
 *
 * <pre>{@code
 * for (Pieces pieces = new Pieces(recording, progress); pieces.next(); ) {
 *     List<Breath> breaths = pieces.own(Breathing.of(pieces.recording()).breaths(), Breath::span);
 * }
 * }</pre>
 *
 * @since 1.1
 */
public final class Pieces {
    /**
     * Pieces start at multiples of this, which every usual block of a moving mean divides, so they share their blocks.
     */
    private static final int ALIGNMENT = 25_200;

    /** A piece has at least this many samples of its own, which take 8 MB for each channel. */
    private static final int LEAST_OWN = 40 * ALIGNMENT;

    /** Each piece also holds at least this time on both sides, in s. That is several of the slowest breaths. */
    private static final double OVERLAP = 75;

    /** A figure keeps the samples of its piece in memory, so only this many pieces get figures. */
    private static final int MOST_DRAWN = 2;

    private final Recording whole;
    private final Progress progress;
    private final int overlap;
    private final int length;
    private Recording present;
    private Span own = new Span(0, 0);
    private int offset;
    private long taken = -1;
    private int drawn;

    /** Stands before the first piece. */
    public Pieces(Recording recording, Progress progress) {
        whole = recording;
        present = recording;
        this.progress = progress;
        overlap = ALIGNMENT * (int) Math.ceil(OVERLAP * recording.rate() / ALIGNMENT);
        int usual = Math.max(LEAST_OWN, 2 * overlap);
        length = recording.size() <= 2L * usual ? recording.size() : usual;
    }

    /** Moves to the next piece, and tells whether there was one. */
    public boolean next() {
        if (own.to() == whole.size()) {
            return false;
        }
        progress.report((double) own.to() / whole.size());
        // What is left at the end joins the last piece, if it is shorter than half of one.
        own = new Span(own.to(), whole.size() - own.to() < length + length / 2 ? whole.size() : own.to() + length);
        offset = Math.max(0, own.from() - overlap);
        present = isWhole()
                ? whole
                : whole.slice(new Span(offset, (int) Math.min(whole.size(), (long) own.to() + overlap)));
        return true;
    }

    /** Returns the present piece, with the overlap on both sides. Its times are those of the whole. */
    public Recording recording() {
        return present;
    }

    /** Tells whether the present piece is the whole recording. */
    public boolean isWhole() {
        return length == whole.size();
    }

    /**
     * Picks those findings of the present piece that no other piece reports. Call it once for each piece.
     *
     * @param found in order of time
     * @param span gives the samples of one, counted in the present piece
     */
    public <T> List<T> own(List<T> found, Function<T, Span> span) {
        List<T> picked = new ArrayList<>();
        long takenBefore = taken;
        for (T each : found) {
            long from = (long) offset + span.apply(each).from();
            long to = (long) offset + span.apply(each).to();
            // Two pieces may put the start of one finding on either side of their border, so its middle decides.
            if (from < own.to() && from >= own.from() - overlap / 2 && (from + to) / 2 >= takenBefore) {
                picked.add(each);
                taken = to;
            }
        }
        return picked;
    }

    /** Tells whether figures of the present piece may be kept. Ask once, and only if there is something to draw. */
    public boolean mayDraw() {
        return drawn++ < MOST_DRAWN;
    }
}
