package org.lungbench.estimation;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Which settings a fit or a design leaves free, and within which bounds. Immutable. Names may hold the wildcards
 * {@code *} and {@code ?}, and sets such as {@code [0-9]}.
 *
 * @since 1.0
 */
public final class Freedom {
    /** The model's own choice of parameters. */
    public static final Freedom DEFAULT = new Freedom(List.of(), List.of(), Map.of(), Map.of());

    private final List<String> freed;
    private final List<String> fixed;
    private final Map<String, List<String>> groups;
    private final Map<String, String> bounds;

    private Freedom(
            List<String> freed, List<String> fixed, Map<String, List<String>> groups, Map<String, String> bounds) {
        this.freed = freed;
        this.fixed = fixed;
        this.groups = groups;
        this.bounds = bounds;
    }

    /** Also frees these settings, even if they are fixed too. */
    public Freedom free(List<String> names) {
        return new Freedom(joined(freed, names), fixed, groups, bounds);
    }

    /** Holds these parameters at their values. */
    public Freedom fix(List<String> names) {
        return new Freedom(freed, joined(fixed, names), groups, bounds);
    }

    /** Multiplies some settings by one free factor, in place of freeing each. */
    public Freedom group(String factor, List<String> members) {
        return new Freedom(freed, fixed, with(groups, factor, List.copyOf(members)), bounds);
    }

    /** Keeps a variable within {@code LOW:HIGH}, as users type numbers; either side may be empty. */
    public Freedom bound(String name, String range) {
        return new Freedom(freed, fixed, groups, with(bounds, name, range));
    }

    private static List<String> joined(List<String> some, List<String> more) {
        return Stream.concat(some.stream(), more.stream()).toList();
    }

    private static <T> Map<String, T> with(Map<String, T> map, String key, T value) {
        Map<String, T> more = new LinkedHashMap<>(map);
        more.put(key, value);
        return Collections.unmodifiableMap(more);
    }

    /** Returns the names that are freed. */
    public List<String> freed() {
        return freed;
    }

    /** Returns the names that are fixed. */
    public List<String> fixed() {
        return fixed;
    }

    /** Returns the members of each group. */
    public Map<String, List<String>> groups() {
        return groups;
    }

    /** Returns the range of each bounded variable. */
    public Map<String, String> bounds() {
        return bounds;
    }
}
