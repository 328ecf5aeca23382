package org.lungbench.ui.internal.desk;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A command line that repeats what a view shows, quoted so that a POSIX shell takes every word as it is. */
public record CommandText(List<String> words) {
    public static final CommandText NONE = new CommandText(List.of());

    public static CommandText of(String... words) {
        return NONE.with(words);
    }

    public CommandText with(String... more) {
        return new CommandText(Stream.concat(words.stream(), Stream.of(more)).toList());
    }

    /** Adds an option that takes a list, unless the list is empty. */
    public CommandText with(String option, Collection<String> values) {
        return values.isEmpty() ? this : with(option, String.join(",", values));
    }

    public CommandText with(Opened opened) {
        CommandText text = with(opened.path().toAbsolutePath().toString());
        for (Map.Entry<String, String> option : opened.options().toMap().entrySet()) {
            text = option.getKey().equals("invert_flow")
                    ? text.with(Boolean.parseBoolean(option.getValue()) ? "--invert-flow" : "--no-invert-flow")
                    : text.with("--" + option.getKey(), option.getValue());
        }
        return text;
    }

    public CommandText setting(Map<String, String> changes) {
        return with(changes.entrySet().stream()
                .flatMap(change -> Stream.of("--set", change.getKey() + "=" + change.getValue()))
                .toArray(String[]::new));
    }

    @Override
    public String toString() {
        return words.isEmpty()
                ? ""
                : words.stream()
                        .map(word -> word.matches("[\\w./,:=+@%-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                        .collect(Collectors.joining(" ", "lungbench ", ""));
    }
}
