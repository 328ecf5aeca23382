package org.lungbench.ui.widgets;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.dnd.Transfer;
import org.lungbench.core.units.Unit;
import org.lungbench.ui.Workbench;

/**
 * A command line that repeats what a view shows, quoted so that a POSIX shell takes every word as it is.
 *
 * @since 1.1
 */
public record CommandText(List<String> words) {
    /** Stands for a result that no command repeats. */
    public static final CommandText NONE = new CommandText(List.of());

    /** Starts with the words that follow the program's name. */
    public static CommandText of(String... words) {
        return NONE.with(words);
    }

    /** Adds words. */
    public CommandText with(String... more) {
        return new CommandText(Stream.concat(words.stream(), Stream.of(more)).toList());
    }

    /** Adds an option that takes a list, unless the list is empty. */
    public CommandText with(String option, Collection<String> values) {
        return values.isEmpty() ? this : with(option, String.join(",", values));
    }

    /** Adds a recording with its choices of reading, and keeps the command from reading a review that may differ. */
    public CommandText reading(List<Path> files, Map<String, String> choices) {
        CommandText text =
                with(files.stream().map(Path::toString).toArray(String[]::new)).with("--no-review");
        for (Map.Entry<String, String> option : choices.entrySet()) {
            text = option.getKey().equals("invert_flow")
                    ? text.with(Boolean.parseBoolean(option.getValue()) ? "--invert-flow" : "--no-invert-flow")
                    : text.with("--" + option.getKey(), option.getValue());
        }
        return files.size() > 1 ? text.with("--join") : text;
    }

    /** Adds changed settings. */
    public CommandText setting(Map<String, String> changes) {
        return with(changes.entrySet().stream()
                .flatMap(change -> Stream.of("--set", change.getKey() + "=" + change.getValue()))
                .toArray(String[]::new));
    }

    /** Adds the unit of pressure, unless there is no command. */
    public CommandText in(Unit pressure) {
        return words.isEmpty() ? this : with("--units", pressure.symbol());
    }

    /** Puts it on the clipboard. */
    public void copy(Workbench workbench) {
        if (!words.isEmpty()) {
            Clipboard clipboard = new Clipboard(workbench.shell().getDisplay());
            clipboard.setContents(
                    new Object[] {in(workbench.pressureUnit()).toString()},
                    new Transfer[] {TextTransfer.getInstance()});
            clipboard.dispose();
            workbench.inform("The command line is on the clipboard.");
        }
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
