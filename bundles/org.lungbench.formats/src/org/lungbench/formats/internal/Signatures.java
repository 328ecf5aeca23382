package org.lungbench.formats.internal;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.lungbench.core.files.Texts;
import org.lungbench.core.reading.RecordingReader.Match;

/** Knows a text format by the first bytes of a file. */
final class Signatures {
    /** So many bytes tell text from binary data. */
    private static final int JUDGED = 8192;

    /** Control, private and undecodable characters are damage, which takes at most this part of a text. */
    private static final double DAMAGE = 0.02;

    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cntrl}\\p{Co}\\ufffd&&[^\\n\\r\\t\\f\\x1a]]");

    /** A loss of power leaves such runs of NULs in a text. */
    private static final Pattern NULS = Pattern.compile("\\x00{16,}");

    private Signatures() {}

    static boolean isText(byte[] head) {
        byte[] start = Arrays.copyOf(head, Math.min(head.length, JUDGED));
        String text = NULS.matcher(new String(start, Texts.encodingOf(start))).replaceAll("");
        return !text.isEmpty()
                && !text.startsWith("%PDF")
                && UNPRINTABLE.matcher(text).results().count() <= 2 + DAMAGE * text.length();
    }

    /** Returns the bytes that are ASCII characters, other than NUL. Signatures and keywords are made of those. */
    static String ascii(byte[] head) {
        byte[] kept = new byte[head.length];
        int count = 0;
        for (byte each : head) {
            kept[count] = each;
            count += each > 0 ? 1 : 0;
        }
        return new String(kept, 0, count, StandardCharsets.ISO_8859_1);
    }

    /** A text is certainly of a format if it has that format's signature. */
    static Match match(byte[] head, Predicate<String> signature) {
        return signature.test(ascii(head)) && isText(head) ? Match.CERTAIN : Match.NO;
    }

    /** Looks for a signature within the first characters of a text. */
    static Match match(byte[] head, Pattern signature, int characters) {
        return match(
                head,
                text -> signature
                        .matcher(text)
                        .region(0, Math.min(text.length(), characters))
                        .find());
    }
}
