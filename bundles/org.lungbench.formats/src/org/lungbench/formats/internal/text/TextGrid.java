package org.lungbench.formats.internal.text;

import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lungbench.core.InputException;
import org.lungbench.core.Progress;
import org.lungbench.core.files.Texts;

/** A delimited table of words, such as a list of subjects. A quoted cell may span lines. */
public final class TextGrid {
    public static final int MAX_ROWS = 100_000;
    public static final int MAX_BYTES = 32 << 20;

    private TextGrid() {}

    public static InputException tooLong(Path file) {
        return new InputException(file, "a list may have " + MAX_ROWS + " rows and 32 MiB at most");
    }

    /** Returns a row for each line, so that their numbers agree. */
    public static List<List<String>> read(Path file, Consumer<String> warn) throws IOException, InputException {
        if (Files.size(file) > MAX_BYTES) {
            throw tooLong(file);
        }
        List<String> records = new ArrayList<>();
        StringBuilder open = new StringBuilder();
        int held = 0;
        byte[] bytes = Files.readAllBytes(file);
        Charset encoding = Texts.encodingOf(bytes);
        boolean settled = encoding.name().startsWith("UTF");
        boolean quoted = false;
        try (TextLines lines = new TextLines(file, new StringReader(new String(bytes, encoding)), Progress.NONE)) {
            while (lines.next()) {
                if (lines.number() > MAX_ROWS) {
                    throw tooLong(file);
                }
                String line = lines.text();
                if (!settled && !line.matches("\\p{ASCII}*")) {
                    settled = true;
                    warn.accept("Line " + lines.number() + " is not UTF-8, and was read as " + encoding
                            + "; if names look wrong, save the file as UTF-8.");
                }
                open.append(line);
                quoted = endsQuoted(line, quoted);
                if (quoted) {
                    open.append('\n');
                    held++;
                } else {
                    records.add(open.toString());
                    records.addAll(Collections.nCopies(held, ""));
                    open.setLength(0);
                    held = 0;
                }
            }
        }
        if (quoted) {
            throw new InputException(file, records.size() + 1L, "a quotation mark is opened here and never closed");
        }
        Cells cells = Stream.of('\t', ';', ',', '|')
                .map(separator -> new Cells(new Dialect(separator, '.')))
                .max(Comparator.comparingLong(each -> agreement(each, records)))
                .orElseThrow();
        return records.stream()
                .map(record -> {
                    cells.split(record);
                    return IntStream.range(0, cells.count())
                            .mapToObj(cells::text)
                            .toList();
                })
                .toList();
    }

    /** A quotation mark counts only at the start of a cell, so that 5'7" is plain text. */
    private static boolean endsQuoted(String line, boolean quotedAtStart) {
        boolean quoted = quotedAtStart;
        boolean mayOpen = true;
        for (char character : line.toCharArray()) {
            boolean toggles = character == '"' && (quoted || mayOpen);
            quoted ^= toggles;
            mayOpen = toggles || ",;\t|".indexOf(character) >= 0 || mayOpen && character == ' ';
        }
        return quoted;
    }

    /** The right separator gives the most rows one width. */
    private static long agreement(Cells cells, List<String> records) {
        return records.stream()
                .limit(500)
                .map(record -> cells.split(record).count())
                .filter(count -> count > 1)
                .collect(Collectors.groupingBy(count -> count, Collectors.counting()))
                .entrySet()
                .stream()
                .mapToLong(entry -> entry.getValue() * Cells.MAX_CELLS + entry.getKey())
                .max()
                .orElse(0);
    }
}
