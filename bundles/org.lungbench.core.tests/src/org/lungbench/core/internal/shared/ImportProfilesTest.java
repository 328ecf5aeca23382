package org.lungbench.core.internal.shared;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.reading.ImportOptions;

class ImportProfilesTest {
    @Test
    void aProfileKeepsScalesAndZerosButNoRangeOfTime(@TempDir Path folder) throws LungbenchException {
        String path = folder.resolve("rig.properties").toString();
        Map<String, String> kept = Map.of("pressure", "2:200Pa@2.5", "oesophageal", "Pes:10hPa", "part", "Data");
        ImportProfiles.save(path, ImportOptions.NONE.with(kept).with(Map.of("from", "10")));
        assertEquals(kept, ImportProfiles.load(path).toMap());
    }
}
