package org.lungbench.formats.internal;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.lungbench.core.recording.Role;

/** Reads the CSV export of Ganshorn's LFX software. Its shutter column is a command, and is not used. */
public final class LfxReader extends FixedColumnsReader {
    public LfxReader() {
        super(
                "a Ganshorn LFX export",
                Map.of(
                        "TotalTime", new Meaning(Role.TIME, "s"),
                        "Flow", new Meaning(Role.FLOW, "L/s"),
                        "MouthPressureHighGain", new Meaning(Role.PRESSURE, "Pa"),
                        "InvertedFlow", new Meaning(Role.OTHER, "L/s"),
                        "AmbientPressure", new Meaning(Role.OTHER, "Pa"),
                        "Volume", new Meaning(Role.OTHER, "L")));
    }

    @Override
    public Match match(Path file, byte[] head) {
        return Signatures.match(head, text -> text.toLowerCase(Locale.ROOT).contains("mouthpressurehighgain"));
    }
}
