package org.lungbench.formats.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.lungbench.core.InputException;
import org.lungbench.core.Progress;
import org.lungbench.core.reading.Column;
import org.lungbench.core.reading.RawTable;
import org.lungbench.core.reading.RecordingReader;
import org.lungbench.core.recording.Role;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Remedy;
import org.lungbench.formats.internal.text.Layout;
import org.lungbench.formats.internal.text.TableBody;

/** A delimited export that is known by its column names, and whose units the device fixes without writing them. */
public abstract class FixedColumnsReader implements RecordingReader {
    /** What a format's column holds. */
    record Meaning(Role role, String unit) {}

    private final String device;
    private final Map<String, Meaning> meanings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    FixedColumnsReader(String device, Map<String, Meaning> meanings) {
        this.device = device;
        this.meanings.putAll(meanings);
    }

    @Override
    public final RawTable read(Path file, Progress progress) throws IOException, InputException {
        RawTable read = TableBody.read(file, Layout.of(file), progress);
        List<String> assumed = new ArrayList<>();
        RawTable table = read.map(column -> explained(column, assumed));
        String text = "The file names no units, so those of " + device + " were assumed: " + String.join(", ", assumed);
        Remedy flow = Remedy.read("flow", "", "gives another unit of flow");
        Remedy pressure = Remedy.read("pressure", "", "gives another unit of pressure");
        return assumed.isEmpty() ? table : table.with(Finding.note(Cause.FORMAT, text + ".", flow, pressure));
    }

    private Column explained(Column column, List<String> assumed) {
        if (!meanings.containsKey(column.name())) {
            return column;
        }
        Meaning meaning = meanings.get(column.name());
        if (column.unit().isEmpty() && meaning.role() != Role.OTHER) {
            assumed.add(column.name() + " in " + meaning.unit());
        }
        return column.withRole(meaning.role()).withUnit(column.unit().isEmpty() ? meaning.unit() : column.unit());
    }

    /** Reads the CSV export of Ganshorn's LFX software. Its shutter column is a command, and is not used. */
    public static final class Lfx extends FixedColumnsReader {
        public Lfx() {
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

    /** Reads a trace from the debug interface of the RespiraWorks ventilator, whose variables have fixed units. */
    public static final class RespiraWorks extends FixedColumnsReader {
        public RespiraWorks() {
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
}
