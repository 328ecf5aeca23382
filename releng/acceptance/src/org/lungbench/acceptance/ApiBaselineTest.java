package org.lungbench.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Product;

/** Holds the product to {@code releng/api/baseline.txt}, which loses a line only with a step in the changelog. */
class ApiBaselineTest {
    @Test
    void everyPromiseIsKeptAndEveryNewOneIsRecorded(@TempDir Path folder) throws Exception {
        Path file = Checkout.root().resolve("releng/api/baseline.txt");
        List<String> promised = Files.readAllLines(file);
        SortedSet<String> present = Promises.ofProduct();
        present.addAll(CommandPromises.of(new Product(folder)));
        assertEquals(
                List.of(),
                promised.stream().filter(line -> !present.contains(line)).toList(),
                "these released promises are broken");
        assertEquals(
                List.of(),
                present.stream().filter(line -> line.contains(".internal.")).toList(),
                "these expose internal types");
        if (System.getenv("RECORD_API") != null) {
            Files.write(file, present);
        } else {
            promised.forEach(present::remove);
            assertEquals(Set.of(), present, "if these are meant to be promised, run RECORD_API=1 releng/test");
        }
    }

    @Test
    void nothingIsExportedThatTheManualDoesNotLeadTo() throws Exception {
        Set<Class<?>> shown = ShownTypes.all();
        assertEquals(
                List.of(),
                ShownTypes.exported().values().stream()
                        .filter(type -> !shown.contains(type) && type.getEnclosingClass() == null)
                        .map(type -> type.getName().substring("org.lungbench.".length()))
                        .toList(),
                "name these in docs/plug-ins.md, or move them into an internal package");
    }
}
