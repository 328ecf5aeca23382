package org.lungbench.core.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sigpwned.chardet4j.Chardet;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.Charset;

/**
 * Turns the bytes of a file that does not state its encoding into text.
 *
 * @since 1.2
 */
public final class Texts {
    static {
        // The library's preference for the declared encoding. It scores ASCII as UTF-8 with 15, a code page with at
        // most 98 and UTF-16 with 100, so this much makes it read valid UTF-8 as that.
        System.setProperty("chardet4j.detect.bump", "84");
    }

    private Texts() {}

    /** Reads a stream in the encoding that its first 8 KiB show, without a byte order mark. */
    public static Reader reader(InputStream in) throws IOException {
        return Chardet.decode(in, UTF_8.name(), UTF_8);
    }

    /** Returns the encoding that all the bytes of a text show. */
    public static Charset encodingOf(byte[] text) {
        return Chardet.detectCharset(text, UTF_8.name()).orElse(UTF_8);
    }
}
