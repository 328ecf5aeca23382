package org.lungbench.core.internal.shared;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.BundleWiring;

/** Finds the bundles on whose code a bundle's results depend. */
public final class Bundles {
    /** The framework runs the code, and computes none of its numbers. */
    private static final Pattern FRAMEWORK = Pattern.compile("org\\.(eclipse|osgi|apache\\.felix)\\..*");

    private static final Map<Bundle, Map<String, String>> KNOWN = new ConcurrentHashMap<>();

    private Bundles() {}

    /**
     * Returns the versions, by name, of a bundle, its fragments, and all that it requires or imports from, however far.
     */
    public static Map<String, String> withRequired(@Nullable Bundle bundle) {
        return bundle == null
                ? Map.of()
                : KNOWN.computeIfAbsent(bundle, root -> {
                    Map<String, String> versions = new TreeMap<>();
                    add(root, versions);
                    return Collections.unmodifiableMap(versions);
                });
    }

    private static void add(Bundle bundle, Map<String, String> versions) {
        String name = bundle.getSymbolicName();
        if (name == null
                || FRAMEWORK.matcher(name).matches()
                || versions.put(name, bundle.getVersion().toString()) != null) {
            return;
        }
        BundleWiring wiring = bundle.adapt(BundleWiring.class);
        if (wiring != null) {
            Stream.of(BundleRevision.BUNDLE_NAMESPACE, BundleRevision.PACKAGE_NAMESPACE)
                    .flatMap(namespace -> wiring.getRequiredWires(namespace).stream())
                    .forEach(wire -> add(wire.getProvider().getBundle(), versions));
            wiring.getProvidedWires(BundleRevision.HOST_NAMESPACE)
                    .forEach(wire -> add(wire.getRequirer().getBundle(), versions));
        }
    }

    /**
     * Returns the version of every bundle that can be used, by name. Plug-ins are fixed at the start, so it is read
     * once.
     */
    public static Map<String, String> installed() {
        return Installed.VERSIONS;
    }

    private static final class Installed {
        static final Map<String, String> VERSIONS = read();
    }

    private static Map<String, String> read() {
        Map<String, String> versions = new TreeMap<>();
        Bundle core = FrameworkUtil.getBundle(Bundles.class);
        for (Bundle each :
                core == null ? new Bundle[0] : core.getBundleContext().getBundles()) {
            if (each.getState() != Bundle.INSTALLED) {
                versions.put(
                        String.valueOf(each.getSymbolicName()),
                        each.getVersion().toString());
            }
        }
        return Collections.unmodifiableMap(versions);
    }
}
