package org.lungbench.core.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sigpwned.chardet4j.Chardet;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;

/**
 * Turns the bytes of a file that does not state its encoding into text.
 *
 * @since 1.2
 */
public final class Texts {
    private static final int HEAD = 8192;
    private static final Charset CODE_PAGE = Charset.forName("windows-1252");

    static {
        // The library's preference for the declared encoding. It scores ASCII as UTF-8 with 15, a code page with at
        // most 98 and UTF-16 with 100, so this much makes it read valid UTF-8 as that.
        System.setProperty("chardet4j.detect.bump", "84");
    }

    private Texts() {}

    /** Reads a stream in the encoding that its first bytes beyond ASCII show. A byte order mark is kept. */
    public static Reader reader(InputStream in) throws IOException {
        BufferedInputStream buffered = new BufferedInputStream(in);
        Charset first = encodingAhead(buffered);
        return first.equals(UTF_8) ? new AsciiFirst(buffered) : new InputStreamReader(buffered, first);
    }

    private static Charset encodingAhead(BufferedInputStream in) throws IOException {
        in.mark(HEAD);
        byte[] ahead = in.readNBytes(HEAD);
        in.reset();
        return encodingOf(ahead);
    }

    /** Returns the encoding that some bytes show. Code pages cannot be told apart in few words, so only one is read. */
    public static Charset encodingOf(byte[] text) {
        // The library takes a text without any word for UTF-16, in which each digit would have a NUL.
        boolean wide = IntStream.range(0, text.length).anyMatch(i -> text[i] == 0);
        return Chardet.detectCharset(text, UTF_8.name())
                .filter(each -> each.equals(UTF_8) || wide && each.name().startsWith("UTF"))
                .orElse(CODE_PAGE);
    }

    /** ASCII does not tell UTF-8 from a code page, and a recording's first accent may be in a comment near its end. */
    private static final class AsciiFirst extends Reader {
        private final BufferedInputStream in;
        private final CharsetDecoder ascii = StandardCharsets.US_ASCII.newDecoder();
        private final byte[] block = new byte[HEAD];
        private Optional<Reader> rest = Optional.empty();

        AsciiFirst(BufferedInputStream in) {
            this.in = in;
        }

        @Override
        public int read(char @Nullable [] target, int offset, int length) throws IOException {
            if (rest.isPresent()) {
                return rest.get().read(target, offset, length);
            }
            in.mark(HEAD);
            int count = in.read(block, 0, Math.min(length, HEAD));
            CharBuffer text = CharBuffer.wrap(target, offset, length);
            if (count < 0
                    || !ascii.decode(ByteBuffer.wrap(block, 0, count), text, false)
                            .isError()) {
                return count;
            }
            int plain = text.position() - offset;
            in.reset();
            in.skipNBytes(plain);
            // The NULs that a loss of power leaves must not pass for UTF-16 here.
            rest = Optional.of(new InputStreamReader(in, encodingAhead(in).equals(UTF_8) ? UTF_8 : CODE_PAGE));
            return plain > 0 ? plain : read(target, offset, length);
        }

        @Override
        public void close() throws IOException {
            in.close();
        }
    }
}
