package org.lungbench.formats.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Optional;
import org.eclipse.jdt.annotation.Nullable;

/** Tells text from binary data, and wide encodings from narrow ones, by the first bytes of a file. */
public final class TextEncoding {
    /** A run of this many NULs is damage in a text, and no sign of binary data. */
    private static final int LONG_RUN = 16;

    private TextEncoding() {}

    /** Decodes the beginning of a file, to look for a format's signature in it. It is empty for binary data. */
    public static String preview(byte[] head) {
        String text = new String(head, wide(head).orElse(StandardCharsets.UTF_8)).replace("\ufeff", "");
        int controls = 0;
        int run = 0;
        for (char character : text.toCharArray()) {
            run = character == 0 ? run + 1 : 0;
            if (run == LONG_RUN) {
                controls -= LONG_RUN - 1;
            } else if (run < LONG_RUN && character < ' ' && "\n\r\t\f\u001a".indexOf(character) < 0) {
                controls++;
            }
        }
        text = text.replace("\0", "");
        return controls > 2 + text.length() / 50 || text.startsWith("%PDF") ? "" : text;
    }

    private static Optional<Charset> wide(byte[] head) {
        int[] zeros = new int[4];
        int size = Math.min(head.length, 256) / 4 * 4;
        for (int i = 0; i < size; i++) {
            zeros[i % 4] += head[i] == 0 ? 1 : 0;
        }
        String mark = HexFormat.of().formatHex(head, 0, Math.min(4, head.length));
        if (mark.equals("fffe0000") || mark.equals("0000feff")) {
            return Optional.of(Charset.forName("UTF-32"));
        }
        int even = zeros[0] + zeros[2];
        int odd = zeros[1] + zeros[3];
        if (mark.startsWith("fffe") || odd > 0.4 * size && even == 0) {
            return Optional.of(StandardCharsets.UTF_16LE);
        }
        if (mark.startsWith("feff") || even > 0.4 * size && odd == 0) {
            return Optional.of(StandardCharsets.UTF_16BE);
        }
        return Optional.empty();
    }

    static InputStream asUtf8(InputStream in, byte[] head) {
        Optional<Charset> charset = wide(head);
        return charset.isEmpty() ? in : new Recoder(new InputStreamReader(in, charset.get()));
    }

    private static final class Recoder extends InputStream {
        private final Reader source;
        private final char[] chars = new char[1 << 14];
        private ByteBuffer pending = ByteBuffer.allocate(0);

        Recoder(Reader source) {
            this.source = source;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
        }

        @Override
        public int read(byte @Nullable [] target, int offset, int length) throws IOException {
            if (!pending.hasRemaining()) {
                int count = source.read(chars);
                if (count < 0) {
                    return -1;
                }
                pending = StandardCharsets.UTF_8.encode(CharBuffer.wrap(chars, 0, count));
            }
            int count = Math.min(length, pending.remaining());
            pending.get(target, offset, count);
            return count;
        }

        @Override
        public void close() throws IOException {
            source.close();
        }
    }
}
