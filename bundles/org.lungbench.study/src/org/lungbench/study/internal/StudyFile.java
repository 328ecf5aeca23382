package org.lungbench.study.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.xmi.XMLResource;
import org.eclipse.emf.ecore.xmi.impl.XMLResourceImpl;
import org.lungbench.core.AtomicFile;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.internal.shared.Folders;
import org.lungbench.model.internal.xml.SafeXml;
import org.lungbench.study.internal.stored.Cohort;
import org.lungbench.study.internal.stored.StoredFactory;
import org.lungbench.study.internal.stored.StoredPackage;

/** The file {@code study.xml}. What it holds beyond this version's model is kept as it is. */
public record StudyFile(Path folder) {
    public static final String NAME = "study.xml";
    static final int VERSION = 1;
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
            for (Map.Entry<String, String> extra : Map.of(
                            ".gitattributes", "* -text\n", ".gitignore", ".lock\n.lungbench-*\n")
                    .entrySet()) {
                if (!Files.exists(folder.resolve(extra.getKey()))) {
                    AtomicFile.write(
                            folder.resolve(extra.getKey()),
                            out -> out.write(extra.getValue().getBytes(UTF_8)));
                }
            }
            Cohort cohort = StoredFactory.eINSTANCE.createCohort();
            cohort.setVersion(VERSION);
            cohort.setName(Edits.text(
                    String.valueOf(folder.toAbsolutePath().normalize().getFileName())));
            save(cohort, path());
        });
    }

    public Cohort read() throws InputException {
        if (!Files.exists(path())) {
            throw new InputException(
                    folder, "it is not a study, as it has no " + NAME + "; lungbench study new makes one");
        }
        Cohort cohort = (Cohort) SafeXml.read(
                path(),
                StoredPackage.Literals.COHORT,
                VERSION,
                MAX_MEBIBYTES,
                Map.of(XMLResource.OPTION_RECORD_UNKNOWN_FEATURE, true, XMLResource.OPTION_EXTENDED_META_DATA, true));
        Optional<String> fault = Edits.fault(cohort);
        if (fault.isPresent()) {
            throw new InputException(path(), fault.get());
        }
        return cohort;
    }

    /** Applies a change to the latest state. If it fails, nothing is saved. */
    public void edit(Edit edit) throws LungbenchException {
        read();
        locked(() -> {
            Cohort cohort = read();
            edit.apply(cohort);
            Optional<String> fault = Edits.fault(cohort);
            if (fault.isPresent()) {
                throw new UsageException("the study is unchanged, because afterwards " + fault.get());
            }
            save(cohort, path());
        });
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
        Resource resource = root.eResource() == null ? new XMLResourceImpl() : root.eResource();
        if (root.eResource() == null) {
            resource.getContents().add(root);
        }
        AtomicFile.write(
                file,
                out -> resource.save(
                        out,
                        Map.of(
                                XMLResource.OPTION_ENCODING,
                                "UTF-8",
                                Resource.OPTION_LINE_DELIMITER,
                                "\n",
                                XMLResource.OPTION_EXTENDED_META_DATA,
                                true)));
    }
}
