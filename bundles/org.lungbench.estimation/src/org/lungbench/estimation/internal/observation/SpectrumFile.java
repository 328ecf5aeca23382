package org.lungbench.estimation.internal.observation;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.reading.Column;
import org.lungbench.core.reading.RawTable;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.units.Unit;
import org.lungbench.estimation.Spectrum;

/** Reads a spectrum from the JSON or the table that an impedance result was saved as. */
public final class SpectrumFile {
    private static final List<String> COLUMNS =
            List.of("frequency", "resistance", "reactance", "resistance_se", "reactance_se");
    private static final int HEAD = 1 << 14;
    private static final int MOST_ROWS = 10_000;

    private SpectrumFile() {}

    public static Optional<Spectrum> read(Path file) throws LungbenchException {
        try (InputStream in = Files.newInputStream(file)) {
            String head = new String(in.readNBytes(HEAD), StandardCharsets.ISO_8859_1)
                    .replace("\0", "")
                    .toLowerCase(Locale.ROOT);
            // Other JSON may be a recording, which some reader knows.
            boolean json = head.matches("(?s)\\W{0,3}\\s*\\{.*\"(schema|results)\".*");
            if (!json && !head.contains("reactance")) {
                return Optional.empty();
            }
            List<double[]> rows = (json ? fromJson(file) : fromTable(file))
                    .stream()
                            .filter(row -> !Double.isNaN(row[0] + row[1] + row[2]))
                            .toList();
            if (rows.isEmpty()
                    || rows.size() > MOST_ROWS
                    || rows.stream().anyMatch(row -> row[0] <= 0 || Math.hypot(row[1], row[2]) == 0)) {
                throw new InputException(
                        file,
                        "a spectrum needs from 1 to " + MOST_ROWS
                                + " rows, each with a frequency above 0, a resistance and a reactance");
            }
            IntFunction<Signal> column = k -> Signal.of(rows, row -> row[k]);
            return Optional.of(new Spectrum(
                    column.apply(0),
                    column.apply(1),
                    column.apply(2),
                    column.apply(3),
                    column.apply(4),
                    Provenance.of(file)));
        } catch (JsonProcessingException e) {
            throw new InputException(
                    file,
                    e.getLocation() == null ? 1 : e.getLocation().getLineNr(),
                    "it is not valid JSON: " + e.getOriginalMessage());
        } catch (IOException e) {
            throw new InputException(file, e);
        }
    }

    private static double[] emptyRow() {
        return COLUMNS.stream().mapToDouble(name -> Double.NaN).toArray();
    }

    private static List<double[]> fromJson(Path file) throws IOException, InputException {
        Map<String, double[]> rows = new LinkedHashMap<>();
        Pattern cell = Pattern.compile("/results/(\\d+)/rows/(\\d+)/(\\w+)");
        try (JsonParser json = new JsonFactory().createParser(file.toFile())) {
            for (JsonToken token = json.nextToken();
                    token != null && rows.size() <= MOST_ROWS;
                    token = json.nextToken()) {
                String pointer = token.isNumeric()
                        ? json.getParsingContext().pathAsPointer().toString()
                        : "";
                Matcher match = cell.matcher(pointer);
                if (pointer.equals("/schema") && json.getDoubleValue() > 1) {
                    throw new InputException(
                            file, "it is in JSON schema " + json.getText() + "; use a newer Lungbench");
                }
                if (match.matches() && COLUMNS.contains(match.group(3))) {
                    if (!match.group(1).equals("0")) {
                        throw new InputException(file, "it holds several results; save the one to fit on its own");
                    }
                    rows.computeIfAbsent(match.group(2), index -> emptyRow())[COLUMNS.indexOf(match.group(3))] =
                            json.getDoubleValue();
                }
            }
        }
        return List.copyOf(rows.values());
    }

    private static List<double[]> fromTable(Path file) throws LungbenchException {
        RawTable table = RecordingFile.table(file, Progress.NONE);
        List<double[]> rows = Stream.generate(SpectrumFile::emptyRow)
                .limit(Math.min(table.size(), MOST_ROWS + 1))
                .toList();
        for (Column column : table.columns()) {
            int k = COLUMNS.indexOf(column.name().toLowerCase(Locale.ROOT));
            if (k < 0) {
                continue;
            }
            if (column.fault().isPresent()) {
                throw new InputException(file, column.fault().get());
            }
            Unit expected = k == 0 ? Unit.FREQUENCY : Unit.RESISTANCE;
            Unit unit = Unit.parse(column.unit())
                    .filter(expected::isCompatible)
                    .orElseThrow(() -> new InputException(
                            file,
                            "column '" + column.name() + "' needs a unit in its heading, as in " + column.name() + " ["
                                    + expected + "]"));
            for (int i = 0; i < rows.size(); i++) {
                rows.get(i)[k] = unit.toBase(column.values().get(i));
            }
        }
        return rows;
    }
}
