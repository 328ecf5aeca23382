package org.lungbench.cli;

import java.util.Map;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.extensions.ExtensionPoint;

/**
 * A kind of plug-in that {@code lungbench plugins} lists, starts from a template and checks. Contributed to
 * {@code org.lungbench.cli.kinds} by a bundle that has an extension point of its own.
 *
 * @since 1.0
 */
public interface PluginKind {
    /** The extension point. */
    ExtensionPoint<PluginKind> POINT =
            new ExtensionPoint<>("org.lungbench.cli.kinds", "kind of plug-in", PluginKind.class);

    /** One thing that every contribution of a kind must do. */
    @FunctionalInterface
    interface Check {
        /**
         * Tries it on a contribution.
         *
         * @throws LungbenchException saying what it did wrong
         */
        void on(String contributionId) throws LungbenchException;
    }

    /** Returns the point to which plug-ins of this kind contribute. */
    ExtensionPoint<?> point();

    /** Returns the conformance kit: each check under a few words that say what it demands. */
    default Map<String, Check> checks() {
        return Map.of();
    }
}
