package org.lungbench.core.review;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Joins two sets of decisions that were changed apart, from one earlier set. A decision that only one side changed
 * takes that side's value. One that both changed differently is a conflict, and so is a thing that one side removed
 * while the other decided more about it.
 *
 * <p>A decision's key names it from the outside in, as in {@code [recording a.csv, comment]}. A thing that has
 * decisions beneath it has a key of its own, with an empty value.
 *
 * @since 1.2
 */
public final class Merge {

    /**
     * A decision on which the sides disagree.
     *
     * @param mine what one side has, for people
     * @param theirs what the other has
     */
    public record Conflict(List<String> key, String mine, String theirs) {}

    private final Map<List<String>, String> earlier;
    private final Map<List<String>, String> mine;
    private final Map<List<String>, String> theirs;
    private final Map<List<String>, Conflict> conflicts = new LinkedHashMap<>();

    /** Compares two sides with the decisions that both started from. */
    public Merge(Map<List<String>, String> earlier, Map<List<String>, String> mine, Map<List<String>, String> theirs) {
        this.earlier = earlier;
        this.mine = mine;
        this.theirs = theirs;
        Stream.concat(disputed(mine, theirs), disputed(theirs, mine))
                .distinct()
                .forEach(key -> conflicts.put(
                        key, new Conflict(key, describe(key, mine, theirs), describe(key, theirs, mine))));
    }

    private boolean isChanged(List<String> key, Map<List<String>, String> side) {
        return !Objects.equals(side.get(key), earlier.get(key));
    }

    /** Returns a key and those of the things above it, the outermost first. */
    private static Stream<List<String>> downTo(List<String> key) {
        return IntStream.rangeClosed(1, key.size()).mapToObj(length -> key.subList(0, length));
    }

    /** Finds where the values that one side has set meet a removal or another value. */
    private Stream<List<String>> disputed(Map<List<String>, String> side, Map<List<String>, String> other) {
        return side.keySet().stream()
                .filter(key -> isChanged(key, side) && !Objects.equals(side.get(key), other.get(key)))
                .flatMap(key -> downTo(key)
                        .filter(each -> isChanged(each, other) && (each.equals(key) || !other.containsKey(each)))
                        .limit(1));
    }

    /** Of a thing it gives the changes, and of a text with several lines those that the other side lacks. */
    private String describe(List<String> key, Map<List<String>, String> side, Map<List<String>, String> other) {
        if (!side.containsKey(key)) {
            return "removed";
        }
        return side.entrySet().stream()
                .filter(each ->
                        isChanged(each.getKey(), side) && downTo(each.getKey()).anyMatch(key::equals))
                .map(each -> {
                    Set<String> shared =
                            other.getOrDefault(each.getKey(), "").lines().collect(Collectors.toSet());
                    return Stream.concat(
                                    each.getKey().stream().skip(key.size()),
                                    each.getValue().lines().filter(line -> !shared.contains(line)))
                            .map(String::strip)
                            .collect(Collectors.joining(" "));
                })
                .collect(Collectors.joining("; "));
    }

    /** Returns the decisions that a person has to settle. */
    public List<Conflict> conflicts() {
        return List.copyOf(conflicts.values());
    }

    /**
     * Returns the joined decisions: theirs in their order, and then those that only I have.
     *
     * @param keptMine the conflicts in which my side counts; in the others theirs does
     */
    public Map<List<String>, String> result(Set<Conflict> keptMine) {
        Map<List<String>, String> joined = new LinkedHashMap<>();
        Stream.concat(theirs.keySet().stream(), mine.keySet().stream()).forEach(key -> {
            boolean isMine = downTo(key)
                    .filter(conflicts::containsKey)
                    .findFirst()
                    .map(each -> keptMine.contains(conflicts.get(each)))
                    .orElseGet(() -> isChanged(key, mine));
            Optional.ofNullable((isMine ? mine : theirs).get(key)).ifPresent(value -> joined.put(key, value));
        });
        return joined;
    }
}
