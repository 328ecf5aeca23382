package org.lungbench.formats.internal.mat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lungbench.core.reading.ColumnBuilder;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** Loads MAT-files of versions 5 to 7. */
final class Version5 {
    private final Budget budget = new Budget();

    Variable.Group load(Path file) throws IOException {
        try (Source source = Sources.openStreamingFile(file.toFile());
                MatFile mat = new BoundedMat5Reader(source, budget, Files.size(file))
                        .disableSubsystemProcessing()
                        .readMat()) {
            Map<String, Variable> variables = new LinkedHashMap<>();
            mat.getEntries().forEach(entry -> variables.put(entry.getName(), convert(entry.getValue(), 0)));
            return new Variable.Group(variables);
        }
    }

    private Variable convert(Array value, int depth) {
        if (depth > MatReader.DEEPEST || value.getNumDimensions() != 2) {
            return new Variable.Other();
        }
        if (value.getNumElements() == 0) {
            return new Variable.Texts(List.of());
        }
        if (value instanceof Char text) {
            return Variable.Texts.of(budget, text.getNumRows(), text.getNumCols(), text::getChar);
        }
        if (value instanceof Matrix matrix && !(value instanceof Sparse) && !matrix.isComplex()) {
            ColumnBuilder values = new ColumnBuilder(1);
            for (int i = 0; i < matrix.getNumElements(); i++) {
                values.add(MatReader.finite(matrix.getDouble(i)));
            }
            boolean whole = matrix.getType() != MatlabType.Double && matrix.getType() != MatlabType.Single;
            return new Variable.Numbers(matrix.getNumRows(), matrix.getNumCols(), values.build(), whole);
        }
        if (value instanceof Struct struct) {
            // The elements of a struct without fields take no room in the file.
            budget.takeElements(struct.getFieldNames().isEmpty() ? struct.getNumElements() : 0);
            return struct.getNumElements() == 1
                    ? element(struct, 0, depth)
                    : Variable.ofElements(IntStream.range(0, struct.getNumElements())
                            .mapToObj(k -> element(struct, k, depth))
                            .toList());
        }
        return value instanceof Cell cell
                ? Variable.ofElements(IntStream.range(0, cell.getNumElements())
                        .mapToObj(k -> convert(cell.get(k), depth + 1))
                        .toList())
                : new Variable.Other();
    }

    private Variable element(Struct struct, int index, int depth) {
        Map<String, Variable> fields = new LinkedHashMap<>();
        struct.getFieldNames().forEach(name -> fields.put(name, convert(struct.get(name, index), depth + 1)));
        return new Variable.Group(fields);
    }
}
