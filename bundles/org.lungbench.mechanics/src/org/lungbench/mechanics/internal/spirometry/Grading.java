package org.lungbench.mechanics.internal.spirometry;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lungbench.core.analysis.Combination;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Finding.Severity;
import org.lungbench.core.result.Range;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Numbers;

/**
 * Chooses the best values of some blows, and grades them, by ATS/ERS 2019. It works on their rows, so the blows may
 * come from several recordings. Volumes are in L.
 *
 * @param age of the subject in years, or NaN
 */
record Grading(double age) {
    static final Finding NO_PLATEAU =
            Finding.rejected(Cause.of("no plateau"), "the FVC is usable, but the end of expiration is not shown");

    /** The most by which the best two may differ for the grades B, C and D: in adults, and up to an age of 6. */
    private static final double[] LIMITS = {0.15, 0.2, 0.25};

    private static final double[] CHILD_LIMITS = {0.1, 0.15, 0.2};
    /** For those children, a limit is at least this part of the best value. */
    private static final double CHILD_PART = 0.1;

    private static final double OLDEST_CHILD = 6;
    private static final int ENOUGH = 3;

    private boolean isSmallChild() {
        return Math.floor(age) <= OLDEST_CHILD;
    }

    /** Returns the time of the volume by which a blow is judged, in s. A small child may be empty within a second. */
    double timeJudged() {
        return isSmallChild() ? 0.75 : 1;
    }

    private double limit(int step, double best) {
        return isSmallChild() ? Math.max(CHILD_LIMITS[step], CHILD_PART * best) : LIMITS[step];
    }

    /** An FVC without a plateau is acceptable if it is within the limit of the largest earlier one, or above it. */
    boolean repeatsEarlier(double fvc, List<Row> earlier) {
        double largest = largest(usable(earlier, "fvc"), "fvc");
        return fvc >= largest - limit(0, largest);
    }

    private static List<Row> usable(List<Row> rows, String value) {
        return rows.stream()
                .filter(row -> row.is("accepted") && !Double.isNaN(row.number(value)))
                .toList();
    }

    /** An FVC that lacks only a plateau may repeat one of another recording. Rows without a flag are acceptable. */
    private List<Row> acceptable(List<Row> rows, String value) {
        List<Row> usable = usable(rows, value);
        return IntStream.range(0, usable.size())
                .filter(k -> !usable.get(k).value(value + "_acceptable").equals(Optional.of(false))
                        || value.equals("fvc")
                                && usable.get(k).findings().stream()
                                        .anyMatch(each -> each.cause() == NO_PLATEAU.cause())
                                && repeatsEarlier(usable.get(k).number("fvc"), usable.subList(0, k)))
                .mapToObj(usable::get)
                .toList();
    }

    /** Returns the acceptable blows, or the usable ones if there are none. */
    private List<Row> reported(List<Row> rows, String value) {
        List<Row> acceptable = acceptable(rows, value);
        return acceptable.isEmpty() ? usable(rows, value) : acceptable;
    }

    private String grade(List<Row> rows, String value) {
        double[] values = acceptable(rows, value).stream()
                .mapToDouble(row -> row.number(value))
                .sorted()
                .toArray();
        int count = values.length;
        if (count < 2) {
            return count == 1 ? "E" : usable(rows, value).isEmpty() ? "F" : "U";
        }
        for (int step = 0; step < LIMITS.length; step++) {
            if (values[count - 1] - values[count - 2] <= limit(step, values[count - 1])) {
                return step == 0 && count >= ENOUGH ? "A" : String.valueOf("BCD".charAt(step));
            }
        }
        return "E";
    }

    private static double largest(List<Row> rows, String value) {
        return Combination.column(rows, value).max();
    }

    private static Row best(List<Row> rows, ToDoubleFunction<Row> score) {
        return rows.stream()
                .filter(row -> !Double.isNaN(score.applyAsDouble(row)))
                .max(Comparator.comparingDouble(score))
                .orElse(Row.builder().build());
    }

    Row summary(List<Row> rows) {
        List<Row> ofFev1 = reported(rows, "fev1");
        List<Row> ofFvc = reported(rows, "fvc");
        List<Row> early = reported(rows, "fev0_75");
        double fev1 = largest(ofFev1, "fev1");
        double fvc = largest(ofFvc, "fvc");
        double fev6 = largest(ofFvc, "fev6");
        // After a blow that stopped early, the inspiration is short of the vital capacity too.
        double vc =
                Math.max(fvc, Signal.of(0, largest(ofFvc, "inspired_volume")).max());
        Row best = best(ofFvc, row -> row.number("fev1") + row.number("fvc"));
        Row.Builder summary = Row.builder()
                .number("fev1", Blows.VOLUME, fev1)
                .number("fvc", Blows.VOLUME, fvc)
                .number("vc", Blows.VOLUME, vc)
                .number("fev1_over_fvc", Range.PART, Math.min(1, fev1 / fvc))
                .number("fev1_over_vc", Range.PART, Math.min(1, fev1 / vc))
                .text("fev1_grade", grade(rows, "fev1"))
                .text("fvc_grade", grade(rows, "fvc"))
                .number("peak_flow", Blows.FLOW, largest(early.isEmpty() ? ofFvc : early, "peak_flow"))
                .number("fef25_75", Blows.FLOW, best.number("fef25_75"))
                .number(
                        "fet",
                        Range.DURATION,
                        best(ofFvc, row -> row.number("fvc")).number("fet"))
                .number("fev0_5", Blows.VOLUME, largest(early.isEmpty() ? ofFvc : early, "fev0_5"))
                .number("fev0_75", Blows.VOLUME, largest(early, "fev0_75"))
                .text("fev0_75_grade", grade(rows, "fev0_75"))
                .number("fev6", Blows.VOLUME, fev6)
                .number("fev1_over_fev6", Range.PART, Math.min(1, fev1 / fev6));
        Stream.of("fef25", "fef50", "fef75").forEach(name -> summary.number(name, Blows.FLOW, best.number(name)));
        Stream.of("fivc", "fiv1").forEach(name -> summary.number(name, Blows.VOLUME, largest(ofFvc, name)));
        Stream.of("peak_inspiratory_flow", "fif50")
                .forEach(name -> summary.number(name, Blows.FLOW, largest(ofFvc, name)));
        return summary.build();
    }

    /** Says why the FEV1 or the FVC has a grade below A. */
    Stream<Finding> findings(List<Row> rows) {
        return rows.isEmpty() ? Stream.empty() : Stream.of("fev1", "fvc").flatMap(value -> finding(rows, value));
    }

    private Stream<Finding> finding(List<Row> rows, String value) {
        String name = value.toUpperCase(Locale.ROOT);
        String grade = grade(rows, value);
        int count = acceptable(rows, value).size();
        String graded = "The " + name + " has the grade " + grade + ": ";
        String few = graded + "it rests on only " + Numbers.count(count, "acceptable blow") + "; three are usual.";
        String apart = graded + "the best two blows differ by more than the limit of repeatability.";
        String spoilt = "There is no " + name + ", because every blow spoils it (%s).";
        String low = graded + "it is usable, but may be too low, because no blow is acceptable (%s).";
        return switch (grade) {
            case "A" -> Stream.empty();
            case "B" -> Stream.of(Finding.note(Cause.TOO_FEW, few));
            case "F" -> Stream.of(withFaults(rows, Severity.WITHHELD, spoilt));
            case "U" -> Stream.of(withFaults(rows, Severity.WARNING, low));
            default ->
                Stream.of(count == 1 ? Finding.warning(Cause.TOO_FEW, few) : Finding.warning(Cause.VARIABILITY, apart));
        };
    }

    /** Returns a finding with the causes of the blows' faults, whose counts are put into its text. */
    static Finding withFaults(List<Row> rows, Severity severity, String text) {
        List<Finding> faults =
                rows.stream().flatMap(row -> row.findings().stream()).toList();
        List<Cause> causes = faults.stream()
                .flatMap(each -> each.causes().stream())
                .distinct()
                .toList();
        String counted = text.formatted(Finding.counted(faults.stream()));
        // The rows that an earlier release has stored have no findings.
        List<Cause> known = causes.isEmpty() ? List.of(Cause.TOO_FEW) : causes;
        return new Finding(severity, known, counted, List.of(), Double.NaN, Double.NaN);
    }
}
