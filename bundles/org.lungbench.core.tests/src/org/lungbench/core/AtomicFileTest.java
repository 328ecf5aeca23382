package org.lungbench.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.lungbench.testing.Expect.assertContains;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
    @Test
    void aFailureLeavesTheOldFileAndNothingElse(@TempDir Path folder) throws IOException, LungbenchException {
        Path file = folder.resolve("a.txt");
        AtomicFile.write(file, out -> out.write('a'));
        InputException failure = assertThrows(
                InputException.class,
                () -> AtomicFile.write(file, out -> {
                    out.write(new byte[1 << 20]);
                    throw new IOException("No space left on device");
                }));
        assertContains(failure.getMessage(), "a.txt: No space left on device");
        assertEquals("a", Files.readString(file));
        try (Stream<Path> files = Files.list(folder)) {
            assertEquals(List.of(file), files.toList());
        }
    }

    @Test
    void threadsWriteIntoOneFolderAtOnce(@TempDir Path folder) throws IOException, LungbenchException {
        int count = 250;
        Parallel.map(count, 8, Progress.NONE, k -> {
            AtomicFile.write(folder.resolve(k + ".bin"), out -> out.write(k));
            return k;
        });
        for (int k = 0; k < count; k++) {
            assertArrayEquals(new byte[] {(byte) k}, Files.readAllBytes(folder.resolve(k + ".bin")));
        }
    }
}
