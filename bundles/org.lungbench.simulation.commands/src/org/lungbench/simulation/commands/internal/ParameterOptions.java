package org.lungbench.simulation.commands.internal;

import java.util.List;
import java.util.stream.Stream;
import org.lungbench.cli.Invocation;
import org.lungbench.cli.Option;
import org.lungbench.core.UsageException;
import org.lungbench.estimation.FreeParameters;

/** The options that choose the free parameters. */
final class ParameterOptions {
    private static final Option FREE =
            new Option("--free", "NAMES", "Also free these settings, such as start,closing.");
    private static final Option FIX = new Option("--fix", "NAMES", "Hold these parameters; * and ? are wildcards.");
    private static final Option GROUP =
            new Option("--group", "NAME=NAMES", "Multiply these parameters by one free factor.");
    private static final Option BOUND = new Option("--bound", "NAME=LOW:HIGH", "Keep a free parameter within bounds.");

    static final List<Option> ALL = List.of(FREE, FIX, GROUP, BOUND);

    private ParameterOptions() {}

    static FreeParameters of(Invocation invocation) throws UsageException {
        FreeParameters free = FreeParameters.DEFAULT
                .free(names(invocation.values(FREE.name())))
                .fix(names(invocation.values(FIX.name())));
        for (String group : invocation.values(GROUP.name())) {
            String[] pair = pair(GROUP, group);
            free = free.group(pair[0], names(List.of(pair[1])));
        }
        for (String bound : invocation.values(BOUND.name())) {
            String[] pair = pair(BOUND, bound);
            free = free.bound(pair[0], pair[1]);
        }
        return free;
    }

    static List<String> names(List<String> lists) {
        return lists.stream()
                .flatMap(list -> Stream.of(list.split(",")))
                .map(String::strip)
                .toList();
    }

    private static String[] pair(Option option, String text) throws UsageException {
        String[] pair = text.split("=", 2);
        if (pair.length < 2 || pair[0].isBlank() || pair[1].isBlank()) {
            throw new UsageException(option.name() + " takes " + option.label() + ", not '" + text + "'");
        }
        return pair;
    }
}
