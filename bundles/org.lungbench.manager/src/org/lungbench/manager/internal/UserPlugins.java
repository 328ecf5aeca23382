package org.lungbench.manager.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Dictionary;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.lungbench.core.InputException;
import org.lungbench.core.Log;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UserFolder;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.result.Provenance;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.wiring.BundleWiring;
import org.osgi.framework.wiring.FrameworkWiring;

/** Installs the bundles in the user's plug-in folder, and remembers why any of them cannot be used. */
public final class UserPlugins {
    private static final Map<String, String> FAULTS = new ConcurrentHashMap<>();

    /** The framework knows each of these bundles by this prefix, the name of its file and the checksum of that. */
    private static final String LOCATION = "user:";

    /** The jars in the user's folder when they were installed, as {@link #describeJars()} has them. */
    private static volatile List<String> atTheStart = List.of();

    private UserPlugins() {}

    /** Tells whether a jar has been added, replaced or removed since {@link #start()}. */
    public static boolean haveChanged() {
        return !atTheStart.equals(describeJars());
    }

    private static List<String> describeJars() {
        try {
            return jarsIn(folder()).stream()
                    .map(Path::toFile)
                    .map(jar -> jar + " " + jar.length() + " " + jar.lastModified())
                    .toList();
        } catch (InputException e) {
            return List.of(e.getMessage());
        }
    }

    /** Returns the cause for each jar that could not be installed or resolved, by the name of its file. */
    public static Map<String, String> faults() {
        return new TreeMap<>(FAULTS);
    }

    /** Starts the plug-ins, and returns a warning for each that fails. An application calls it once, first. */
    public static List<String> start() {
        EclipseServices.keepPreferences();
        List<String> warnings = install();
        EclipseServices.runComponents();
        return warnings;
    }

    private static List<String> install() {
        Path folder = folder();
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        atTheStart = describeJars();
        BundleContext context = context();
        Map<String, Bundle> installed = new TreeMap<>();
        try {
            Map<Path, String> locations = new TreeMap<>();
            for (Path jar : jarsIn(folder)) {
                try {
                    locations.put(
                            jar,
                            LOCATION + jar.getFileName() + "@"
                                    + Provenance.of(jar).sha256());
                } catch (InputException e) {
                    FAULTS.put(jar.getFileName().toString(), "it cannot be read: " + e.getMessage());
                }
            }
            // The framework may have a bundle from an earlier start, and takes it again only for the same location.
            forgetAllBut(locations.values());
            locations.forEach((jar, location) -> {
                // Equinox would misread a path with # or % as a URL, so it is given the bytes.
                try (InputStream bytes = Files.newInputStream(jar)) {
                    installed.put(jar.getFileName().toString(), context.installBundle(location, bytes));
                } catch (BundleException | IOException e) {
                    FAULTS.put(jar.getFileName().toString(), "it cannot be installed: " + e.getMessage());
                }
            });
        } catch (InputException e) {
            return List.of(e.getMessage());
        }
        context.getBundle(0).adapt(FrameworkWiring.class).resolveBundles(installed.values());
        installed.forEach((name, bundle) -> start(bundle).ifPresent(cause -> FAULTS.put(name, cause)));
        faults().forEach((jar, cause) -> Log.passedOver(
                UserPlugins.class,
                "The plug-in " + jar + " is not used",
                new LungbenchException(Contribution.FAULTY, cause)));
        return faults().entrySet().stream()
                .map(fault -> "The plug-in " + fault.getKey() + " is not used, because " + fault.getValue())
                .toList();
    }

    private static void forgetAllBut(Collection<String> locations) {
        for (Bundle bundle : context().getBundles()) {
            try {
                if (isUsers(bundle) && !locations.contains(bundle.getLocation())) {
                    bundle.uninstall();
                }
            } catch (BundleException e) {
                FAULTS.put(bundle.getLocation(), "an earlier version of it cannot be removed: " + e.getMessage());
            }
        }
    }

    /** Starts a bundle that is lazy or has components, as Eclipse would. Returns why a bundle cannot be used. */
    private static Optional<String> start(Bundle bundle) {
        if (bundle.getSymbolicName() == null) {
            return Optional.of("it has no Bundle-SymbolicName");
        }
        Dictionary<String, String> headers = bundle.getHeaders("");
        boolean resolved = bundle.getState() != Bundle.INSTALLED;
        boolean singleton =
                headers.get(Constants.BUNDLE_SYMBOLICNAME).replace(" ", "").contains("singleton:=true");
        if (resolved && !singleton && bundle.getEntry("plugin.xml") != null) {
            return Optional.of("its Bundle-SymbolicName lacks ';singleton:=true', without which plugin.xml is ignored");
        }
        boolean wanted = headers.get(Constants.FRAGMENT_HOST) == null
                && (headers.get(Constants.BUNDLE_ACTIVATIONPOLICY) != null || EclipseServices.hasComponents(bundle));
        try {
            // Only starting an unresolved bundle makes the framework say what it lacks.
            if (wanted || !resolved) {
                bundle.start(Bundle.START_TRANSIENT | Bundle.START_ACTIVATION_POLICY);
            }
            return Optional.empty();
        } catch (BundleException e) {
            return Optional.of(
                    resolved
                            ? "it cannot be started: " + Objects.requireNonNullElse(e.getCause(), e)
                            : "it cannot be resolved: "
                                    + String.valueOf(e.getMessage())
                                            .replaceFirst("^.*\\R", "")
                                            .replaceAll("\\s+", " ")
                                            .strip());
        }
    }

    static Path folder() {
        return UserFolder.resolve("plugins");
    }

    static BundleContext context() {
        return FrameworkUtil.getBundle(UserPlugins.class).getBundleContext();
    }

    static Stream<Bundle> named(String name) {
        return Stream.of(context().getBundles()).filter(bundle -> name.equals(bundle.getSymbolicName()));
    }

    static boolean isUsers(Bundle bundle) {
        return bundle.getLocation().startsWith(LOCATION);
    }

    static List<Path> jarsIn(Path folder) throws InputException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(".jar"))
                    .sorted()
                    .toList();
        } catch (NoSuchFileException e) {
            return List.of();
        } catch (IOException e) {
            throw new InputException(folder, e);
        }
    }

    /** Returns the installed jars that are bundles. */
    static List<BundleJar> bundles() throws InputException {
        List<BundleJar> bundles = new ArrayList<>();
        for (Path jar : jarsIn(folder())) {
            try {
                bundles.add(BundleJar.of(jar));
            } catch (InputException e) {
                Log.passedOver(UserPlugins.class, "An installed jar was left out", e);
            }
        }
        return bundles;
    }

    /** Names the user's other bundles that are wired to the one in a jar. */
    static List<String> needing(Path jar) {
        String name = nameOf(jar);
        return named(name)
                .filter(bundle -> isUsers(bundle) && bundle.getState() != Bundle.INSTALLED)
                .flatMap(bundle -> bundle.adapt(BundleWiring.class).getProvidedWires(null).stream())
                .map(wire -> String.valueOf(wire.getRequirer().getSymbolicName()))
                .filter(other -> !other.equals(name))
                .distinct()
                .sorted()
                .toList();
    }

    /** Returns the installed jars that hold one of some bundles. */
    static List<Path> jarsOf(Collection<String> bundles) throws InputException {
        return jarsIn(folder()).stream()
                .filter(jar -> bundles.contains(nameOf(jar)))
                .toList();
    }

    private static String nameOf(Path jar) {
        try {
            return BundleJar.of(jar).name();
        } catch (InputException e) {
            return String.valueOf(jar.getFileName()).replaceFirst("\\.jar$", "");
        }
    }
}
