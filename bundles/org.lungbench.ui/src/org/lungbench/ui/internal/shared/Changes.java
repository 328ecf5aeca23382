package org.lungbench.ui.internal.shared;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** Immutable maps of the settings that a user has changed. */
public final class Changes {
    private Changes() {}

    /** Returns the changes with one more; an empty value restores the default. */
    public static Map<String, String> with(Map<String, String> changes, String name, String value) {
        Map<String, String> next = new LinkedHashMap<>(changes);
        if (value.isEmpty()) {
            next.remove(name);
        } else {
            next.put(name, value);
        }
        return Collections.unmodifiableMap(next);
    }

    /** Returns two sets of changes as one. The second takes precedence. */
    public static Map<String, String> joined(Map<String, String> some, Map<String, String> more) {
        Map<String, String> all = new LinkedHashMap<>(some);
        all.putAll(more);
        return Collections.unmodifiableMap(all);
    }
}
