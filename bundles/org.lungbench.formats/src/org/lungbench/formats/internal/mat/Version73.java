package org.lungbench.formats.internal.mat;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.lungbench.core.reading.ColumnBuilder;
import org.lungbench.formats.internal.LimitException;
import org.lungbench.formats.internal.Tables;

/** Loads MAT-files of version 7.3, which are HDF5. That lists the dimensions of a matrix in the opposite order. */
final class Version73 {
    private final HdfFile hdf;
    private final Budget budget = new Budget();

    /** The most bytes of data that the file could still hold, if all of it were packed. */
    private long capacity;

    private Version73(HdfFile hdf) {
        this.hdf = hdf;
        capacity = Budget.DEFLATE * hdf.size();
    }

    static Variable.Group load(Path file) {
        try (HdfFile hdf = new HdfFile(file)) {
            return new Version73(hdf).fields(hdf, 0);
        }
    }

    private Variable.Group fields(Group group, int depth) {
        Map<String, Variable> fields = new LinkedHashMap<>();
        // MATLAB keeps the contents of cells and objects in groups whose names start with a hash.
        group.getChildren().forEach((name, node) -> {
            if (!name.startsWith("#")) {
                fields.put(name, convert(node, depth + 1));
            }
        });
        return new Variable.Group(fields);
    }

    private static String attribute(Node node, String name) {
        Attribute attribute = node.getAttribute(name);
        return attribute == null ? "" : String.valueOf(attribute.getData());
    }

    private Variable convert(Node node, int depth) {
        budget.takeElements(1);
        // A link could lead to another file.
        if (depth > MatReader.DEEPEST
                || node.isLink()
                || !attribute(node, "MATLAB_object_decode").isEmpty()
                || !attribute(node, "MATLAB_sparse").isEmpty()) {
            return new Variable.Other();
        }
        if (node instanceof Group group) {
            return struct(group, depth);
        }
        if (!attribute(node, "MATLAB_empty").isEmpty()) {
            return new Variable.Texts(List.of());
        }
        return node instanceof Dataset data && !data.isCompound() && data.getDimensions().length == 2
                ? matrix(data, depth)
                : new Variable.Other();
    }

    /** In an array of structs, each field is a list of references without a class of its own. */
    private Variable struct(Group group, int depth) {
        Variable.Group fields = fields(group, depth);
        List<Dataset> lists = group.getChildren().values().stream()
                .filter(node ->
                        !node.isLink() && attribute(node, "MATLAB_class").isEmpty())
                .filter(Dataset.class::isInstance)
                .map(Dataset.class::cast)
                .toList();
        if (lists.isEmpty() || lists.size() < fields.fields().size()) {
            return fields;
        }
        Map<String, Object> references = new LinkedHashMap<>();
        lists.forEach(list -> references.put(list.getName(), flat(list)));
        return Variable.ofElements(IntStream.range(0, (int) lists.get(0).getSize())
                .<Variable>mapToObj(k -> {
                    Map<String, Variable> element = new LinkedHashMap<>();
                    references.forEach((name, list) -> element.put(name, referredTo(Array.getLong(list, k), depth)));
                    return new Variable.Group(element);
                })
                .toList());
    }

    /** HDF5 stores nothing for values that were never written, and many cells can refer to the same values. */
    private Object flat(Dataset data) {
        capacity -= data.getSizeInBytes();
        if (capacity < 0 || data.getSizeInBytes() < 0) {
            throw new LimitException("with '" + data.getName() + "' it declares more data than the limit of "
                    + Budget.DEFLATE + " times its own size");
        }
        budget.requireRoom(data.getSizeInBytes());
        return data.getDataFlat();
    }

    private Variable referredTo(long address, int depth) {
        return convert(hdf.getNodeByAddress(address), depth + 1);
    }

    private Variable matrix(Dataset data, int depth) {
        String type = attribute(data, "MATLAB_class");
        int rows = data.getDimensions()[1];
        int columns = data.getDimensions()[0];
        if (type.equals("cell")) {
            return Variable.ofElements(LongStream.of((long[]) flat(data))
                    .mapToObj(address -> referredTo(address, depth))
                    .toList());
        }
        if (!type.matches("char|double|single|logical|u?int(8|16|32)|int64")
                // A sound file that has room for so many values may still hold a recording beside them.
                || data.getSize() > Tables.MAX_CELLS && data.getSizeInBytes() <= capacity) {
            return new Variable.Other();
        }
        Object flat = flat(data);
        if (type.equals("char")) {
            return Variable.Texts.of(budget, rows, columns, i -> Array.getInt(flat, i));
        }
        ColumnBuilder values = new ColumnBuilder(1);
        for (int i = 0; i < rows * columns; i++) {
            values.add(MatReader.finite(flat instanceof double[] doubles ? doubles[i] : Array.getDouble(flat, i)));
        }
        return new Variable.Numbers(rows, columns, values.build(), type.contains("int"));
    }
}
