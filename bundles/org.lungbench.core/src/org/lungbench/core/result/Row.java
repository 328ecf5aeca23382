package org.lungbench.core.result;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.jdt.annotation.Nullable;
import org.lungbench.core.units.Unit;

/**
 * Values by field, in order: the summary of a result, or one of its rows. Immutable. A value is a {@link Double}, a
 * {@link Long}, a {@link Boolean} or a {@link String}, or it is absent, which JSON shows as null.
 *
 * @since 1.0
 */
public final class Row {
    private final List<Field> fields;
    private final @Nullable Object[] values;
    private final List<Finding> findings;

    private Row(List<Field> fields, @Nullable Object[] values, List<Finding> findings) {
        this.findings = findings;
        this.fields = fields;
        this.values = values;
    }

    /** Returns this row with the list of fields of another, if they are equal. A long result then keeps one list. */
    Row sharingFields(Row other) {
        if (!fields.equals(other.fields)) {
            return this;
        }
        for (int k = 0; k < fields.size(); k++) {
            Range own = fields.get(k).range();
            Range theirs = other.fields.get(k).range();
            if (own.min() != theirs.min() || own.max() != theirs.max()) {
                return this;
            }
        }
        return with(other.fields);
    }

    /** Returns this row with other fields of the same names. */
    Row with(List<Field> others) {
        return new Row(others, values, findings);
    }

    private @Nullable Object get(String name) {
        for (int k = 0; k < values.length; k++) {
            if (fields.get(k).name().equals(name)) {
                return values[k];
            }
        }
        return null;
    }

    /** Starts a row. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns the fields, in order. */
    public List<Field> fields() {
        return fields;
    }

    /**
     * Returns why it was rejected, or what else was found in it.
     *
     * @since 1.2
     */
    public List<Finding> findings() {
        return findings;
    }

    /** Returns the value of a field, if it has one. */
    public Optional<Object> value(String name) {
        return Optional.ofNullable(get(name));
    }

    /** Returns a number, or NaN if the field holds none. */
    public double number(String name) {
        return get(name) instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    /** Tells whether the field holds true. */
    public boolean is(String name) {
        return Boolean.TRUE.equals(get(name));
    }

    /** Returns a value as text, which is empty if the field holds nothing. */
    public String text(String name) {
        return value(name).map(Object::toString).orElse("");
    }

    @Override
    public String toString() {
        return fields.stream()
                .map(Field::name)
                .map(name -> name + "=" + text(name))
                .toList()
                .toString();
    }

    /** Collects the values of a row. */
    public static final class Builder {
        private final Map<String, Field> fields = new LinkedHashMap<>();
        private final Map<String, Object> values = new HashMap<>();
        private final List<Finding> findings = new ArrayList<>();

        private Builder() {}

        /** Adds a number in a base unit. One that is not finite is recorded as absent. */
        public Builder number(String name, Unit unit, double value) {
            return number(new Field(name, unit), value);
        }

        /**
         * Adds a number with the range that is physically possible for it.
         *
         * @since 1.2
         */
        public Builder number(String name, Range range, double value) {
            return number(new Field(name, range), value);
        }

        /**
         * Adds the number of a field.
         *
         * @since 1.2
         */
        public Builder number(Field field, double value) {
            return put(field, Double.isFinite(value) ? Double.valueOf(value) : null);
        }

        /** Adds a whole number. */
        public Builder count(String name, long value) {
            return put(new Field(name), value);
        }

        /** Adds true or false, or null for undecided. */
        public Builder flag(String name, @Nullable Boolean value) {
            return put(new Field(name), value);
        }

        /** Adds text, or null for none. */
        public Builder text(String name, @Nullable String value) {
            return put(new Field(name), value);
        }

        /**
         * Adds the fields {@code accepted} and {@code reason}. The row is accepted if there is no rejection.
         *
         * @since 1.2
         */
        public Builder verdict(List<Finding> rejections) {
            return flag("accepted", rejections.isEmpty()).reason(rejections);
        }

        /**
         * Adds findings on this row, and their texts as the field {@code reason}.
         *
         * @since 1.2
         */
        public Builder reason(List<Finding> found) {
            return findings(found)
                    .text("reason", found.stream().map(Finding::text).collect(Collectors.joining(" / ")));
        }

        /**
         * Adds findings on this row. One that has no place in time gets the row's {@code time}.
         *
         * @since 1.2
         */
        public Builder findings(List<Finding> found) {
            findings.addAll(found);
            return this;
        }

        /** Adds all the fields and findings of another row. */
        public Builder all(Row other) {
            findings(other.findings);
            other.fields.forEach(field -> put(field, other.get(field.name())));
            return this;
        }

        private Builder put(Field field, @Nullable Object value) {
            if (fields.containsKey(field.name())) {
                throw new IllegalArgumentException("the field " + field.name() + " is set twice");
            }
            fields.put(field.name(), field);
            if (value != null) {
                values.put(field.name(), value);
            }
            return this;
        }

        /** Returns the row. */
        public Row build() {
            @Nullable Object[] ordered = new @Nullable Object[fields.size()];
            int next = 0;
            for (String name : fields.keySet()) {
                ordered[next++] = values.get(name);
            }
            if (findings.isEmpty() && Boolean.FALSE.equals(values.get("accepted"))) {
                // A plug-in may reject a row in plain words.
                String reason = String.valueOf(values.getOrDefault("reason", ""));
                findings.add(Finding.rejected(Cause.OTHER, "").saying(reason));
            }
            if (Boolean.TRUE.equals(values.get("accepted"))) {
                // A fault that leaves a row usable only puts it in doubt.
                findings.replaceAll(each -> each.severity() != Finding.Severity.REJECTED
                        ? each
                        : new Finding(
                                Finding.Severity.WARNING,
                                each.causes(),
                                each.text(),
                                each.remedies(),
                                each.from(),
                                each.to()));
            }
            if (values.get("time") instanceof Double time) {
                findings.replaceAll(each -> Double.isNaN(each.from()) ? each.during(time, time) : each);
            }
            return new Row(List.copyOf(fields.values()), ordered, List.copyOf(findings));
        }
    }
}
