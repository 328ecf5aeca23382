package org.lungbench.spice.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lungbench.core.InputException;
import org.lungbench.core.result.Provenance;

/**
 * The cards of a netlist, up to {@code .end}.
 *
 * @param file where it was read from
 * @param title its first line, which SPICE never reads as a card
 * @param cards in order
 */
record Deck(Path file, String title, List<Card> cards) {
    private static final long MAX_BYTES = 64 << 20;
    private static final Pattern INCLUDE = Pattern.compile("(?i)\\.inc(?:lude)?\\s+[\"']?(.*?)[\"']?");
    private static final int MOST_FILES = 100;

    static Deck read(Path file) throws IOException, InputException {
        List<String> lines = lines(file);
        if (lines.stream().allMatch(String::isBlank)) {
            throw new InputException(file, "the file is empty");
        }
        Deck deck = new Deck(
                file,
                lines.get(0)
                        .replaceFirst("^\\s*(?i:\\*+|\\.title)", "")
                        .replaceAll("\\p{Cntrl}", " ")
                        .strip(),
                new ArrayList<>());
        deck.add(cards(file, lines, 1), new ArrayList<>());
        return deck;
    }

    private static List<String> lines(Path file) throws IOException, InputException {
        if (Files.size(file) > MAX_BYTES) {
            throw new InputException(file, "the file is too large: the limit for a netlist is 64 MiB");
        }
        return decode(Files.readAllBytes(file)).lines().toList();
    }

    /** Adds cards, with those of each file that they include in its place. Such a file has no title. */
    private void add(List<Card> read, List<Path> included) throws IOException, InputException {
        for (Card card : read) {
            Matcher include = INCLUDE.matcher(card.text());
            if (!card.text().startsWith(".") || !include.matches()) {
                cards.add(card);
                continue;
            }
            Path other = resolve(card, include.group(1));
            included.add(other);
            if (included.size() > MOST_FILES) {
                throw card.fault("more than " + MOST_FILES + " files are included, or one includes itself");
            }
            // Taking its checksum enters the file in the provenance of the model.
            Provenance.of(other);
            add(cards(other, lines(other), 0), included);
        }
    }

    private static Path resolve(Card card, String name) throws InputException {
        try {
            Path other = card.file().resolveSibling(name);
            if (!Files.isRegularFile(other)) {
                throw card.fault(".include: there is no file " + other);
            }
            return other;
        } catch (InvalidPathException e) {
            throw card.fault(".include: '" + name + "' cannot be the name of a file");
        }
    }

    private static List<Card> cards(Path file, List<String> lines, int from) throws InputException {
        List<Card> cards = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        int first = 0;
        for (int i = from; i <= lines.size(); i++) {
            String line = i == lines.size()
                    ? ".end"
                    : withoutComment(lines.get(i)).replace('\u00a0', ' ').strip();
            if (isBinary(line)) {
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
        return cards;
    }

    /** A comment is a line that starts with a star, or follows a semicolon, or a dollar sign after a space. */
    private static String withoutComment(String line) {
        int end = line.stripLeading().startsWith("*") ? 0 : line.indexOf(';') < 0 ? line.length() : line.indexOf(';');
        for (int dollar = line.indexOf('$', 1); dollar > 0 && dollar < end; dollar = line.indexOf('$', dollar + 1)) {
            end = Character.isWhitespace(line.charAt(dollar - 1)) ? dollar : end;
        }
        return line.substring(0, end);
    }

    private static boolean isBinary(String line) {
        for (int i = 0; i < line.length(); i++) {
            if (line.charAt(i) < ' ' && line.charAt(i) != '\t') {
                return true;
            }
        }
        return false;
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
