package org.lungbench.reports.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.zip.Deflater;
import org.eclipse.jdt.annotation.Nullable;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Channel;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.result.Report;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.ResultWriter;
import org.lungbench.core.result.Row;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.CharEncoding;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Struct;

/**
 * Writes a MAT-file of version 5, which MATLAB, Octave and SciPy load. It holds what the JSON holds, in Pa, L and s,
 * with the rows as a struct of columns, and the signals of a command that reads or makes them.
 */
public final class MatWriter implements ResultWriter {

    /** A variable of this format has at most 2 GiB, and the whole file is put together in memory. */
    private static final long MOST_VALUES = 100_000_000;

    /** MATLAB's namelengthmax is 63, which leaves room for a number that tells equal names apart. */
    private static final int LONGEST_NAME = 58;

    private static final class OnHeap implements BufferAllocator {
        @Override
        public ByteBuffer allocate(int bytes) {
            return ByteBuffer.allocate(bytes);
        }

        @Override
        public void release(@Nullable ByteBuffer buffer) {
            // The collector frees it.
        }
    }

    @Override
    public boolean draws() {
        return false;
    }

    @Override
    public void write(Report report, OutputStream out) throws IOException, LungbenchException {
        try (MatFile file = Mat5.newMatFile()) {
            file.addArray("schema", Mat5.newScalar(JsonWriter.SCHEMA));
            Struct results = Mat5.newStruct(report.results().size(), 1);
            Set<String> variables = new HashSet<>();
            for (int k = 0; k < report.results().size(); k++) {
                Result result = report.results().get(k);
                for (Map.Entry<String, Array> field :
                        fields(result, report.terms()).entrySet()) {
                    results.set(field.getKey(), k, field.getValue());
                }
                if (result.signals().isPresent()) {
                    file.addArray(
                            name("signals", variables), signals(result.signals().get()));
                }
            }
            file.addArray("results", results);
            file.addArray(
                    "errors", texts(report.errors(), each -> each.finding().message(report.terms())));
            ByteBuffer bytes = ByteBuffer.allocate(Math.toIntExact(file.getUncompressedSerializedSize()));
            try (Sink sink = Sinks.wrap(bytes)) {
                Mat5.newWriter(sink).setDeflateLevel(Deflater.NO_COMPRESSION).writeMat(file);
                out.write(bytes.array(), 0, bytes.position());
            }
        }
    }

    private static Map<String, Array> fields(Result result, Function<Remedy, String> terms) {
        Map<String, Array> fields = new LinkedHashMap<>();
        fields.put("input", text(result.provenance().input()));
        fields.put("method", text(result.method()));
        Row summary = result.summary();
        fields.put(
                "summary",
                struct(
                        summary.fields(),
                        field -> scalar(summary.value(field.name()).orElse(Double.NaN))));
        fields.put("rows", table(result));
        fields.put("columns", texts(result.columns(), Field::name));
        fields.put("trend", result.trend().map(MatWriter::table).orElse(Mat5.newStruct()));
        fields.put(
                "units",
                struct(
                        Table.fieldsWithUnits(result).stream().distinct().toList(),
                        field -> text(field.unit().symbol())));
        fields.put("warnings", texts(result.warnings(terms), each -> each));
        fields.put("findings", findings(RowFinding.of(result), terms));
        fields.put(
                "error",
                text(result.failure()
                        .map(cause -> cause.finding().message(terms))
                        .orElse("")));
        Struct provenance =
                Mat5.newStruct().set("sha256", text(result.provenance().sha256()));
        Table.parts(result.provenance()).forEach((name, part) -> provenance.set(name, pairs(part)));
        fields.put("provenance", provenance);
        return fields;
    }

    /** Rows count from 1, as MATLAB's indexes do. */
    private static Struct findings(List<RowFinding> all, Function<Remedy, String> terms) {
        List<Finding> each = all.stream().map(RowFinding::finding).toList();
        Signal rows = Signal.generate(
                all.size(), k -> all.get(k).row().isPresent() ? all.get(k).row().getAsInt() + 1 : Double.NaN);
        return Mat5.newStruct()
                .set("severity", texts(each, one -> one.severity().toString()))
                .set("cause", texts(each, one -> one.cause().toString()))
                .set("message", texts(each, one -> one.message(terms)))
                .set("from", vector(Signal.generate(all.size(), k -> each.get(k).from())))
                .set("to", vector(Signal.generate(all.size(), k -> each.get(k).to())))
                .set("row", vector(rows));
    }

    private static Struct table(Result result) {
        return struct(result.columns(), field -> column(result.rows(), field));
    }

    private static Struct struct(List<Field> fields, Function<Field, Array> value) {
        Struct struct = Mat5.newStruct();
        Set<String> taken = new HashSet<>();
        fields.forEach(field -> struct.set(name(field.name(), taken), value.apply(field)));
        return struct;
    }

    /** Flags are logical, so that they can pick rows, unless one is undecided: then they are 1, 0 and NaN. */
    private static Array column(List<Row> rows, Field field) {
        List<Optional<Object>> values = rows.stream()
                .map(row -> row.fields().contains(field) ? row.value(field.name()) : Optional.<Object>empty())
                .toList();
        if (values.stream().flatMap(Optional::stream).anyMatch(String.class::isInstance)) {
            return texts(values, value -> value.map(Object::toString).orElse(""));
        }
        boolean flags = values.stream()
                .allMatch(value -> value.filter(Boolean.class::isInstance).isPresent());
        Matrix column = flags ? logical(rows.size()) : Mat5.newMatrix(rows.size(), 1);
        for (int i = 0; i < rows.size(); i++) {
            Object value = values.get(i).orElse(Double.NaN);
            column.setDouble(
                    i, value instanceof Number number ? number.doubleValue() : Boolean.TRUE.equals(value) ? 1 : 0);
        }
        return column;
    }

    /** Each signal has its unit in a field beside it, by which Lungbench reads the file again. */
    private static Struct signals(Recording recording) throws LungbenchException {
        if ((long) recording.size() * (recording.channels().size() + 1) > MOST_VALUES) {
            throw new LungbenchException(
                    "a MATLAB file takes " + MOST_VALUES + " values of signals; write a part of the time");
        }
        Set<String> taken = new HashSet<>(Set.of("time", "time_unit"));
        Struct signals = Mat5.newStruct().set("time", vector(recording.times())).set("time_unit", text("s"));
        // The signals whose meaning is known get their names first.
        for (Channel channel : recording.channels().stream()
                .sorted(Comparator.comparing(Channel::role))
                .toList()) {
            String name = name(
                    channel.role() == Role.OTHER
                            ? channel.name()
                            : channel.role().toString(),
                    taken);
            signals.set(name, vector(channel.samples()))
                    .set(name(name + "_unit", taken), text(channel.unit().symbol()));
        }
        return signals;
    }

    private static Matrix vector(Signal signal) {
        Matrix vector = Mat5.newMatrix(signal.size(), 1);
        for (int i = 0; i < signal.size(); i++) {
            vector.setDouble(i, signal.get(i));
        }
        return vector;
    }

    private static Array scalar(@Nullable Object value) {
        if (value instanceof Boolean flag) {
            Matrix scalar = logical(1);
            scalar.setBoolean(0, flag);
            return scalar;
        }
        return value instanceof Number number ? Mat5.newScalar(number.doubleValue()) : text(String.valueOf(value));
    }

    /** Octave takes an array as logical only if it is stored as unsigned bytes, as MATLAB stores it. */
    private static Matrix logical(int rows) {
        return Mat5.newNumerical(Mat5.dims(rows, 1), MatlabType.UInt8, true, false, new OnHeap());
    }

    /**
     * Octave cuts a text short if it is in UTF-8 and is not ASCII, and the library miscounts the bytes of UTF-16. The
     * readers also disagree on the length of characters beyond the first 65,536.
     */
    private static Array text(String text) {
        return Mat5.newString(
                text.replaceAll("[^\\x{0}-\\x{FFFF}]", "?"),
                text.matches("\\p{ASCII}*") ? CharEncoding.Utf8 : CharEncoding.Utf32);
    }

    private static <T> Cell texts(List<T> all, Function<T, String> words) {
        Cell cell = Mat5.newCell(all.size(), 1);
        for (int i = 0; i < all.size(); i++) {
            cell.set(i, text(words.apply(all.get(i))));
        }
        return cell;
    }

    /** Names of files and bundles cannot be the names of fields, so a map becomes a cell array of two columns. */
    private static Cell pairs(Map<String, ?> map) {
        Cell cell = Mat5.newCell(map.size(), 2);
        int row = 0;
        for (Map.Entry<String, ?> entry : map.entrySet()) {
            cell.set(row, 0, text(entry.getKey()));
            cell.set(row++, 1, scalar(entry.getValue()));
        }
        return cell;
    }

    /** Makes a name that MATLAB takes and that is not taken yet, and notes it. */
    private static String name(String text, Set<String> taken) {
        // Groups are often told apart by a sign alone, as AO+ and AO- are.
        String word = text.replace("+", "_plus")
                .replaceAll("[-−](?![\\p{L}\\d])", "_minus")
                .replaceAll("\\W+", "_")
                .replaceFirst("_$", "")
                .replaceFirst("^(?![A-Za-z])", "x");
        String stem = word.substring(0, Math.min(LONGEST_NAME, word.length()));
        String name = stem;
        for (int number = 2; !taken.add(name); number++) {
            name = stem + "_" + number;
        }
        return name;
    }
}
