package org.lungbench.manager;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.manager.internal.Catalogue;
import org.lungbench.manager.internal.Installer;
import org.lungbench.manager.internal.UserPlugins;

/**
 * The plug-ins of the running product.
 *
 * @since 1.1
 */
public final class InstalledPlugins {
    private InstalledPlugins() {}

    /**
     * Starts those in the user's folder, and returns a warning for each that fails. An application calls it once,
     * first.
     */
    public static List<String> start() {
        return UserPlugins.start();
    }

    /** Tells whether the user's plug-ins are no longer those that {@link #start()} found. */
    public static boolean haveChanged() {
        return UserPlugins.haveChanged();
    }

    /** Returns a row for each contribution, with its bundle and whether it can be used. */
    public static Result list() {
        return Catalogue.list();
    }

    /**
     * Installs a project's folder, a jar or a local p2 site, if it works and breaks nothing. It is used from the next
     * start on.
     *
     * @return a row for each of its contributions
     */
    public static List<Row> install(Path source, Consumer<String> warn) throws LungbenchException {
        return Installer.install(List.of(source), finding -> warn.accept(finding.text()));
    }

    /** Removes one of the user's plug-ins by its bundle's name, from the next start on. */
    public static void remove(String bundle, Consumer<String> warn) throws LungbenchException {
        Installer.remove(bundle, finding -> warn.accept(finding.text()));
    }
}
