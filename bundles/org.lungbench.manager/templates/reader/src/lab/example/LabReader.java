package lab.example;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.lungbench.core.InputException;
import org.lungbench.core.Progress;
import org.lungbench.core.reading.Column;
import org.lungbench.core.reading.RawTable;
import org.lungbench.core.reading.RecordingReader;
import org.lungbench.core.recording.Signal;

/**
 * Reads a made-up format: a signature, lines of pressure in hPa and flow in mL/s at 100 Hz, and the word END.
 * A reader returns columns as they are; the core converts their units.
 */
public final class LabReader implements RecordingReader {
    private static final String SIGNATURE = "FORMAT @id@ 1";
    private static final double RATE = 100;

    @Override
    public Match match(Path file, byte[] head) {
        return new String(head, ISO_8859_1).startsWith(SIGNATURE) ? Match.CERTAIN : Match.NO;
    }

    @Override
    public RawTable read(Path file, Progress progress) throws IOException, InputException {
        Signal.Builder pressure = new Signal.Builder();
        Signal.Builder flow = new Signal.Builder();
        try (BufferedReader in = Files.newBufferedReader(file, ISO_8859_1)) {
            in.readLine();
            for (String line = in.readLine(); !"END".equals(line); line = in.readLine()) {
                if (line == null) {
                    throw new InputException(file, "the file is truncated: it has no END");
                }
                if (!line.matches("-?\\d+(\\.\\d+)? -?\\d+(\\.\\d+)?")) {
                    throw new InputException(file, flow.size() + 2L, "this is not a pressure and a flow");
                }
                String[] cells = line.split(" ");
                pressure.add(Double.parseDouble(cells[0]));
                flow.add(Double.parseDouble(cells[1]));
            }
        }
        return RawTable.of(List.of(
                        Column.of("pressure", "hPa", pressure.build()), Column.of("flow", "mL/s", flow.build())))
                .withRate(RATE)
                .withInspirationPositive();
    }
}
