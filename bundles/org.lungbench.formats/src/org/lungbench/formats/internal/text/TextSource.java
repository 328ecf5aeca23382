package org.lungbench.formats.internal.text;

import java.io.IOException;
import java.nio.file.Path;
import org.lungbench.core.Progress;

/** Something that can be read as lines, more than once: a file, or a sheet of a workbook. */
@FunctionalInterface
public interface TextSource {
    TextLines open(Progress progress) throws IOException;

    static TextSource of(Path file) {
        return progress -> new TextLines(file, progress);
    }
}
