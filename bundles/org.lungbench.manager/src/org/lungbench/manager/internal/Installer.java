package org.lungbench.manager.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Row;

/** Changes the user's plug-ins. A change takes effect at the next start. */
public final class Installer {
    private Installer() {}

    /** Installs only what works, and breaks nothing that did. Returns the rows of its contributions. */
    public static List<Row> install(List<Path> sources, Consumer<Finding> warn) throws LungbenchException {
        try (Candidate candidate = new Candidate(sources)) {
            List<BundleJar> bundles = candidate.prepare();
            List<String> names = candidate.names();
            candidate.warnOfInternals(warn);
            Set<String> known = Catalogue.list().rows().stream()
                    .filter(row -> !isOwn(row, names))
                    .map(Installer::describe)
                    .collect(Collectors.toSet());
            List<Row> rows = candidate.trial(List.of());
            List<String> faults = rows.stream()
                    .filter(row -> !Catalogue.isOk(row))
                    .map(Installer::describe)
                    .filter(fault -> !known.contains(fault))
                    .toList();
            if (!faults.isEmpty()) {
                throw candidate.failure("nothing was installed, because " + String.join("; and ", faults));
            }
            List<Path> stale = new ArrayList<>(UserPlugins.jarsOf(names));
            for (BundleJar bundle : bundles) {
                stale.remove(Candidate.copy(bundle.file(), UserPlugins.folder().resolve(bundle.name() + ".jar")));
            }
            delete(stale);
            return rows.stream().filter(row -> isOwn(row, names)).toList();
        }
    }

    private static boolean isOwn(Row row, List<String> names) {
        return names.contains(row.text("bundle").replaceFirst("\\.jar$", ""));
    }

    private static String describe(Row row) {
        return row.text("bundle") + " " + row.text("status");
    }

    /** Removes a bundle, by its name, its jar's, or the id of one of its contributions. Returns the jars. */
    public static List<Path> remove(String id, Consumer<Finding> warn) throws LungbenchException {
        List<Path> jars = UserPlugins.jarsIn(UserPlugins.folder()).stream()
                .filter(jar -> String.valueOf(jar.getFileName()).equals(id))
                .toList();
        jars = jars.isEmpty() ? UserPlugins.jarsOf(List.of(id)) : jars;
        if (jars.isEmpty()) {
            jars = UserPlugins.jarsOf(Catalogue.kits().keySet().stream()
                    .<Contribution<?>>flatMap(point -> point.all().stream())
                    .filter(each -> each.id().equals(id))
                    .map(Contribution::bundle)
                    .toList());
            if (jars.size() > 1) {
                throw new UsageException(
                        "several plug-ins have the id '" + id + "'; name the bundle, as lungbench plugins lists it");
            }
        }
        if (jars.isEmpty()) {
            throw new LungbenchException(
                    Contribution.FAULTY,
                    "you have installed no plug-in '" + id + "'; the built-in ones cannot be removed");
        }
        for (Path jar : jars) {
            UserPlugins.needing(jar)
                    .forEach(other -> warn.accept(Finding.warning(
                            Contribution.FAULTY,
                            other + " needs " + jar.getFileName() + ", and will not work without it.")));
        }
        delete(jars);
        return jars;
    }

    private static void delete(List<Path> jars) throws InputException {
        for (Path jar : jars) {
            try {
                Files.delete(jar);
            } catch (IOException e) {
                throw new InputException(jar, e);
            }
        }
    }
}
