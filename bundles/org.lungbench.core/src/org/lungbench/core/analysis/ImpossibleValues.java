package org.lungbench.core.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Range;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Numbers;

/** Keeps every number that lies outside the {@link Range} of its field out of the result of an analysis. */
final class ImpossibleValues {
    private static final String TIME = "time";
    private static final String ACCEPTED = "accepted";
    private static final String REASON = "reason";

    /** One run of an analysis. */
    @FunctionalInterface
    interface Run {
        Result.Builder with(Settings settings) throws LungbenchException;
    }

    private ImpossibleValues() {}

    /**
     * Runs an analysis, and rejects its impossible rows. If it lets rows be excluded, it is run again without those, so
     * that its summary does not rest on them.
     */
    static Result.Builder keptOutOf(Run run, Settings settings) throws LungbenchException {
        Result.Builder found = run.with(settings);
        Result first = found.build("", Provenance.NONE);
        if (Stream.concat(first.rows().stream(), Stream.of(first.summary()))
                .allMatch(row -> outside(row).isEmpty())) {
            return found;
        }
        List<Row> impossible = first.rows().stream()
                .filter(row -> isAccepted(row) && !outside(row).isEmpty())
                .toList();
        Map<Double, Finding> reasons = new HashMap<>();
        impossible.forEach(row -> reasons.put(row.number(TIME), reason(row)));
        reasons.remove(Double.NaN);
        boolean repeats = !reasons.isEmpty() && settings.declares(Exclusions.SETTING.name());
        Result result = repeats
                ? run.with(settings.with(Map.of(
                                Exclusions.SETTING.name(),
                                Exclusions.of(settings).with(reasons.keySet()).toString())))
                        .build("", Provenance.NONE)
                : first;
        Result.Builder kept = Result.builder();
        for (Row row : result.rows()) {
            Optional<Finding> reason = isAccepted(row) && !outside(row).isEmpty()
                    ? Optional.of(reason(row))
                    : Optional.ofNullable(reasons.get(row.number(TIME))).filter(each -> repeats);
            kept.row(impossible.isEmpty() ? without(row, outside(row)).findings(row.findings()) : judged(row, reason));
        }
        result.findings().forEach(kept::add);
        result.figures().forEach(kept::figure);
        result.failure().ifPresent(kept::fail);
        if (!impossible.isEmpty()) {
            report(
                    impossible,
                    kept,
                    result.failure().isPresent() && first.failure().isEmpty());
        }
        List<Field> withheld = withheld(result.summary(), repeats ? List.of() : impossible, kept);
        kept.summary().all(without(result.summary(), withheld).build());
        return kept;
    }

    private static void report(List<Row> impossible, Result.Builder kept, boolean failsWithoutThem) {
        String reason = reason(impossible.get(0)).text();
        if (failsWithoutThem || kept.rows().stream().noneMatch(ImpossibleValues::isAccepted)) {
            kept.fail(
                    Cause.IMPOSSIBLE,
                    "no row is left that is physically possible (" + reason
                            + "); check the units, the sign of flow, and any delay between the channels");
        } else {
            kept.warn(
                    Cause.IMPOSSIBLE,
                    "Rejected " + Numbers.count(impossible.size(), "row") + " with a value that is physically " + reason
                            + ".");
        }
    }

    /**
     * Returns the values of a summary that are impossible, or rest on some impossible rows. A value does that if there
     * are no other rows, or if it lies beyond all the others in its column.
     */
    private static List<Field> withheld(Row summary, List<Row> impossible, Result.Builder kept) {
        List<Row> sound =
                kept.rows().stream().filter(ImpossibleValues::isAccepted).toList();
        Set<Field> spoilt =
                impossible.stream().flatMap(row -> outside(row).stream()).collect(Collectors.toSet());
        List<Field> withheld = new ArrayList<>();
        for (Field field : summary.fields()) {
            if (summary.value(field.name()).orElse("") instanceof Double value) {
                Signal others = Combination.column(sound, field.name());
                if (sound.isEmpty() && !spoilt.isEmpty()) {
                    withheld.add(field);
                } else if (field.range().excludes(value)) {
                    withheld.add(field);
                    kept.add(lacking(field, explain(summary, field)));
                } else if (spoilt.contains(field) && !(value >= others.min() && value <= others.max())) {
                    withheld.add(field);
                    kept.add(lacking(field, "it rests on an impossible row"));
                }
            }
        }
        return withheld;
    }

    private static Finding lacking(Field field, String reason) {
        return Finding.withheld(Cause.IMPOSSIBLE, "The summary has no " + field.name() + ", because " + reason + ".");
    }

    private static boolean isAccepted(Row row) {
        return !row.value(ACCEPTED).equals(Optional.of(false));
    }

    private static List<Field> outside(Row row) {
        return row.fields().stream()
                .filter(field -> field.range().excludes(row.number(field.name())))
                .toList();
    }

    private static Finding reason(Row row) {
        return Finding.rejected(Cause.IMPOSSIBLE, explain(row, outside(row).get(0)));
    }

    private static String explain(Row row, Field field) {
        double value = row.number(field.name());
        Range range = field.range();
        return field.name() + " would be " + field.unit().format(value) + ", and cannot be "
                + (value < range.min() ? "under " : "over ")
                + field.unit().format(value < range.min() ? range.min() : range.max());
    }

    /** Gives a row a verdict, also where its analysis gives none. Without a reason, its own verdict stays. */
    private static Row.Builder judged(Row row, Optional<Finding> reason) {
        return without(row, outside(row), ACCEPTED, REASON)
                .flag(ACCEPTED, reason.isEmpty() && isAccepted(row))
                .text(REASON, reason.map(Finding::text).orElse(row.text(REASON)))
                .findings(reason.map(List::of).orElse(row.findings()));
    }

    /** Copies a row, with no value in some fields, and without some others at all. */
    private static Row.Builder without(Row row, List<Field> emptied, String... dropped) {
        Row.Builder copy = Row.builder();
        for (Field field : row.fields()) {
            String name = field.name();
            Object value =
                    emptied.contains(field) ? Double.NaN : row.value(name).orElse(Double.NaN);
            if (List.of(dropped).contains(name)) {
                continue;
            } else if (value instanceof Double number) {
                copy.number(field, number);
            } else if (value instanceof Long count) {
                copy.count(name, count);
            } else if (value instanceof Boolean flag) {
                copy.flag(name, flag);
            } else {
                copy.text(name, value.toString());
            }
        }
        return copy;
    }
}
