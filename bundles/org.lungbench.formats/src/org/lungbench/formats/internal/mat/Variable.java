package org.lungbench.formats.internal.mat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.lungbench.core.reading.Signals;
import org.lungbench.core.recording.Signal;

/** A MATLAB variable, whichever version of the format it came from. */
sealed interface Variable {
    /**
     * A real matrix.
     *
     * @param values column by column
     * @param whole whether it is stored as integers, which an export may have scaled
     */
    record Numbers(int rows, int columns, Signal values, boolean whole) implements Variable {
        /** Returns the length of the signals in it, which run along its longer side. */
        int length() {
            return Math.max(rows, columns);
        }

        /** Returns those signals. */
        List<Signal> vectors() {
            return IntStream.range(0, Math.min(rows, columns))
                    .mapToObj(k -> rows >= columns || rows == 1
                            ? values.slice(k * length(), (k + 1) * length())
                            : Signals.computed(columns, i -> values.get(i * rows + k)))
                    .toList();
        }

        /** Returns an element, or NaN if it lies outside. */
        double at(int row, int column) {
            return row >= 0 && row < rows && column >= 0 && column < columns
                    ? values.get(column * rows + row)
                    : Double.NaN;
        }
    }

    /** The rows of a character matrix, or the texts of a cell array. */
    record Texts(List<String> lines) implements Variable {
        /** Takes characters column by column. */
        static Texts of(Budget budget, int rows, int columns, IntUnaryOperator character) {
            budget.takeElements(rows);
            budget.requireRoom((double) Integer.BYTES * columns);
            return new Texts(IntStream.range(0, rows)
                    .mapToObj(row -> new String(
                                    IntStream.range(0, columns)
                                            .map(k -> character.applyAsInt(k * rows + row) & 0xffff)
                                            .toArray(),
                                    0,
                                    columns)
                            .replace('\0', ' ')
                            .strip())
                    .toList());
        }
    }

    /**
     * A struct, or the whole file. The elements of an array of structs or of a cell array are named by their numbers.
     */
    record Group(Map<String, Variable> fields) implements Variable {
        /** Returns the first field whose name matches a pattern in any letter case, and that is of a kind. */
        <T extends Variable> Optional<T> find(String names, Class<T> kind) {
            return fields.entrySet().stream()
                    .filter(field -> field.getKey().matches("(?i)" + names))
                    .map(Map.Entry::getValue)
                    .filter(kind::isInstance)
                    .map(kind::cast)
                    .findFirst();
        }

        /** Returns a single number, or NaN. */
        double scalar(String names) {
            return find(names, Numbers.class)
                    .filter(numbers -> numbers.values().size() == 1)
                    .map(numbers -> numbers.at(0, 0))
                    .orElse(Double.NaN);
        }

        List<String> texts(String names) {
            return find(names, Texts.class).map(Texts::lines).orElse(List.of());
        }

        /** Returns one of some texts, or an empty one. */
        String text(String names, int index) {
            return index >= 0 && index < texts(names).size() ? texts(names).get(index) : "";
        }
    }

    /** Something that is not read, such as a table, a timeseries or a complex matrix. */
    record Other() implements Variable {}

    /** Makes one variable of the elements of a cell array, or of an array of structs. */
    static Variable ofElements(List<Variable> elements) {
        if (elements.stream().allMatch(Texts.class::isInstance)) {
            return new Texts(elements.stream()
                    .map(each -> String.join(" ", ((Texts) each).lines()))
                    .toList());
        }
        Map<String, Variable> numbered = new LinkedHashMap<>();
        elements.forEach(element -> numbered.put(String.valueOf(numbered.size() + 1), element));
        return new Group(numbered);
    }
}
