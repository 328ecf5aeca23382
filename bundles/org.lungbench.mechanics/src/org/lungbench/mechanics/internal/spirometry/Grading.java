package org.lungbench.mechanics.internal.spirometry;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lungbench.core.analysis.Combination;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.mechanics.internal.Reasons;

/**
 * Chooses the best values of some blows, and grades them, by ATS/ERS 2019. It works on their rows, so the blows may
 * come from several recordings. Volumes are in L.
 *
 * @param age of the subject in years, or NaN
 */
record Grading(double age) {
    static final String NO_PLATEAU = "no plateau: the FVC is usable, but the end of expiration is not shown";

    /** The most by which the best two may differ for the grades B, C and D: in adults, and up to an age of 6. */
    private static final double[] LIMITS = {0.15, 0.2, 0.25};

    private static final double[] CHILD_LIMITS = {0.1, 0.15, 0.2};
    /** For those children, a limit is at least this part of the best value. */
    private static final double CHILD_PART = 0.1;

    private static final double OLDEST_CHILD = 6;
    private static final int ENOUGH = 3;

    private double limit(int step, double best) {
        return Math.floor(age) <= OLDEST_CHILD ? Math.max(CHILD_LIMITS[step], CHILD_PART * best) : LIMITS[step];
    }

    /** An FVC without a plateau is acceptable if it is within the limit of the largest earlier one, or above it. */
    boolean repeatsEarlier(double fvc, List<Row> earlier) {
        double largest = Combination.column(accepted(earlier), "fvc").max();
        return fvc >= largest - limit(0, largest);
    }

    private static List<Row> accepted(List<Row> rows) {
        return rows.stream().filter(row -> row.is("accepted")).toList();
    }

    private static List<Row> with(List<Row> rows, String value) {
        return accepted(rows).stream()
                .filter(row -> !Double.isNaN(row.number(value)))
                .toList();
    }

    /** Rows of release 1.0 have no flag for the FVC. */
    private List<Row> acceptableFvc(List<Row> rows) {
        List<Row> usable = with(rows, "fvc");
        return IntStream.range(0, usable.size())
                .filter(k -> !usable.get(k).value("fvc_acceptable").equals(Optional.of(false))
                        || repeatsEarlier(usable.get(k).number("fvc"), usable.subList(0, k)))
                .mapToObj(usable::get)
                .toList();
    }

    private String grade(List<Row> acceptable, String value, boolean anyUsable) {
        double[] values = DoubleStream.of(Combination.column(acceptable, value).toArray())
                .sorted()
                .toArray();
        int count = values.length;
        if (count < 2) {
            return count == 1 ? "E" : anyUsable ? "U" : "F";
        }
        for (int step = 0; step < LIMITS.length; step++) {
            if (values[count - 1] - values[count - 2] <= limit(step, values[count - 1])) {
                return step == 0 && count >= ENOUGH ? "A" : String.valueOf("BCD".charAt(step));
            }
        }
        return "E";
    }

    Row summary(List<Row> rows) {
        List<Row> ofFev1 = with(rows, "fev1");
        List<Row> acceptable = acceptableFvc(rows);
        List<Row> ofFvc = acceptable.isEmpty() ? with(rows, "fvc") : acceptable;
        double fev1 = Combination.column(ofFev1, "fev1").max();
        double fvc = Combination.column(ofFvc, "fvc").max();
        // After a blow that stopped early, the inspiration is short of the vital capacity too.
        double vc = Math.max(
                fvc,
                Signal.of(0, Combination.column(ofFvc, "inspired_volume").max()).max());
        Row best = with(ofFvc, "fev1").stream()
                .max(Comparator.comparingDouble(row -> row.number("fev1") + row.number("fvc")))
                .orElse(Row.builder().build());
        Row.Builder summary = Row.builder()
                .number("fev1", Unit.VOLUME, fev1)
                .number("fvc", Unit.VOLUME, fvc)
                .number("vc", Unit.VOLUME, vc)
                .number("fev1_over_fvc", Unit.FRACTION, Math.min(1, fev1 / fvc))
                .number("fev1_over_vc", Unit.FRACTION, Math.min(1, fev1 / vc))
                .text("fev1_grade", grade(ofFev1, "fev1", false))
                .text("fvc_grade", grade(acceptable, "fvc", !ofFvc.isEmpty()))
                .number(
                        "peak_flow",
                        Unit.FLOW,
                        Combination.column(ofFev1, "peak_flow").max())
                .number("fef25_75", Unit.FLOW, best.number("fef25_75"))
                .number(
                        "fet",
                        Unit.TIME,
                        ofFvc.stream()
                                .max(Comparator.comparingDouble(row -> row.number("fvc")))
                                .map(row -> row.number("fet"))
                                .orElse(Double.NaN));
        Stream.of("fev0_5", "fev0_75")
                .forEach(name -> summary.number(
                        name, Unit.VOLUME, Combination.column(ofFev1, name).max()));
        Stream.of("fef25", "fef50", "fef75").forEach(name -> summary.number(name, Unit.FLOW, best.number(name)));
        return summary.build();
    }

    void warn(List<Row> rows, Result.Builder result) {
        Row summary = summary(rows);
        for (String value : rows.isEmpty() ? List.<String>of() : List.of("fev1", "fvc")) {
            String name = value.toUpperCase(Locale.ROOT);
            String grade = summary.text(value + "_grade");
            int count = value.equals("fvc")
                    ? acceptableFvc(rows).size()
                    : with(rows, value).size();
            switch (grade) {
                case "A" -> {}
                case "F" ->
                    result.warn("There is no " + name + ", because every blow spoils it ("
                            + Reasons.counted(rows.stream().map(row -> row.text("reason"))) + ").");
                case "U" ->
                    result.warn(
                            "The FVC has the grade U: no blow shows the end of its expiration, so it may be too low.");
                default ->
                    result.warn("The " + name + " has the grade " + grade + ": "
                            + (count == 1 || grade.equals("B")
                                    ? "it rests on only " + Numbers.count(count, "acceptable blow")
                                            + "; three are usual."
                                    : "the best two blows differ by more than the limit of repeatability."));
            }
        }
    }
}
