package org.lungbench.manager.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.util.Objects;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lungbench.core.InputException;
import org.lungbench.core.Log;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.Version;

/** A jar that is an OSGi bundle. */
record BundleJar(Path file, String name, Version version, String platformFilter, boolean wrapped) {
    static BundleJar of(Path file) throws InputException {
        try (FileSystem zip = FileSystems.newFileSystem(file);
                InputStream manifest = Files.newInputStream(zip.getPath(JarFile.MANIFEST_NAME))) {
            return of(file, new Manifest(manifest).getMainAttributes());
        } catch (IOException | ProviderNotFoundException e) {
            throw new InputException(file, "it is not a jar with a readable META-INF/MANIFEST.MF");
        }
    }

    static BundleJar of(Path file, Attributes headers) throws InputException {
        String name =
                header(headers, Constants.BUNDLE_SYMBOLICNAME).split(";")[0].strip();
        // The name becomes that of a file.
        if (!name.matches("[\\w-]+(\\.[\\w-]+)*")) {
            throw new InputException(file, "it is not an OSGi bundle: its manifest has no valid Bundle-SymbolicName");
        }
        try {
            return new BundleJar(
                    file,
                    name,
                    Version.parseVersion(header(headers, Constants.BUNDLE_VERSION)),
                    header(headers, "Eclipse-PlatformFilter"),
                    !header(headers, PlainJar.MARK).isEmpty());
        } catch (IllegalArgumentException e) {
            throw new InputException(file, "its Bundle-Version is wrong: " + e.getMessage());
        }
    }

    static String header(Attributes headers, String name) {
        return Objects.requireNonNullElse(headers.getValue(name), "");
    }

    /** Tells whether the product itself has a bundle of this name. */
    boolean isBuiltIn() {
        return UserPlugins.named(name).anyMatch(bundle -> !UserPlugins.isUsers(bundle));
    }

    boolean suitsThisMachine() {
        try {
            return platformFilter.isEmpty()
                    || FrameworkUtil.createFilter(platformFilter)
                            .matches(Stream.of("osgi.os", "osgi.ws", "osgi.arch")
                                    .collect(Collectors.toMap(
                                            key -> key,
                                            key -> String.valueOf(
                                                    UserPlugins.context().getProperty(key)))));
        } catch (InvalidSyntaxException e) {
            Log.passedOver(BundleJar.class, "The platform filter of " + name + " was ignored", e);
            return true;
        }
    }
}
