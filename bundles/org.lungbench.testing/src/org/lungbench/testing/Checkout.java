package org.lungbench.testing;

import static org.junit.jupiter.api.Assertions.assertNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** Finds the files that tests read. */
public final class Checkout {
    private Checkout() {}

    public static Path root() {
        return Path.of(System.getProperty("lungbench.checkout"));
    }

    /** Returns a simulated recording with a known answer. */
    public static Path sample(String name) {
        return root().resolve("releng/samples").resolve(name);
    }

    /** Returns a real recording, which is other people's data, and skips the test if it is not beside the checkout. */
    public static Path real(String name) {
        Path folder = root().resolveSibling("shared").resolve("recordings");
        if (!Files.isDirectory(folder)) {
            skip("the real recordings are not in " + folder);
        }
        return folder.resolve(name);
    }

    /** Skips a test, and prints why. */
    public static void skip(String reason) {
        System.out.println("Skipped: " + reason);
        Assumptions.abort(reason);
    }

    /** Reads a column of a plain CSV file with a header, without the product's own reader. */
    public static double[] column(Path file, String name) throws IOException {
        List<String> lines = Files.readAllLines(file);
        int index = List.of(lines.get(0).split(",")).indexOf(name);
        return lines.stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",")[index]))
                .toArray();
    }

    /** Skips a test that needs what this machine lacks. In CI, which installs everything, it fails instead. */
    public static void needs(boolean present, String what) {
        if (!present) {
            assertNull(System.getenv("CI"), "CI lacks " + what);
            skip("this machine lacks " + what);
        }
    }

    /** Likewise, for a program on the path. */
    public static void needsProgram(String name) {
        needs(
                Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .anyMatch(folder -> Files.isExecutable(Path.of(folder, name))),
                name);
    }
}
