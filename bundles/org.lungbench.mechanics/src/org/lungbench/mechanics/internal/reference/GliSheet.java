package org.lungbench.mechanics.internal.reference;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lungbench.core.InputException;
import org.lungbench.core.reference.Reference;
import org.lungbench.core.reference.Subject;

/**
 * One sheet of a GLI workbook: the LMS equations of one value in one sex. With H in cm and A in years, ln M, ln S and L
 * are each a constant + a × ln H + b × ln A + a term for the ethnic group + a spline of age.
 */
final class GliSheet {
    /** GLI 2012 has a term for each of these. Its Caucasians, who have none, include Mexican Americans. */
    private static final List<Ethnicity> GROUPS = List.of(
            Ethnicity.AFRICAN_AMERICAN, Ethnicity.NORTH_EAST_ASIAN, Ethnicity.SOUTH_EAST_ASIAN, Ethnicity.OTHER);

    private static final List<String> SPLINES = List.of("mspline", "sspline", "lspline");

    /** GLI Global writes its equations as text. This is one, without its spaces. */
    private static final Pattern FORMULA = Pattern.compile("(?:exp\\()?(?<constant>-?\\d+(?:\\.\\d+)?)"
            + "(?:(?<height>[-+]\\d+\\.\\d+)\\*ln\\(height\\))?(?:(?<age>[-+]\\d+\\.\\d+)\\*ln\\(age\\))?"
            + "(?:\\+[msl]spline)?\\)?");

    /** The terms of one equation. There is one for each of {@link #GROUPS}, or none. */
    private record Terms(double constant, double height, double age, double... groups) {
        double at(Subject subject, Ethnicity group) {
            return constant
                    + height * Math.log(100 * subject.height())
                    + age * Math.log(subject.age())
                    + (groups.length > 0 && GROUPS.contains(group) ? groups[GROUPS.indexOf(group)] : 0);
        }
    }

    private final Path file;
    private final String name;
    private final List<List<String>> cells;
    private final NavigableMap<Double, double[]> splines = new TreeMap<>();

    /** Those of ln M, ln S and L. */
    private final List<Terms> equations;

    GliSheet(Path file, String name, List<List<String>> rows, boolean global) throws InputException {
        this.file = file;
        this.name = name;
        cells = rows.stream()
                .map(row -> row.stream().map(GliSheet::plain).toList())
                .toList();
        readSplines();
        equations = global
                ? List.of(formula("m"), formula("s"), formula("l"))
                : List.of(
                        new Terms(
                                beside("a0"),
                                beside("a1"),
                                beside("a2"),
                                beside("a3"),
                                beside("a4"),
                                beside("a5"),
                                beside("a6")),
                        new Terms(
                                beside("p0"), 0, beside("p1"), beside("p2"), beside("p3"), beside("p4"), beside("p5")),
                        new Terms(beside("q0"), 0, beside("q1")));
    }

    /** The workbooks vary in case, spaces and dashes. */
    static String plain(String text) {
        return text.toLowerCase(Locale.ROOT).replaceAll("\\s", "").replaceAll("[–−]", "-");
    }

    private static double number(List<String> row, int column) {
        String text = column < row.size() ? row.get(column) : "";
        return text.matches("-?\\d+(\\.\\d+)?(e[-+]?\\d+)?") ? Double.parseDouble(text) : Double.NaN;
    }

    private InputException fault(String cause) {
        return new InputException(file, "sheet '" + name + "': " + cause);
    }

    private void readSplines() throws InputException {
        List<String> heading = cells.stream()
                .filter(row -> row.contains("age") && row.containsAll(SPLINES))
                .findFirst()
                .orElseThrow(() -> fault("no row has the headings Age, Mspline, Sspline and Lspline"));
        for (int k = cells.indexOf(heading) + 1; k < cells.size(); k++) {
            List<String> row = cells.get(k);
            double age = number(row, heading.indexOf("age"));
            double[] values = SPLINES.stream()
                    .mapToDouble(spline -> number(row, heading.indexOf(spline)))
                    .toArray();
            // An equation whose L is a plain line may leave that spline blank, and a table may end before its ages do.
            values[2] = Double.isNaN(values[2]) ? 0 : values[2];
            if (!Double.isNaN(age + values[0] + values[1])) {
                splines.put(age, values);
            }
        }
        if (splines.isEmpty()) {
            throw fault("there are no numbers under the headings of the splines");
        }
    }

    /** Returns the cells that stand to the right of a label. */
    private Stream<List<String>> after(String label) {
        return cells.stream()
                .filter(row -> row.contains(label))
                .map(row -> row.subList(row.indexOf(label) + 1, row.size()));
    }

    private double beside(String label) throws InputException {
        return after(label)
                .mapToDouble(rest -> number(rest, 0))
                .filter(Double::isFinite)
                .findFirst()
                .orElseThrow(() -> fault("no number stands beside the label " + label));
    }

    private Terms formula(String label) throws InputException {
        Matcher terms = after(label)
                .map(rest -> FORMULA.matcher(rest.isEmpty() ? "" : rest.get(0)))
                .filter(Matcher::matches)
                .findFirst()
                .orElseThrow(() -> fault("no equation stands beside the label " + label.toUpperCase(Locale.ROOT)));
        ToDoubleFunction<String> term =
                group -> Double.parseDouble(Objects.requireNonNullElse(terms.group(group), "0"));
        return new Terms(term.applyAsDouble("constant"), term.applyAsDouble("height"), term.applyAsDouble("age"));
    }

    /** Returns the prediction, if the sheet has the subject's age. The splines are interpolated linearly. */
    Optional<Reference.Prediction> predict(Subject subject, Ethnicity group) {
        Map.Entry<Double, double[]> below = splines.floorEntry(subject.age());
        Map.Entry<Double, double[]> above = splines.ceilingEntry(subject.age());
        // GLI tabulates each quarter of a year.
        if (below == null || above == null || above.getKey() - below.getKey() > 0.3) {
            return Optional.empty();
        }
        double share = below.equals(above) ? 0 : (subject.age() - below.getKey()) / (above.getKey() - below.getKey());
        IntToDoubleFunction value = k ->
                equations.get(k).at(subject, group) + (1 - share) * below.getValue()[k] + share * above.getValue()[k];
        double m = Math.exp(value.applyAsDouble(0));
        double s = Math.exp(value.applyAsDouble(1));
        double l = value.applyAsDouble(2);
        return Optional.of(new Reference.Prediction(m, measured -> (Math.pow(measured / m, l) - 1) / (l * s)));
    }
}
