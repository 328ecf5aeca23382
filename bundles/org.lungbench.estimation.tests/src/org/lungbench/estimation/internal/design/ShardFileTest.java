package org.lungbench.estimation.internal.design;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lungbench.core.InputException;
import org.lungbench.core.Shard;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Fuzz;

class ShardFileTest {
    private static final Path FIXTURE = Checkout.root().resolve("releng/fixtures/version-1/design.shard");

    @Test
    void versionOneIsRead() throws InputException {
        ShardFile file = ShardFile.read(FIXTURE);
        assertEquals(Shard.WHOLE, file.shard());
        assertEquals(Set.of(0L, 1L), file.fits().keySet());
        assertEquals(17, file.fits().get(1L).length);
    }

    @Test
    void damageNeverCrashesIt(@TempDir Path folder) throws IOException {
        assertTrue(Fuzz.survives(
                        Files.readAllBytes(FIXTURE),
                        500,
                        bytes -> ShardFile.read(Files.write(folder.resolve("a.shard"), bytes)))
                > 100);
    }
}
