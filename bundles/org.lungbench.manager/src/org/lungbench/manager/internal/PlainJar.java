package org.lungbench.manager.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.result.Provenance;
import org.osgi.framework.Constants;

/** Makes a bundle of a library that is none, so that plug-ins can share it and results record its checksum. */
final class PlainJar {
    /** Marks such a bundle in its manifest. */
    static final String MARK = "Lungbench-Wrapped";

    private static final int QUALIFIER_LENGTH = 12;

    private PlainJar() {}

    /** Tells whether a file is a jar with classes and without a Bundle-SymbolicName. */
    static boolean isOne(Path file) {
        try (JarFile jar = new JarFile(file.toFile())) {
            Manifest manifest = jar.getManifest();
            return (manifest == null || manifest.getMainAttributes().getValue(Constants.BUNDLE_SYMBOLICNAME) == null)
                    && jar.getEntry("plugin.xml") == null
                    && jar.stream().anyMatch(entry -> entry.getName().endsWith(".class"));
        } catch (IOException e) {
            return false;
        }
    }

    /** Writes a copy that exports every package. It is named after the file, without any version. */
    static BundleJar wrap(Path file, Path folder) throws LungbenchException {
        String name = String.valueOf(file.getFileName())
                .replaceFirst("(-\\d.*)?\\.jar$", "")
                .replaceAll("[^\\w-]+", "_");
        Manifest manifest = new Manifest();
        Attributes headers = manifest.getMainAttributes();
        headers.putValue("Manifest-Version", "1.0");
        headers.putValue(Constants.BUNDLE_MANIFESTVERSION, "2");
        headers.putValue(Constants.BUNDLE_SYMBOLICNAME, name);
        headers.putValue(
                Constants.BUNDLE_VERSION,
                "0.0.0." + Provenance.of(file).sha256().substring(0, QUALIFIER_LENGTH));
        headers.putValue(
                Constants.EXPORT_PACKAGE, String.join(",", JarContents.of(file).own()));
        headers.putValue(Constants.DYNAMICIMPORT_PACKAGE, "*");
        headers.putValue(MARK, "true");
        Path wrapped = folder.resolve(name + ".jar");
        try (JarFile in = new JarFile(file.toFile(), false);
                JarOutputStream out = new JarOutputStream(Files.newOutputStream(wrapped), manifest)) {
            for (JarEntry entry : Collections.list(in.entries())) {
                // A signature would not cover the new manifest.
                if (!entry.isDirectory()
                        && !entry.getName().matches("(?i)META-INF/(MANIFEST\\.MF|[^/]*\\.(SF|RSA|DSA|EC))")) {
                    out.putNextEntry(new JarEntry(entry.getName()));
                    try (InputStream content = in.getInputStream(entry)) {
                        content.transferTo(out);
                    }
                }
            }
        } catch (IOException e) {
            throw new InputException(file, e);
        }
        return BundleJar.of(wrapped);
    }
}
