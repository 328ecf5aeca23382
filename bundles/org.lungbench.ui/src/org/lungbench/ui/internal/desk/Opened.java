package org.lungbench.ui.internal.desk;

import java.nio.file.Path;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.recording.Recording;

/** A recording file that is open, with the choices by which it was read. */
public record Opened(Path path, ImportOptions options, RecordingFile file) {
    public Recording recording() {
        return file.recording();
    }

    public String name() {
        return String.valueOf(path.getFileName());
    }
}
