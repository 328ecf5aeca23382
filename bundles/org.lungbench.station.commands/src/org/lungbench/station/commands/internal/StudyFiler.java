package org.lungbench.station.commands.internal;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.lungbench.core.AtomicFile;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.files.Folders;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.study.Study;

/** Adds a session's files to a study. */
record StudyFiler(Study study, Study.Owner owner) {
    private static final String RECORDINGS = "recordings";
    private static final int TAG_LENGTH = 8;

    /**
     * Adds a file, and returns messages. One from elsewhere is copied in.
     *
     * @param exclusion why the study must leave it out, or an empty text
     */
    List<String> add(Path file, String exclusion) throws LungbenchException {
        Path folder = study.folder().toAbsolutePath().normalize();
        Path inside = file.toAbsolutePath().normalize().startsWith(folder) ? file : copy(file);
        List<String> messages =
                new ArrayList<>(List.of("filed as " + inside + (exclusion.isEmpty() ? "" : ", and excluded")));
        messages.addAll(study.add(List.of(inside), owner, ImportOptions.NONE, Progress.NONE));
        if (!exclusion.isEmpty()) {
            Path within = folder.relativize(inside.toAbsolutePath().normalize());
            study.exclude(within.toString().replace(File.separatorChar, '/'), exclusion);
        }
        return messages;
    }

    /** Sessions in different folders may have one name. The later ones get a part of their checksum added to it. */
    private Path copy(Path file) throws LungbenchException {
        String name = String.valueOf(file.getFileName());
        Path target = Folders.create(study.folder().resolve(RECORDINGS)).resolve(name);
        if (Files.exists(target)) {
            target = target.resolveSibling(RecordingFile.checksum(file).substring(0, TAG_LENGTH) + "_" + name);
        }
        AtomicFile.write(target, out -> Files.copy(file, out));
        return target;
    }
}
