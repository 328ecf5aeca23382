package org.lungbench.study.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.xmi.XMLResource;
import org.eclipse.emf.ecore.xmi.impl.XMLResourceImpl;
import org.lungbench.core.AtomicFile;
import org.lungbench.core.InputException;
import org.lungbench.core.Log;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.NewerFormatException;
import org.lungbench.core.UsageException;
import org.lungbench.core.files.Folders;
import org.lungbench.core.internal.shared.Backups;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Remedy;
import org.lungbench.study.internal.stored.Cohort;
import org.lungbench.study.internal.stored.StoredFactory;
import org.lungbench.study.internal.stored.StoredPackage;
import org.lungbench.xml.internal.SafeXml;

/**
 * The file {@code study.xml}. What it holds beyond this version's model is kept as it is.
 *
 * @param memory the text that is read and changed in place of the file's, if the study is a draft
 */
public record StudyFile(Path folder, Optional<AtomicReference<String>> memory) {
    public static final String NAME = "study.xml";

    /** Version 3 added ids, copies that count, and a separate element for each excluded row. */
    static final int VERSION = 3;

    private static final int MAX_MEBIBYTES = 256;
    /** A file lock keeps other processes out, but not other threads. */
    private static final Object THIS_PROCESS = new Object();

    /** A change to the model. */
    @FunctionalInterface
    public interface Edit {
        void apply(Cohort cohort) throws LungbenchException;
    }

    @FunctionalInterface
    private interface Locked {
        void run() throws LungbenchException;
    }

    public StudyFile(Path folder) {
        this(folder, Optional.empty());
    }

    public static StudyFile inMemory(Path folder, String text) {
        return new StudyFile(folder, Optional.of(new AtomicReference<>(text)));
    }

    public static Path folderOf(Path path) {
        return path.endsWith(NAME) && !Files.isDirectory(path)
                ? path.toAbsolutePath().getParent()
                : path;
    }

    private Path path() {
        return folder.resolve(NAME);
    }

    public void create() throws LungbenchException {
        Folders.create(folder);
        locked(() -> {
            if (Files.exists(path())) {
                throw new InputException(folder, "it is a study already");
            }
            // Git must not change the line ends of recordings, which are known by their checksums.
            writeIfMissing(".gitattributes", "* -text\n");
            writeIfMissing(".gitignore", ".lock\n.lungbench-*\nbackups\n");
            Cohort cohort = StoredFactory.eINSTANCE.createCohort();
            cohort.setVersion(VERSION);
            cohort.setName(Edits.text(
                    String.valueOf(folder.toAbsolutePath().normalize().getFileName())));
            save(cohort, path());
        });
    }

    private void writeIfMissing(String name, String text) throws LungbenchException {
        if (!Files.exists(folder.resolve(name))) {
            AtomicFile.write(folder.resolve(name), out -> out.write(text.getBytes(UTF_8)));
        }
    }

    private void requireStudy() throws InputException {
        if (!Files.exists(path())) {
            throw new InputException(
                    folder,
                    Cause.FILE,
                    "it is not a study, as it has no " + NAME,
                    Remedy.command("study new", "makes one"));
        }
    }

    /** Reads the model, whatever faults it has. */
    public Cohort parse() throws InputException {
        Map<String, Object> options =
                Map.of(XMLResource.OPTION_RECORD_UNKNOWN_FEATURE, true, XMLResource.OPTION_EXTENDED_META_DATA, true);
        if (memory.isPresent()) {
            return (Cohort) SafeXml.read(
                    memory.get().get().getBytes(UTF_8), path(), StoredPackage.Literals.COHORT, VERSION, options);
        }
        requireStudy();
        return (Cohort) SafeXml.read(path(), StoredPackage.Literals.COHORT, VERSION, MAX_MEBIBYTES, options);
    }

    /** Reads the model in the present version of the format, with no recording that counts twice by accident. */
    public Cohort read() throws InputException {
        return settled(parse());
    }

    private Cohort settled(Cohort cohort) throws InputException {
        Optional<String> fault = StudyValidator.firstFault(cohort);
        if (fault.isPresent()) {
            throw new InputException(path(), fault.get());
        }
        try {
            Upgrade.apply(cohort);
            Copies.settle(folder, cohort);
        } catch (LungbenchException e) {
            throw new InputException(path(), e.getMessage());
        }
        return cohort;
    }

    /** Reads the model with each recording at the path where it lies now, and tells of those that have moved. */
    public Cohort located(Consumer<String> moved) throws LungbenchException {
        Cohort cohort = read();
        new Locator(folder, cohort).follow(each -> true).forEach(moved);
        return cohort;
    }

    /** Applies a change to the latest state. If it fails, nothing is saved. */
    public void edit(Edit edit) throws LungbenchException {
        if (memory.isPresent()) {
            memory.get().set(text(edited(read(), edit)));
        } else {
            requireStudy();
            locked(() -> {
                Cohort cohort = parse();
                Map<List<String>, String> stored = Decisions.of(cohort);
                backUpIfReplaced(stored, edited(settled(cohort), edit));
                save(cohort, path());
            });
        }
    }

    /** The file is kept whenever a decision in it is changed or removed, and not when one is only added. */
    private void backUpIfReplaced(Map<List<String>, String> stored, Cohort next) throws LungbenchException {
        if (!Decisions.of(next).entrySet().containsAll(stored.entrySet())) {
            Backups.copy(path());
        }
    }

    private static Cohort edited(Cohort cohort, Edit edit) throws LungbenchException {
        edit.apply(cohort);
        Optional<String> fault = StudyValidator.firstFault(cohort);
        if (fault.isPresent()) {
            throw new UsageException("the study is unchanged, because afterwards " + fault.get());
        }
        return cohort;
    }

    /**
     * Replaces the file with the text of a draft.
     *
     * @param expected the text of the draft that was last read from the file
     * @throws InputException if the file holds another study by now
     */
    public void replace(String expected, String text) throws LungbenchException {
        locked(() -> {
            Optional<Cohort> stored = readable();
            if (stored.isPresent()) {
                if (!text(located(moved -> {})).equals(expected)) {
                    throw new InputException(
                            path(), "another program has just changed it; save again to merge the changes");
                }
                backUpIfReplaced(
                        Decisions.of(stored.get()), inMemory(folder, text).parse());
            }
            AtomicFile.write(path(), out -> out.write(text.getBytes(UTF_8)));
        });
    }

    /** Returns the model as it is stored, unless the file is missing or damaged. */
    private Optional<Cohort> readable() throws NewerFormatException {
        try {
            return Optional.of(parse())
                    .filter(each -> StudyValidator.firstFault(each).isEmpty());
        } catch (NewerFormatException e) {
            throw e;
        } catch (InputException e) {
            Log.passedOver(StudyFile.class, "A study that is missing or damaged is replaced", e);
            return Optional.empty();
        }
    }

    private void locked(Locked work) throws LungbenchException {
        synchronized (THIS_PROCESS) {
            try (FileChannel channel = FileChannel.open(
                            folder.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                    FileLock lock = channel.lock()) {
                work.run();
            } catch (IOException e) {
                throw new InputException(folder, e);
            }
        }
    }

    static void save(EObject root, Path file) throws LungbenchException {
        AtomicFile.write(file, out -> write(root, out));
    }

    /** Returns what the file would hold. */
    public static String text(Cohort cohort) throws LungbenchException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            write(cohort, bytes);
        } catch (IOException e) {
            throw new LungbenchException("the study cannot be written as XML: " + e.getMessage(), e);
        }
        return bytes.toString(UTF_8);
    }

    private static void write(EObject root, OutputStream out) throws IOException {
        Resource resource = root.eResource() == null ? new XMLResourceImpl() : root.eResource();
        if (root.eResource() == null) {
            resource.getContents().add(root);
        }
        resource.save(
                out,
                Map.of(
                        XMLResource.OPTION_ENCODING,
                        "UTF-8",
                        Resource.OPTION_LINE_DELIMITER,
                        "\n",
                        XMLResource.OPTION_EXTENDED_META_DATA,
                        true));
    }
}
