package org.lungbench.spice.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.lungbench.core.InputException;

/**
 * The cards of a netlist, up to {@code .end}.
 *
 * @param file where it was read from
 * @param title its first line, which SPICE never reads as a card
 * @param cards in order
 */
record Deck(Path file, String title, List<Card> cards) {
    private static final long MAX_BYTES = 16 << 20;
    private static final Pattern COMMENT = Pattern.compile(";|(?<=\\s)\\$|^\\s*\\*");

    static Deck read(Path file) throws IOException, InputException {
        if (Files.size(file) > MAX_BYTES) {
            throw new InputException(file, "the file is too large: the limit for a netlist is 16 MiB");
        }
        List<String> lines = decode(Files.readAllBytes(file)).lines().toList();
        if (lines.stream().allMatch(String::isBlank)) {
            throw new InputException(file, "the file is empty");
        }
        List<Card> cards = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        int first = 0;
        for (int i = 1; i <= lines.size(); i++) {
            String line = i == lines.size()
                    ? ".end"
                    : COMMENT.split(lines.get(i), 2)[0].replace('\u00a0', ' ').strip();
            if (line.chars().anyMatch(c -> c < ' ' && c != '\t')) {
                throw new InputException(file, i + 1, "this is binary data, not a netlist");
            }
            if (line.startsWith("+")) {
                if (text.isEmpty()) {
                    throw new InputException(file, i + 1, "a continuation line follows nothing");
                }
                text.append(' ').append(line, 1, line.length());
            } else if (!line.isEmpty()) {
                if (!text.isEmpty()) {
                    cards.add(Card.of(file, first, text.toString()));
                }
                if (line.equalsIgnoreCase(".end")) {
                    break;
                }
                text = new StringBuilder(line);
                first = i + 1;
            }
        }
        return new Deck(
                file,
                lines.get(0)
                        .replaceFirst("^\\s*(?i:\\*+|\\.title)", "")
                        .replaceAll("\\p{Cntrl}", " ")
                        .strip(),
                cards);
    }

    private static String decode(byte[] bytes) {
        // LTspice writes UTF-16, with or without a mark.
        if (bytes.length > 3 && (bytes[0] == (byte) 0xfe || bytes[0] == (byte) 0xff)) {
            return new String(bytes, StandardCharsets.UTF_16);
        }
        if (bytes.length > 3 && bytes[1] == 0 && bytes[3] == 0) {
            return new String(bytes, StandardCharsets.UTF_16LE);
        }
        String text = new String(bytes, StandardCharsets.UTF_8);
        return text.indexOf('\ufffd') < 0 ? text.replace("\ufeff", "") : new String(bytes, StandardCharsets.ISO_8859_1);
    }
}
