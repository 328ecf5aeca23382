package org.lungbench.formats.internal.text;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.DoubleSupplier;
import org.lungbench.core.InputException;
import org.lungbench.core.Progress;
import org.lungbench.core.files.Texts;

/** Walks over the lines of a text, without making a string of each. Any line ending is understood. */
public final class TextLines implements Closeable {
    /** The longest line that is read, in characters. */
    public static final int MAX_LINE = 1 << 18;

    private final Path file;
    private final DoubleSupplier fraction;
    private final Reader in;
    private final Progress progress;

    private final char[] buffer = new char[2 * MAX_LINE];
    private int filled;
    private int next;
    private int from;
    private int to;
    private long number;
    private long read;

    private boolean drained;
    private boolean terminated;
    private boolean afterReturn;

    public TextLines(Path file, Progress progress) throws IOException {
        this.file = file;
        this.progress = progress;
        double size = Math.max(1, Files.size(file));
        in = Texts.reader(new BufferedInputStream(Files.newInputStream(file), MAX_LINE));
        fraction = () -> Math.min(1, read / size);
    }

    /** Reads a text that stands for a file, or for a part of one. */
    public TextLines(Path file, Reader in, Progress progress) {
        this.file = file;
        this.progress = progress;
        this.in = in;
        fraction = () -> 0;
    }

    /** Moves to the next line, and tells whether there was one. */
    public boolean next() throws IOException, InputException {
        int at = next;
        while (true) {
            while (at < filled && buffer[at] != '\n' && buffer[at] != '\r') {
                at++;
            }
            if (at - next > MAX_LINE && buffer[at - 1] == 0 && buffer[at - 2] == 0) {
                at = shortenNuls(at);
            }
            if (at - next > MAX_LINE) {
                throw new InputException(
                        file, number + 1, "the line is longer than the limit of " + (MAX_LINE >> 10) + " KiB");
            }
            if (at == filled && !drained) {
                at -= next;
                refill();
            } else if (at < filled && at == next && afterReturn && buffer[at] == '\n') {
                afterReturn = false;
                next = ++at;
            } else {
                return (at > next || at < filled) && take(at);
            }
        }
    }

    /**
     * Keeps one of the NULs before a place in the buffer, and returns that place's new index. A logger that loses its
     * power can leave a run of any length.
     */
    private int shortenNuls(int end) {
        int at = end;
        while (at > next + 1 && buffer[at - 2] == 0) {
            at--;
        }
        System.arraycopy(buffer, end, buffer, at, filled - end);
        filled -= end - at;
        return at;
    }

    private boolean take(int end) {
        from = next;
        to = end;
        terminated = end < filled;
        afterReturn = terminated && buffer[end] == '\r';
        next = terminated ? end + 1 : end;
        // Some devices begin with a NUL, and DOS ends with a Ctrl-Z. Joined files have several byte order marks.
        while (from < to && (buffer[from] == 0 || buffer[from] == 0x1a || buffer[from] == '\ufeff')) {
            from++;
        }
        while (to > from && buffer[to - 1] == 0) {
            to--;
        }
        number++;
        return true;
    }

    private void refill() throws IOException {
        System.arraycopy(buffer, next, buffer, 0, filled - next);
        filled -= next;
        next = 0;
        int count = in.read(buffer, filled, buffer.length - filled);
        drained = count < 0;
        filled += Math.max(0, count);
        read += Math.max(0, count);
        progress.report(fraction.getAsDouble());
    }

    /** Passes over the first characters of this line. */
    public void skip(int count) {
        from = Math.min(to, from + count);
    }

    /** Tells whether this line could start with a number. */
    public boolean startsWithNumber() {
        return from < to && (buffer[from] == '-' || buffer[from] >= '0' && buffer[from] <= '9');
    }

    /** Tells whether this line holds a character. */
    public boolean contains(char character) {
        int at = from;
        while (at < to && buffer[at] != character) {
            at++;
        }
        return at < to;
    }

    char[] chars() {
        return buffer;
    }

    int from() {
        return from;
    }

    int to() {
        return to;
    }

    public Path file() {
        return file;
    }

    /** Returns the number of this line, counted from 1. */
    public long number() {
        return number;
    }

    /** Tells whether this line has a line ending; only the last can lack one. */
    public boolean isTerminated() {
        return terminated;
    }

    public String text() {
        return new String(buffer, from, to - from);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
