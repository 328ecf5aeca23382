package org.lungbench.manager.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lungbench.core.InputException;

/**
 * The Java packages of a jar or a folder of classes.
 *
 * @param own those that its classes are in
 * @param used those that its classes refer to
 */
record JarContents(Set<String> own, Set<String> used) {
    /**
     * A class file names other classes like {@code org/acme/Filter}, sometimes after an L. A byte after a zero is the
     * length of such a text, though it may look like a letter.
     */
    private static final Pattern REFERENCE = Pattern.compile("(?<!\\x00)([a-z][\\w]*(?:/[a-z_][\\w]*)*)/[A-Z]");

    static JarContents of(Path jarOrFolder) throws InputException {
        try {
            if (Files.isDirectory(jarOrFolder)) {
                return under(jarOrFolder);
            }
            try (FileSystem zip = FileSystems.newFileSystem(jarOrFolder)) {
                return under(zip.getPath("/"));
            }
        } catch (IOException | ProviderNotFoundException e) {
            throw new InputException(jarOrFolder, "it is not a readable jar");
        }
    }

    private static JarContents under(Path root) throws IOException {
        Set<String> own = new TreeSet<>();
        Set<String> used = new TreeSet<>();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file :
                    files.filter(each -> each.toString().endsWith(".class")).toList()) {
                Path folder = root.relativize(file).getParent();
                if (folder != null && !folder.startsWith("META-INF")) {
                    own.add(folder.toString().replaceAll("[/\\\\]", "."));
                    REFERENCE
                            .matcher(Files.readString(file, StandardCharsets.ISO_8859_1))
                            .results()
                            .forEach(match -> used.add(match.group(1).replace('/', '.')));
                }
            }
        }
        return new JarContents(own, used);
    }

    /** Lists the internal packages of Lungbench that it refers to. */
    List<String> internals() {
        return used.stream()
                .filter(name -> name.matches("org\\.lungbench\\..*\\.internal(\\..*)?") && !own.contains(name))
                .toList();
    }
}
