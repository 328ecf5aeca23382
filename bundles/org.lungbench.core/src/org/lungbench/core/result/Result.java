package org.lungbench.core.result;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Event;
import org.lungbench.core.recording.Recording;

/**
 * A summary, rows, findings, figures and provenance. Immutable. Whatever is put here reaches the terminal, JSON, CSV
 * and plots with no further code.
 *
 * <p>A result can have rows and still {@linkplain #failure() fail}: when every occlusion is rejected, the rows say why.
 *
 * @since 1.0
 */
public final class Result {
    private final String method;
    private final Row summary;
    private final List<Row> rows;
    private final List<Row> trend;
    private final List<Finding> findings;
    private final List<Figure> figures;
    private final @Nullable Recording signals;
    private final Provenance provenance;
    private final @Nullable LungbenchException failure;

    private Result(Builder builder, String method, Provenance provenance) {
        this.method = method;
        this.provenance = provenance;
        summary = builder.summary.build();
        rows = List.copyOf(builder.rows);
        trend = builder.trend;
        findings = builder.findings.values().stream()
                .sorted(Comparator.comparing(Finding::severity))
                .toList();
        figures = List.copyOf(builder.figures);
        signals = builder.signals;
        failure = builder.failure;
    }

    /** Starts a result. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns the id of the method or command that made it. */
    public String method() {
        return method;
    }

    /** Returns the values that describe the whole input. */
    public Row summary() {
        return summary;
    }

    /** Returns one row for each breath, occlusion, frequency or the like. */
    public List<Row> rows() {
        return rows;
    }

    /** Returns the fields of the rows, in order of first appearance. */
    public List<Field> columns() {
        Set<Field> all = new LinkedHashSet<>();
        List<Field> last = List.of();
        for (Row row : rows) {
            if (row.fields() != last) {
                last = row.fields();
                all.addAll(last);
            }
        }
        return List.copyOf(all);
    }

    /**
     * Returns the trend of a long result as a table of its own, with a row for each minute, hour or day.
     *
     * @since 1.1
     */
    public Optional<Result> trend() {
        Builder table = new Builder();
        table.rows.addAll(trend);
        return trend.isEmpty() ? Optional.empty() : Optional.of(table.build(method + " trend", provenance));
    }

    /**
     * Returns what a reader of the summary must know, with the most serious first. The {@link #failure()} and each
     * {@linkplain Row#findings() row} have their own.
     *
     * @since 1.2
     */
    public List<Finding> findings() {
        return findings;
    }

    /**
     * Returns the {@link #findings()} together with those of the failure and the rows, with the most serious first.
     *
     * @since 1.2
     */
    public List<Finding> allFindings() {
        List<Finding> all = new ArrayList<>();
        failure().ifPresent(each -> all.add(each.finding()));
        all.addAll(findings);
        rows.forEach(row -> all.addAll(row.findings()));
        all.sort(Comparator.comparing(Finding::severity));
        return all;
    }

    /** Returns the {@link #findings()} in plain words, other than what holds for every file of the same kind. */
    public List<String> warnings() {
        return warnings(Remedy::inPlainWords);
    }

    /**
     * Returns the {@link #warnings()} with their remedies in the terms of a front end.
     *
     * @since 1.2
     */
    public List<String> warnings(Function<Remedy, String> terms) {
        return findings.stream()
                .filter(each -> each.cause() != Cause.FORMAT)
                .map(each -> each.message(terms))
                .toList();
    }

    /** Returns the figures. The first is the one that best stands for the result. */
    public List<Figure> figures() {
        return figures;
    }

    /**
     * Returns the signals of a command that reads or makes them, for scripts and for formats that can hold them.
     *
     * @since 1.1
     */
    public Optional<Recording> signals() {
        return Optional.ofNullable(signals);
    }

    /** Returns what it takes to repeat the result. */
    public Provenance provenance() {
        return provenance;
    }

    /** Returns why the data did not support the main value, if it did not. */
    public Optional<LungbenchException> failure() {
        return Optional.ofNullable(failure);
    }

    /** Collects the parts of a result. */
    public static final class Builder {
        private Row.Builder summary = Row.builder();
        private final List<Row> rows = new ArrayList<>();
        private final Map<String, Finding> findings = new LinkedHashMap<>();
        private final List<Figure> figures = new ArrayList<>();
        private List<Row> trend = List.of();
        private @Nullable Recording signals;
        private @Nullable LungbenchException failure;

        private Builder() {}

        /**
         * Returns the rows so far.
         *
         * @since 1.1
         */
        public List<Row> rows() {
            return Collections.unmodifiableList(rows);
        }

        /** Returns the summary, to add values to. */
        public Row.Builder summary() {
            return summary;
        }

        /** Adds a row. */
        public Builder row(Row.Builder row) {
            rows.add(rows.isEmpty() ? row.build() : row.build().sharingFields(rows.get(rows.size() - 1)));
            return this;
        }

        /**
         * Adds a finding, unless one with its text is there already.
         *
         * @since 1.2
         */
        public Builder add(Finding finding) {
            findings.putIfAbsent(finding.text(), finding);
            return this;
        }

        /** Adds a warning in whole sentences, without a cause that a program could read. */
        public Builder warn(String warning) {
            return warn(Cause.OTHER, warning);
        }

        /**
         * Adds a warning in whole sentences.
         *
         * @since 1.2
         */
        public Builder warn(Cause cause, String warning, Remedy... remedies) {
            return add(Finding.warning(cause, warning, remedies));
        }

        /**
         * Takes back the findings so far of one cause, which later work has settled.
         *
         * @since 1.2
         */
        public Builder withdraw(Cause cause) {
            findings.values().removeIf(each -> each.cause() == cause);
            return this;
        }

        /** Adds a figure. */
        public Builder figure(Figure figure) {
            figures.add(figure);
            return this;
        }

        /**
         * Adds the signals that were read or made. An analysis does not add its input, since a batch keeps every
         * result.
         *
         * @since 1.1
         */
        public Builder signals(Recording recording) {
            signals = recording;
            return this;
        }

        /** Says why there is no main value: what was looked for and not found, or why it was all rejected. */
        public Builder fail(String reason) {
            return fail(new LungbenchException(reason));
        }

        /**
         * Says why there is no main value, with the cause and with what the user can change.
         *
         * @since 1.2
         */
        public Builder fail(Cause cause, String reason, Remedy... remedies) {
            return fail(new LungbenchException(cause, reason, remedies));
        }

        /**
         * Says why there is no main value, by a finding.
         *
         * @since 1.2
         */
        public Builder fail(Finding reason) {
            return fail(new LungbenchException(reason, null));
        }

        /** Says why there is no main value, and keeps the technical cause for {@code --debug}. */
        public Builder fail(LungbenchException reason) {
            failure = reason;
            return this;
        }

        /** Returns the result. For an analysis, the platform calls this. */
        public Result build(String method, Provenance provenance) {
            return new Result(this, method, provenance);
        }
    }

    /** Returns the same without its figures, which hold on to the whole recording. */
    public Result withoutFigures() {
        return copy(List.of()).build(method, provenance);
    }

    /** Returns the same with another provenance. */
    public Result with(Provenance other) {
        return copy(figures).build(method, other);
    }

    /**
     * Returns the same with a further finding.
     *
     * @since 1.2
     */
    public Result with(Finding finding) {
        return copy(figures).add(finding).build(method, provenance);
    }

    /**
     * Returns the same with a place in time, in s, for the failure and each finding that has none.
     *
     * @since 1.2
     */
    public Result during(double from, double to) {
        UnaryOperator<Finding> placed = each -> Double.isNaN(each.from()) ? each.during(from, to) : each;
        Builder copy = copy(figures);
        copy.findings.replaceAll((text, each) -> placed.apply(each));
        failure().ifPresent(each -> copy.fail(each.changing(placed)));
        return copy.build(method, provenance);
    }

    /**
     * Returns the same with each field of its summary and rows as it is shown to people.
     *
     * @since 1.2
     */
    public Result with(Labels labels) {
        Builder copy = copy(figures);
        copy.summary = Row.builder().all(labels.on(List.of(summary)).get(0));
        copy.rows.clear();
        copy.rows.addAll(labels.on(rows));
        return copy.build(method, provenance);
    }

    /**
     * Returns the same with the events of its recording in each figure that shows the whole of it against time.
     *
     * @since 1.1
     */
    public Result withEvents(List<Event> events) {
        return events.isEmpty()
                ? this
                : copy(figures.stream()
                                .map(figure -> figure.row().isEmpty()
                                                && figure.x().name().equals("time")
                                        ? figure.with(Stream.concat(figure.events().stream(), events.stream())
                                                .distinct()
                                                .toList())
                                        : figure)
                                .toList())
                        .build(method, provenance);
    }

    /**
     * Returns the same with a trend of its rows, if they have times, and with a figure of that.
     *
     * @param alone whether the trend takes the place of the rows
     * @since 1.1
     */
    public Result withTrend(Trend period, boolean alone) {
        List<Row> table = period.of(this);
        if (table.isEmpty()) {
            return this;
        }
        List<Figure> drawn = new ArrayList<>(figures.stream()
                .filter(figure -> !alone || figure.row().isEmpty())
                .toList());
        long ofWhole = figures.stream().takeWhile(each -> each.row().isEmpty()).count();
        period.figure(table).ifPresent(figure -> drawn.add(alone ? 0 : (int) ofWhole, figure));
        Builder copy = copy(drawn);
        copy.trend = alone ? List.of() : table;
        if (alone) {
            copy.rows.clear();
            copy.rows.addAll(table);
        }
        return copy.build(method, provenance);
    }

    private Builder copy(List<Figure> kept) {
        Builder copy = new Builder();
        copy.summary.all(summary);
        copy.rows.addAll(rows);
        copy.trend = trend;
        findings.forEach(copy::add);
        copy.figures.addAll(kept);
        copy.signals = signals;
        copy.failure = failure;
        return copy;
    }
}
