package org.lungbench.launcher.internal;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.BundleWire;
import org.osgi.framework.wiring.BundleWiring;

/**
 * Tells the start script which bundles it may put on the class path for a simulation; see {@link ClassPathLoading}. A
 * class there sees only other classes there, so the list holds all that its bundles depend on.
 */
final class ClassPathList {
    /** These read a netlist and simulate it. Any other bundle still works, with a class loader of its own. */
    private static final Set<String> SIMULATING = Set.of(
            "org.lungbench.headless",
            "org.lungbench.simulation.commands",
            "org.lungbench.spice",
            "org.lungbench.lungs",
            "org.lungbench.solvers");

    private static final String OWN_PREFIX = "org.lungbench.";

    private ClassPathList() {}

    /**
     * Writes the name of each jar on a line. The list is empty in a product to which a lab has added bundles, since
     * those may rely on lazy activation or be fragments.
     */
    static void write(BundleContext framework, Path file) throws IOException {
        Set<BundleWiring> listed = new LinkedHashSet<>();
        for (Bundle bundle : framework.getBundles()) {
            if (SIMULATING.contains(String.valueOf(bundle.getSymbolicName()))) {
                addWithRequired(bundle.adapt(BundleWiring.class), listed);
            }
        }
        Files.write(
                file,
                listed.stream().anyMatch(ClassPathList::isUsedByALab)
                        ? List.of()
                        : listed.stream()
                                .map(wiring ->
                                        wiring.getBundle().adapt(File.class).getName())
                                .toList());
    }

    private static void addWithRequired(BundleWiring wiring, Set<BundleWiring> listed) {
        if (wiring.getBundle().getBundleId() == Constants.SYSTEM_BUNDLE_ID || !listed.add(wiring)) {
            return;
        }
        for (String namespace : List.of(BundleRevision.BUNDLE_NAMESPACE, BundleRevision.PACKAGE_NAMESPACE)) {
            for (BundleWire wire : wiring.getRequiredWires(namespace)) {
                addWithRequired(wire.getProviderWiring(), listed);
            }
        }
    }

    private static boolean isUsedByALab(BundleWiring wiring) {
        return isOwn(wiring.getRevision())
                && !wiring.getProvidedWires(null).stream().allMatch(wire -> isOwn(wire.getRequirer()));
    }

    private static boolean isOwn(BundleRevision revision) {
        return String.valueOf(revision.getSymbolicName()).startsWith(OWN_PREFIX);
    }
}
