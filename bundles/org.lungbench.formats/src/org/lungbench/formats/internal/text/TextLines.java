package org.lungbench.formats.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.lungbench.core.InputException;
import org.lungbench.core.Progress;

/**
 * Walks over the lines of a text file as bytes, without making a string of each. Any line ending is understood, and
 * UTF-16 and UTF-32 arrive as UTF-8.
 */
public final class TextLines implements Closeable {
    /** The longest line that is read, in bytes. */
    public static final int MAX_LINE = 1 << 18;

    private static final Charset LEGACY = Charset.forName("windows-1252");

    private final Path file;
    private final DoubleSupplier fraction;
    private final InputStream in;
    private final Progress progress;

    private final byte[] buffer = new byte[2 * MAX_LINE];
    private int filled;
    private int next;
    private int from;
    private int to;
    private long number;
    private long bytesRead;

    private boolean drained;
    private boolean terminated;
    private boolean afterReturn;

    public TextLines(Path file, Progress progress) throws IOException {
        this.file = file;
        this.progress = progress;
        FileChannel channel = FileChannel.open(file);
        double size = Math.max(1, channel.size());
        ByteBuffer head = ByteBuffer.allocate(256);
        channel.read(head, 0);
        in = TextEncoding.asUtf8(Channels.newInputStream(channel), Arrays.copyOf(head.array(), head.position()));
        fraction = () -> Math.min(1, bytesRead / size);
    }

    /** Reads UTF-8 that stands for a part of a file. */
    public TextLines(Path file, InputStream in, Progress progress) {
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
        // Some devices begin with a NUL, and DOS ends with a Ctrl-Z.
        while (from < to && (buffer[from] == 0 || buffer[from] == 0x1a)) {
            from++;
        }
        if (to - from >= 3
                && buffer[from] == (byte) 0xef
                && buffer[from + 1] == (byte) 0xbb
                && buffer[from + 2] == (byte) 0xbf) {
            from += 3;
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
        bytesRead += Math.max(0, count);
        progress.report(fraction.getAsDouble());
    }

    /** Passes over the first bytes of this line. */
    public void skip(int count) {
        from = Math.min(to, from + count);
    }

    /** Tells whether this line could start with a number, without decoding it. */
    public boolean startsWithNumber() {
        return from < to && (buffer[from] == '-' || buffer[from] >= '0' && buffer[from] <= '9');
    }

    /** Tells whether this line holds an ASCII character, without decoding it. */
    public boolean contains(char character) {
        int at = from;
        while (at < to && buffer[at] != character) {
            at++;
        }
        return at < to;
    }

    byte[] bytes() {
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
        return decode(buffer, from, to);
    }

    /** Decodes UTF-8, or else the Windows code page, whose letters only occur in names and units. */
    static String decode(byte[] bytes, int from, int to) {
        String text = new String(bytes, from, to - from, StandardCharsets.UTF_8);
        return text.indexOf('\ufffd') < 0 ? text : new String(bytes, from, to - from, LEGACY);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    /** Tells whether the line's encoding had to be assumed. */
    boolean isLegacy() {
        return new String(buffer, from, to - from, UTF_8).indexOf('\ufffd') >= 0;
    }
}
