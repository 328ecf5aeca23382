package org.lungbench.study.internal;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.study.internal.stored.Cohort;
import org.lungbench.study.internal.stored.StoredRecording;

/** Tells which recording of a study a file holds. It reads no other file unless that one has moved or changed. */
public final class RecordingIndex {
    private final Path folder;
    private final Cohort cohort;
    private final Checksums checksums = new Checksums();
    private final Set<String> contents;
    private Map<String, StoredRecording> byPath;
    private boolean hasSearched;

    public RecordingIndex(Path folder, Cohort cohort) {
        this.folder = folder;
        this.cohort = cohort;
        contents = Copies.byChecksum(cohort).keySet();
        byPath = Edits.byPath(cohort);
    }

    public Optional<StoredRecording> at(Path file) throws LungbenchException {
        return at(Locator.pathIn(folder, file), checksums.of(file));
    }

    private synchronized Optional<StoredRecording> at(String path, String checksum) throws LungbenchException {
        StoredRecording listed = byPath.get(path);
        if (!hasSearched
                && (listed == null
                        ? contents.contains(checksum)
                        : !listed.getSha256().equals(checksum))) {
            new Locator(folder, cohort, checksums, Progress.NONE).follow(each -> true);
            byPath = Edits.byPath(cohort);
            hasSearched = true;
        }
        return Optional.ofNullable(byPath.get(path));
    }
}
