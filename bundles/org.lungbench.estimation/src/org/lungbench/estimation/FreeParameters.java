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
 * @param freed the names that are free besides the model's own choice
 * @param fixed the names that are held
 * @param groups the members of each group, by the name of its factor
 * @param bounds the range of each bounded variable
 * @since 1.2
 */
public record FreeParameters(
        List<String> freed, List<String> fixed, Map<String, List<String>> groups, Map<String, String> bounds) {
    /** The model's own choice of parameters. */
    public static final FreeParameters DEFAULT = new FreeParameters(List.of(), List.of(), Map.of(), Map.of());

    /** Copies the names. */
    public FreeParameters {
        freed = List.copyOf(freed);
        fixed = List.copyOf(fixed);
        groups = Collections.unmodifiableMap(new LinkedHashMap<>(groups));
        bounds = Collections.unmodifiableMap(new LinkedHashMap<>(bounds));
    }

    /** Also frees these settings, even if they are fixed too. */
    public FreeParameters free(List<String> names) {
        return new FreeParameters(Stream.concat(freed.stream(), names.stream()).toList(), fixed, groups, bounds);
    }

    /** Holds these parameters at their values. */
    public FreeParameters fix(List<String> names) {
        return new FreeParameters(
                freed, Stream.concat(fixed.stream(), names.stream()).toList(), groups, bounds);
    }

    /** Multiplies some settings by one free factor, in place of freeing each. */
    public FreeParameters group(String factor, List<String> members) {
        return new FreeParameters(freed, fixed, with(groups, factor, List.copyOf(members)), bounds);
    }

    /** Keeps a variable within {@code LOW:HIGH}, as users type numbers; either side may be empty. */
    public FreeParameters bound(String name, String range) {
        return new FreeParameters(freed, fixed, groups, with(bounds, name, range));
    }

    private static <T> Map<String, T> with(Map<String, T> map, String key, T value) {
        Map<String, T> more = new LinkedHashMap<>(map);
        more.put(key, value);
        return more;
    }
}
