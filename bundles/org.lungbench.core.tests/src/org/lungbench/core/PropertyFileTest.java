package org.lungbench.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.lungbench.testing.Expect.assertContains;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lungbench.core.files.PropertyFile;

class PropertyFileTest {
    @Test
    void anyTextSurvives(@TempDir Path folder) throws LungbenchException {
        PropertyFile file = new PropertyFile(folder.resolve("a.properties"), 1);
        Map<String, String> entries = Map.of("a key=", "Ø\\\n#=€", "empty", "");
        assertEquals(Map.of(), file.read());
        file.write(entries);
        assertEquals(entries, file.read());
    }

    @Test
    void aNewerFormatIsRefusedByName(@TempDir Path folder) throws LungbenchException {
        Path file = folder.resolve("a.properties");
        new PropertyFile(file, 2).write(Map.of());
        assertContains(
                assertThrows(InputException.class, new PropertyFile(file, 1)::read)
                        .getMessage(),
                "a.properties",
                "version 2");
    }
}
