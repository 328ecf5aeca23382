package org.lungbench.mechanics.internal;

import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Words for rejected rows. A reason is a fixed phrase for its kind, a colon and the details, or else it is empty. */
public final class Reasons {
    /** Stands between several reasons of one row. */
    public static final String SEPARATOR = " / ";

    private Reasons() {}

    /** Returns what the title of a row's figure ends in. */
    public static String inTitle(String reason) {
        return reason.isEmpty() ? "" : ", rejected (" + kind(reason) + ")";
    }

    /** Counts the reasons by their kind, such as "clipping: 2, leak: 1". */
    public static String counted(Stream<String> reasons) {
        return reasons
                .flatMap(reason -> Stream.of(reason.split(SEPARATOR)))
                .filter(reason -> !reason.isEmpty())
                .collect(Collectors.groupingBy(Reasons::kind, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .map(entry -> entry.getKey() + ": " + entry.getValue())
                .collect(Collectors.joining(", "));
    }

    private static String kind(String reason) {
        return reason.split(":", 2)[0];
    }
}
