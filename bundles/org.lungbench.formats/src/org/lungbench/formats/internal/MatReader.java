package org.lungbench.formats.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import org.eclipse.jdt.annotation.Nullable;
import org.lungbench.core.InputException;
import org.lungbench.core.Progress;
import org.lungbench.core.reading.Column;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RawTable;
import org.lungbench.core.reading.RecordingReader;
import org.lungbench.core.recording.Signal;
import org.lungbench.formats.internal.text.Heading;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/**
 * MATLAB files of versions 5 to 7. The longest vectors, or the columns of the longest matrices, are the
 * signals.
 */
public final class MatReader implements RecordingReader {
    private static final Pattern RATE = Pattern.compile("(?i)fs|sr|rate|sampl(e|ing)_?(rate|freq|frequency)");
    private static final int DEEPEST = 4;
    /** Deflate shrinks data by at most about this factor. */
    private static final long DEFLATE = 1100;

    @Override
    public Match match(Path file, byte[] head) {
        return new String(head, 0, Math.min(head.length, 20), ISO_8859_1).matches("(?s)MATLAB (5\\.0|7\\.3) MAT.*")
                ? Match.CERTAIN
                : Match.NO;
    }

    /** Refuses a size that the file cannot hold, before the memory is taken. */
    private record Budget(long most) implements BufferAllocator {
        @Override
        public ByteBuffer allocate(int bytes) {
            if (bytes < 0 || bytes > most) {
                throw new IllegalArgumentException("an array claims " + bytes + " bytes");
            }
            return ByteBuffer.allocate(bytes);
        }

        @Override
        public void release(@Nullable ByteBuffer buffer) {
            // The collector frees it.
        }
    }

    @Override
    public RawTable read(Path file, Progress progress) throws IOException, InputException {
        try (InputStream in = Files.newInputStream(file)) {
            if (new String(in.readNBytes(10), ISO_8859_1).endsWith("7.3")) {
                throw new InputException(
                        file, "it is in MATLAB's format 7.3, which is HDF5; save it with the option -v7");
            }
        }
        try (Source source = Sources.openStreamingFile(file.toFile());
                MatFile mat = Mat5.newReader(source)
                        .disableSubsystemProcessing()
                        .setBufferAllocator(new Budget(DEFLATE * Files.size(file)))
                        .readMat()) {
            Map<String, Array> variables = new LinkedHashMap<>();
            mat.getEntries().forEach(entry -> flatten(entry.getName(), entry.getValue(), 0, variables));
            return table(file, variables, progress);
        } catch (CancellationException e) {
            throw e;
        } catch (IOException | RuntimeException | StackOverflowError e) {
            throw new InputException(
                    file,
                    "it is a truncated or damaged MATLAB file ("
                            + Objects.requireNonNullElse(e.getMessage(), "it ends too soon") + ")");
        }
    }

    private static void flatten(String name, Array value, int depth, Map<String, Array> into) {
        if (value instanceof Struct struct && struct.getNumElements() == 1 && depth < DEEPEST) {
            for (String field : struct.getFieldNames()) {
                String own = field.matches("units?") || into.containsKey(field) ? name + "_" + field : field;
                flatten(field.matches("values?|data") ? name : own, struct.get(field), depth + 1, into);
            }
        } else {
            into.put(into.containsKey(name) ? name + "_" + into.size() : name, value);
        }
    }

    private static int length(Matrix matrix) {
        return Math.max(matrix.getNumRows(), matrix.getNumCols());
    }

    private static RawTable table(Path file, Map<String, Array> variables, Progress progress) throws InputException {
        Map<String, Matrix> numbers = new LinkedHashMap<>();
        variables.forEach((name, value) -> {
            if (value instanceof Matrix matrix
                    && !(value instanceof Sparse)
                    && !matrix.isComplex()
                    && matrix.getNumDimensions() == 2
                    && matrix.getNumElements() > 0) {
                numbers.put(name, matrix);
            }
        });
        int rows = numbers.values().stream().mapToInt(MatReader::length).max().orElse(0);
        if (rows < 2) {
            throw new InputException(
                    file,
                    "it holds no vector or matrix of real numbers; tables, timeseries and cell"
                            + " arrays are not read");
        }
        List<Column> columns = new ArrayList<>();
        List<String> shorter = new ArrayList<>();
        double rate = Double.NaN;
        for (Map.Entry<String, Matrix> entry : numbers.entrySet()) {
            Matrix matrix = entry.getValue();
            String name = entry.getKey();
            if (length(matrix) == rows) {
                int count = matrix.getNumElements() / rows;
                Tables.requireRoom(file, rows, columns.size() + count);
                Heading heading = Heading.of(name);
                String unit =
                        variables.getOrDefault(name + "_unit", variables.get(name + "_units")) instanceof Char text
                                ? text.getString().strip()
                                : heading.unit();
                for (int k = 0; k < count; k++) {
                    progress.report(0.5);
                    columns.add(Column.of(
                            heading.name() + (count > 1 ? "_" + (k + 1) : ""), unit, column(matrix, k, rows)));
                }
            } else if (length(matrix) > 1) {
                shorter.add(name);
            } else if (RATE.matcher(name).matches()) {
                rate = matrix.getDouble(0);
            }
        }
        RawTable table = RawTable.of(columns);
        table = shorter.isEmpty()
                ? table
                : table.withWarning("These variables are shorter than the rest, and were not read: "
                        + String.join(", ", shorter) + ".");
        boolean timed = columns.stream().anyMatch(column -> column.name().matches("(?i)t|time"));
        return !timed && rate >= ImportOptions.MIN_RATE && rate <= ImportOptions.MAX_RATE
                ? table.withRate(rate)
                        .withWarning("Assumed that the variable for the sampling rate is in Hz; --rate HZ says"
                                + " otherwise.")
                : table;
    }

    private static Signal column(Matrix matrix, int index, int rows) {
        return Signal.generate(rows, i -> {
            double value = matrix.getNumRows() == rows ? matrix.getDouble(i, index) : matrix.getDouble(index, i);
            return Double.isFinite(value) ? value : Double.NaN;
        });
    }
}
