package org.lungbench.formats.internal.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.lungbench.core.InputException;

/**
 * Where the table in a text file begins, how it is written, and what its columns are called.
 *
 * @param dialect separator and decimal mark
 * @param firstLine the number of the first line of data, counted from 1
 * @param headings one for each column
 * @param preamble the lines above the data
 */
public record Layout(Dialect dialect, long firstLine, List<Heading> headings, List<String> preamble) {
    /** Works the layout out from the first lines of a file. */
    public static Layout of(Path file) throws IOException, InputException {
        return of(file, TextSource.of(file));
    }

    /** Works the layout out from the first lines of a part of a file. */
    static Layout of(Path file, TextSource source) throws IOException, InputException {
        return LayoutSniffer.best(file, source).layout();
    }

    /** Finds only how the numbers of a file are written, for a format that has a header of its own. */
    public static Dialect dialectOf(Path file) throws IOException, InputException {
        return LayoutSniffer.best(file, TextSource.of(file)).dialect();
    }

    static boolean isComment(String line) {
        String text = line.stripLeading();
        return text.startsWith("#") && !text.matches("#[A-Z/0]+[!?]?[,;\\s].*")
                || text.startsWith("//")
                || text.startsWith("%");
    }
}
