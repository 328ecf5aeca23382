package org.lungbench.kits.internal.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lungbench.core.UsageException;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Numbers;

/**
 * The values of a summary that are checked.
 *
 * @param limits how far each may be off
 */
record Tolerances(Map<String, Limit> limits) {
    /** A part of the right value, or else a size in base units. */
    record Limit(double size, boolean relative) {}

    /** Reads a list such as {@code rint=10%, x5=30, flow_limited}. */
    static Tolerances parse(String text) throws UsageException {
        Map<String, Limit> limits = new LinkedHashMap<>();
        for (String item : text.split(",")) {
            String[] pair = item.split("=", 2);
            String size = pair.length == 1 ? "0" : pair[1].strip();
            if (pair[0].isBlank() || !size.matches("\\d+(\\.\\d+)? ?%?")) {
                throw new UsageException(
                        "the values to check are written like 'rint=10%, x5=30, flow_limited', not '" + text + "'");
            }
            boolean relative = size.endsWith("%");
            limits.put(
                    pair[0].strip(),
                    new Limit(Double.parseDouble(size.replace("%", "")) / (relative ? 100 : 1), relative));
        }
        return new Tolerances(Collections.unmodifiableMap(limits));
    }

    /** Lists the values that a summary lacks. */
    List<String> missing(Row summary) {
        return limits.keySet().stream()
                .filter(name -> summary.value(name).isEmpty())
                .toList();
    }

    /** Says how far each value is off, if it is present and beyond a multiple of its limit. */
    List<String> wrong(Row summary, Row right, Scale scale, int multiple) {
        List<String> wrong = new ArrayList<>();
        for (Field field : right.fields()) {
            String name = field.name();
            Limit limit = limits.get(name);
            if (limit == null
                    || summary.value(name).isEmpty()
                    || right.value(name).isEmpty()) {
                continue;
            }
            double expected = right.number(name) * scale.of(field.unit());
            double error = summary.number(name) - expected;
            if (Double.isNaN(expected) && !summary.value(name).equals(right.value(name))) {
                wrong.add(name + " is " + summary.text(name));
            } else if (Math.abs(error)
                    > multiple * limit.size() * (limit.relative() ? Math.abs(expected) : scale.of(field.unit()))) {
                wrong.add(name + " is off by " + Numbers.percent(error / Math.abs(expected)));
            }
        }
        return wrong;
    }
}
