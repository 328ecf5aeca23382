package org.lungbench.interrupter.internal.occlusion;

import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.lungbench.core.Progress;
import org.lungbench.core.analysis.Exclusions;

/** The reason why an occlusion gives no value. Its message starts with a fixed phrase for the kind of reason. */
public final class Rejection extends Exception {
    private static final long serialVersionUID = 1L;

    private final String kind;

    public Rejection(String kind, String detail) {
        super(kind + ": " + detail, null, false, false);
        this.kind = kind;
    }

    /** Says why a recording has no accepted occlusion, given the reasons against those that were found. */
    public static String whyNone(Signals signals, List<Rejection> reasons) {
        Signals inverted =
                Signals.of(signals.pressure().signal(), signals.flow().signal().map(value -> -value), signals.rate());
        String hint = OcclusionSearch.find(inverted, Progress.NONE).size() > 2 * reasons.size()
                ? "; more would be found with the other sign of flow, so check it (--invert-flow)"
                : "";
        if (reasons.isEmpty()) {
            return "no occlusion was found: nowhere does the flow stop within 70 ms and stay stopped while the"
                    + " pressure steps against it"
                    + hint;
        }
        return reasons.stream()
                .collect(Collectors.groupingBy(Rejection::kind, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .map(entry -> entry.getKey() + ": " + entry.getValue())
                .collect(Collectors.joining(", ", "every occlusion was rejected (", ")" + hint));
    }

    public String kind() {
        return kind;
    }

    static Rejection excluded() {
        String[] parts = Exclusions.REASON.split(": ", 2);
        return new Rejection(parts[0], parts[1]);
    }
}
