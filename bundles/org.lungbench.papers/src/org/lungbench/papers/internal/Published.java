package org.lungbench.papers.internal;

import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.lungbench.core.recording.Signal;

/**
 * What a paper says of a quantity.
 *
 * @param text for people
 * @param test tells whether computed values agree with it, unless it says nothing
 */
record Published(String text, Optional<Predicate<Signal>> test) {
    static final Published NOT_STATED = new Published("not stated", Optional.empty());

    /** A value that a paper gives without a spread is met within this part. */
    private static final double TOLERANCE = 0.05;

    private static final double SIGNIFICANT = 0.05;

    static Published that(String text, Predicate<Signal> test) {
        return new Published(text, Optional.of(test));
    }

    /** Each computed value must lie near the published one in its place. */
    static Published near(String text, double... values) {
        return that(
                text,
                computed -> IntStream.range(0, values.length)
                        .allMatch(k -> Math.abs(computed.get(k) / values[k] - 1) <= TOLERANCE));
    }

    static Published between(String text, double low, double high) {
        return that(text, computed -> computed.min() >= low && computed.max() <= high);
    }

    /** The computed values must rise if the direction is 1, and fall if it is −1. */
    static Published ordered(String text, int direction) {
        return that(
                text,
                computed -> IntStream.range(1, computed.size())
                        .allMatch(k -> direction * (computed.get(k) - computed.get(k - 1)) > 0));
    }

    /** The value in one place must be clearly above the first, and the others near the first. */
    static Published raisedOnly(String text, int place) {
        return that(
                text,
                computed -> IntStream.range(1, computed.size())
                        .allMatch(k -> k == place
                                ? computed.get(k) > (1 + TOLERANCE) * computed.get(0)
                                : Math.abs(computed.get(k) / computed.get(0) - 1) <= TOLERANCE));
    }

    /** Takes levels of significance as a table prints them, such as "&lt;0.05, NS". */
    static Published levels(String text) {
        String[] levels = text.split(", ");
        return that(
                text,
                computed -> IntStream.range(0, levels.length)
                        .allMatch(k -> levels[k].equals("NS")
                                ? computed.get(k) >= SIGNIFICANT
                                : computed.get(k) < Double.parseDouble(levels[k].substring(1))));
    }
}
