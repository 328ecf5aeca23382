package org.lungbench.formats.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** The rows of a table that have one kind of fault. A few are damage, and many mean that the table is misunderstood. */
final class Faults {
    /** Damage takes at most this part of the rows, and at most this many. */
    private static final double FEW = 0.01;

    private static final int MOST = 100_000;

    /** A line of the file, and the row of the table that it is or stands before. */
    record Place(int row, long line) {}

    /** Their places, up to the most that can be damage. */
    private final List<Place> places = new ArrayList<>();

    private String first = "";
    private int count;

    /** Takes the place and the cause, which only the first is asked for. */
    void add(int row, long line, Supplier<String> placeAndCause) {
        first = count++ == 0 ? placeAndCause.get() : first;
        if (count <= MOST + 1) {
            places.add(new Place(row, line));
        }
    }

    /** Returns those among the first rows of the table. */
    List<Place> among(int rows) {
        return places.stream().filter(place -> place.row() < rows).toList();
    }

    boolean areFew(int rows) {
        return count <= MOST && among(rows).size() <= FEW * rows;
    }

    String first() {
        return first;
    }
}
