package org.lungbench.ui.internal.documents;

import java.io.File;
import java.io.IOException;
import java.io.Reader;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.lungbench.core.AtomicFile;
import org.lungbench.core.InputException;
import org.lungbench.core.Log;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.files.Folders;
import org.lungbench.core.result.Provenance;
import org.lungbench.ui.documents.Document;
import org.lungbench.ui.internal.MainWorkbench;

/**
 * Keeps a copy of all unsaved changes, and takes them up after a run that did not end properly. Each run has a folder
 * of its own, which it holds locked, so that one window leaves those of another alone.
 */
final class Recovery {
    /** An edit is copied this long after the last one. */
    static final int DELAY_MILLIS = 200;

    private static final String LOCK = "lock";
    private static final String SUFFIX = ".unsaved";
    private static final String VERSION = "1";

    private final MainWorkbench workbench;
    private final Path root;
    private final Path own;
    private final Map<Path, List<String>> written = new HashMap<>();
    private Optional<FileChannel> lock = Optional.empty();
    private final Set<String> recovered = new TreeSet<>();
    private boolean stopped;

    Recovery(MainWorkbench workbench) {
        this.workbench = workbench;
        root = workbench.folder().resolve("recovery");
        own = root.resolve(UUID.randomUUID().toString());
    }

    void start() {
        for (File folder : Objects.requireNonNullElse(root.toFile().listFiles(File::isDirectory), new File[0])) {
            if (isAbandoned(folder.toPath())) {
                File[] copies = Objects.requireNonNullElse(
                        folder.listFiles((parent, name) -> name.endsWith(SUFFIX)), new File[0]);
                Stream.of(copies).map(File::toPath).forEach(this::recover);
                if (copies.length == 0) {
                    Folders.deleteQuietly(folder.toPath());
                }
            }
        }
    }

    private static boolean isAbandoned(Path folder) {
        try (FileChannel channel =
                        FileChannel.open(folder.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                FileLock held = channel.tryLock()) {
            return held != null;
        } catch (IOException | OverlappingFileLockException e) {
            return false;
        }
    }

    private void recover(Path copy) {
        Properties parts = new Properties();
        try (Reader reader = Files.newBufferedReader(copy)) {
            parts.load(reader);
        } catch (IOException | IllegalArgumentException e) {
            Log.passedOver(Recovery.class, "Unsaved changes could not be read from " + copy, e);
            return;
        }
        if (!VERSION.equals(parts.getProperty("version"))
                || !parts.keySet().containsAll(List.of("path", "saved", "edited"))) {
            return;
        }
        Path path = Path.of(parts.getProperty("path"));
        Consumer<String> failed = cause -> workbench.showError(
                "Unsaved changes could not be recovered",
                cause + ". They stay in " + copy + ", until that file is deleted");
        workbench
                .documents()
                .find(
                        path,
                        found -> {
                            Document<?> document = found.document();
                            try {
                                if (!document.path().equals(path) || document.isDirty()) {
                                    throw new InputException(
                                            path, "it has other unsaved changes, or belongs to a study by now");
                                }
                                document.recover(List.of(parts.getProperty("saved"), parts.getProperty("edited")));
                                workbench.documents().setInStep(document, false);
                                note(document);
                                Files.delete(copy);
                                recovered.add(document.title(path));
                                workbench.inform("The unsaved changes to " + String.join(" and ", recovered)
                                        + " were recovered. Save keeps them, and Undo drops them.");
                                if (workbench.editorTabs().active().get().isPresent()) {
                                    workbench.editorTabs().resumeDocument();
                                }
                                if (workbench.editors().get().stream().noneMatch(site -> site.document() == document)
                                        && !workbench.preferences().reopensEditors()) {
                                    workbench.open(path);
                                }
                            } catch (LungbenchException | IOException e) {
                                failed.accept(String.valueOf(e.getMessage()));
                            }
                        },
                        failed);
    }

    /** Brings the copy of a document up to date. One without unsaved changes has none. */
    void note(Document<?> document) {
        Path copy = own.resolve(Provenance.checksum(document.path().toString()) + SUFFIX);
        try {
            if (!document.isDirty() || stopped) {
                written.remove(copy);
                Files.deleteIfExists(copy);
                return;
            }
            List<String> snapshot = document.snapshot();
            if (!snapshot.equals(written.get(copy))) {
                hold();
                Properties parts = new Properties();
                parts.putAll(Map.of(
                        "version",
                        VERSION,
                        "path",
                        document.path().toString(),
                        "saved",
                        snapshot.get(0),
                        "edited",
                        snapshot.get(1)));
                AtomicFile.write(copy, out -> parts.store(out, null));
                written.put(copy, snapshot);
            }
        } catch (IOException | LungbenchException e) {
            workbench.inform("Unsaved changes would not survive a crash: " + e.getMessage());
            Log.passedOver(Recovery.class, "Unsaved changes were not copied", e);
        }
    }

    private void hold() throws IOException {
        if (lock.isEmpty()) {
            Files.createDirectories(own);
            lock = Optional.of(
                    FileChannel.open(own.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE));
            lock.get().lock();
        }
    }

    void stop() {
        stopped = true;
        try {
            if (lock.isPresent()) {
                lock.get().close();
                Folders.deleteQuietly(own);
            }
        } catch (IOException e) {
            Log.passedOver(Recovery.class, "A lock was not released", e);
        }
    }
}
