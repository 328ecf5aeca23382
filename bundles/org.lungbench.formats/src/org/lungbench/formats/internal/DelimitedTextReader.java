package org.lungbench.formats.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.lungbench.core.InputException;
import org.lungbench.core.Progress;
import org.lungbench.core.reading.RawTable;
import org.lungbench.core.reading.RecordingReader;
import org.lungbench.formats.internal.text.Layout;
import org.lungbench.formats.internal.text.TableBody;
import org.lungbench.formats.internal.text.TextGrid;

/** Reads any table of numbers in a text file. */
public final class DelimitedTextReader implements RecordingReader {
    @Override
    public Match match(Path file, byte[] head) {
        return Signatures.isText(head) ? Match.POSSIBLE : Match.NO;
    }

    @Override
    public RawTable read(Path file, Progress progress) throws IOException, InputException {
        return TableBody.read(file, Layout.of(file), progress);
    }

    @Override
    public List<List<String>> texts(Path file, Consumer<String> warn) throws IOException, InputException {
        return TextGrid.read(file, warn);
    }
}
