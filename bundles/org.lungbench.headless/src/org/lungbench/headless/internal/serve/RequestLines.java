package org.lungbench.headless.internal.serve;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;
import org.lungbench.core.UsageException;

/** Reads requests line by line, so that a bad one never hides the next. */
final class RequestLines {
    /** A request is held as bytes, as characters and as a text at once, beside the samples that are made of it. */
    private static final int COPIES = 8;

    private static final int LONGEST_ARRAY = 1 << 30;

    private final InputStream in;
    private final long limit;
    private final byte[] buffer = new byte[1 << 16];
    private int from;
    private int to;

    RequestLines(InputStream in) {
        this(in, Math.min(LONGEST_ARRAY, Runtime.getRuntime().maxMemory() / COPIES));
    }

    /** Takes the most bytes that a line may have. */
    RequestLines(InputStream in, long limit) {
        this.in = in;
        this.limit = limit;
    }

    /**
     * Returns the object on the next line, or nothing if that is blank.
     *
     * @throws UsageException if that line is too long or holds no object; the next call reads on behind it
     */
    Optional<Map<String, @Nullable Object>> next() throws IOException, UsageException {
        byte[] line = line();
        if (IntStream.range(0, line.length).allMatch(i -> Character.isWhitespace(line[i]))) {
            return Optional.empty();
        }
        try {
            return Optional.of(Json.readObject(line));
        } catch (IOException e) {
            throw new UsageException("a request must be one JSON object on one line: "
                    + (e instanceof JsonProcessingException fault ? fault.getOriginalMessage() : e.getMessage()));
        }
    }

    /** Waits for more input, and tells whether there is any. */
    boolean hasMore() throws IOException {
        if (from == to) {
            from = 0;
            to = Math.max(0, in.read(buffer));
        }
        return from < to;
    }

    private byte[] line() throws IOException, UsageException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        long length = 0;
        for (boolean ended = false; !ended && hasMore(); ) {
            int end = from;
            while (end < to && buffer[end] != '\n') {
                end++;
            }
            length += end - from;
            if (length <= limit) {
                line.write(buffer, from, end - from);
            }
            ended = end < to;
            from = ended ? end + 1 : end;
        }
        if (length > limit) {
            throw new UsageException("the request has " + length + " bytes, and the limit is " + limit
                    + "; pass long signals as a file");
        }
        return line.toByteArray();
    }
}
