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
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Consumer;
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
        List<File> copies = new ArrayList<>();
        for (File folder : Objects.requireNonNullElse(root.toFile().listFiles(File::isDirectory), new File[0])) {
            if (isAbandoned(folder.toPath())) {
                File[] left = Objects.requireNonNullElse(
                        folder.listFiles((parent, name) -> name.endsWith(SUFFIX)), new File[0]);
                if (!copies.addAll(List.of(left))) {
                    Folders.deleteQuietly(folder.toPath());
                }
            }
        }
        copies.sort(Comparator.comparingLong(File::lastModified));
        recoverNext(copies.iterator());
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

    private static Optional<Properties> read(Path copy) {
        Properties parts = new Properties();
        try (Reader reader = Files.newBufferedReader(copy)) {
            parts.load(reader);
        } catch (IOException | IllegalArgumentException e) {
            Log.passedOver(Recovery.class, "Unsaved changes could not be read from " + copy, e);
            return Optional.empty();
        }
        return Optional.of(parts)
                .filter(each -> VERSION.equals(each.getProperty("version"))
                        && each.keySet().containsAll(List.of("path", "saved", "edited")));
    }

    /** Two runs may have left changes to one document, so each copy waits for the one before. */
    private void recoverNext(Iterator<File> copies) {
        if (!copies.hasNext()) {
            return;
        }
        Path copy = copies.next().toPath();
        Consumer<String> failed = cause -> workbench.showError(
                "Unsaved changes could not be recovered",
                cause + ". Each start tries again, so if it was moved, put it back for one start. To give up the"
                        + " changes, delete " + copy);

        Optional<Properties> parts = read(copy);
        if (parts.isEmpty()) {
            recoverNext(copies);
            return;
        }
        Consumer<OpenDocuments.Found> opened = found -> {
            try {
                takeUp(found.document(), copy, parts.get());
            } catch (LungbenchException | IOException e) {
                failed.accept(String.valueOf(e.getMessage()));
            }
            recoverNext(copies);
        };
        workbench
                .documents()
                .find(Path.of(parts.get().getProperty("path")), opened, failed.andThen(cause -> recoverNext(copies)));
    }

    private void takeUp(Document<?> document, Path copy, Properties parts) throws LungbenchException, IOException {
        Path path = Path.of(parts.getProperty("path"));
        if (!document.path().equals(path)) {
            throw new InputException(path, "it belongs to a study by now");
        }
        Conflicts conflicts = new Conflicts(
                workbench.shell(),
                "A window that did not end properly left changes to " + document.title(path)
                        + " that conflict with others. If you cancel, the next start asks again.",
                new Conflicts.Side("recovered", "Take the Recovered"),
                new Conflicts.Side("present", "Keep the Present"));
        if (!document.recover(List.of(parts.getProperty("saved"), parts.getProperty("edited")), conflicts)) {
            return;
        }
        note(document);
        Files.delete(copy);
        recovered.add(document.title(path));
        workbench.inform("The unsaved changes to " + String.join(" and ", recovered)
                + " were recovered. Save keeps them, and Undo drops them." + conflicts.backups());
        if (workbench.editorTabs().active().get().isPresent()) {
            workbench.editorTabs().resumeDocument();
        }
        if (workbench.editors().get().stream().noneMatch(site -> site.document() == document)
                && !workbench.preferences().reopensEditors()) {
            workbench.open(path);
        }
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
                parts.setProperty("version", VERSION);
                parts.setProperty("path", document.path().toString());
                parts.setProperty("saved", snapshot.get(0));
                parts.setProperty("edited", snapshot.get(1));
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
