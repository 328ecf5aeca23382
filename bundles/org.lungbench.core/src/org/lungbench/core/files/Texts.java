package org.lungbench.core.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sigpwned.chardet4j.Chardet;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;

/**
 * Turns the bytes of a file that does not state its encoding into text.
 *
 * @since 1.2
 */
public final class Texts {
    private static final int HEAD = 8192;

    static {
        // The library's preference for the declared encoding. It scores ASCII as UTF-8 with 15, a code page with at
        // most 98 and UTF-16 with 100, so this much makes it read valid UTF-8 as that.
        System.setProperty("chardet4j.detect.bump", "84");
    }

    private Texts() {}

    /** Reads a stream in the encoding that its beginning shows. A byte order mark is kept. */
    public static Reader reader(InputStream in) throws IOException {
        byte[] head = in.readNBytes(HEAD);
        return new InputStreamReader(new SequenceInputStream(new ByteArrayInputStream(head), in), encodingOf(head));
    }

    /** Returns the encoding that some bytes show. Code pages cannot be told apart in few words, so only one is read. */
    public static Charset encodingOf(byte[] text) {
        return Chardet.detectCharset(text, UTF_8.name())
                .filter(each -> each.name().startsWith("UTF"))
                .orElse(Charset.forName("windows-1252"));
    }
}
