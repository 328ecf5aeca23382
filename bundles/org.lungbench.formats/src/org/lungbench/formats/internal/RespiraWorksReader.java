package org.lungbench.formats.internal;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.lungbench.core.recording.Role;

/** Reads a trace from the debug interface of the RespiraWorks ventilator, whose variables have fixed units. */
public final class RespiraWorksReader extends FixedColumnsReader {
    public RespiraWorksReader() {
        super(
                "a RespiraWorks ventilator trace",
                Map.of(
                        "pressure", new Meaning(Role.PRESSURE, "cmH2O"),
                        "net_flow", new Meaning(Role.FLOW, "mL/s"),
                        "pc_setpoint", new Meaning(Role.OTHER, "cmH2O"),
                        "volume", new Meaning(Role.OTHER, "mL")));
    }

    @Override
    public Match match(Path file, byte[] head) {
        return Signatures.match(
                head,
                text -> Stream.of("# Built at revision", "time(sec)", "net_flow")
                        .allMatch(text::contains));
    }
}
