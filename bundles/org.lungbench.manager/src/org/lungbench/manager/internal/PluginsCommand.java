package org.lungbench.manager.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lungbench.cli.Command;
import org.lungbench.cli.Invocation;
import org.lungbench.cli.Option;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Numbers;

/** {@code lungbench plugins}. */
public final class PluginsCommand implements Command {
    @Override
    public Operands operands() {
        return new Operands(
                "[new KIND FOLDER | check [PLUGIN...] | install PLUGIN... | remove ID]",
                0,
                Integer.MAX_VALUE,
                "Without these, it lists. A PLUGIN is a project's folder, a jar or a local p2"
                        + " site; check also takes an installed id or bundle.");
    }

    @Override
    public List<Option> options() {
        return List.of(new Option(
                Option.SET.name(), Option.SET.label(), "For check: what a device needs in order to connect."));
    }

    @Override
    public String moreHelp(Invocation invocation) {
        return Template.kinds().stream()
                .map(kind -> String.format(Locale.ROOT, "  %-17s %s%n", kind.id(), kind.name()))
                .collect(Collectors.joining(
                        "", "\nKinds\n", "\nPlug-ins run with your full rights. Install only those that you trust.\n"));
    }

    @Override
    public List<String> choices(String option) {
        return option.isEmpty() ? List.of("new", "check", "install", "remove") : List.of();
    }

    @Override
    public void run(Invocation invocation) throws LungbenchException {
        List<String> words = invocation.operands();
        Result.Builder result = Result.builder();
        if (words.isEmpty()) {
            Result list = Catalogue.list();
            Candidate.answer(list.rows());
            invocation.report(list);
            return;
        }
        // A warning is given at once, since it may explain a failure that follows.
        Consumer<String> warn = warning -> invocation.tell("warning: " + warning);
        boolean takesMany = words.get(0).equals("check") || words.get(0).equals("install") && words.size() > 1;
        switch (takesMany ? words.get(0) : words.get(0) + " " + (words.size() - 1)) {
            case "new 2" -> {
                String id = Template.write(words.get(1), invocation.input(words.get(2)));
                result.summary().text("kind", words.get(1)).text("id", id).text("folder", words.get(2));
                invocation.tell("Edit it, and then: lungbench plugins install " + words.get(2));
            }
            case "install" -> {
                Installer.install(paths(invocation, words.subList(1, words.size())), warn)
                        .forEach(row -> result.row(Row.builder().all(row)));
                result.summary().text("installed_in", UserPlugins.folder().toString());
            }
            case "remove 1" ->
                result.summary()
                        .text(
                                "removed",
                                Installer.remove(words.get(1), warn).stream()
                                        .map(Path::toString)
                                        .collect(Collectors.joining(", ")));
            case "check" -> check(invocation, words.subList(1, words.size()), result);
            default ->
                throw new UsageException("the forms are: plugins " + operands().label());
        }
        invocation.report(result.build("plugins", Provenance.of("", "")));
    }

    private static void check(Invocation invocation, List<String> names, Result.Builder result)
            throws LungbenchException {
        List<Row> rows;
        List<Path> paths = paths(invocation, names);
        if (!paths.isEmpty()
                && System.getProperty(Candidate.REPORT) == null
                && paths.stream().allMatch(PluginsCommand::isPlugin)) {
            try (Candidate candidate = new Candidate(paths)) {
                candidate.prepare();
                candidate.warnOfInternals(warning -> result.warn(Contribution.FAULTY, warning));
                rows = candidate.trial(Stream.of(
                                Stream.of("check"),
                                candidate.names().stream(),
                                invocation.values(Option.SET.name()).stream()
                                        .map(pair -> Option.SET.name() + "=" + pair))
                        .flatMap(Function.identity())
                        .toList());
            }
        } else {
            rows = Conformance.of(names, invocation.changes(), invocation.progress());
            Candidate.answer(rows);
        }
        List<Row> failed = rows.stream()
                .filter(row -> row.text("status").startsWith(Catalogue.FAILED))
                .toList();
        long passed = rows.stream().filter(Catalogue::isOk).count();
        // What needs attention stands last, beside the summary.
        rows.stream()
                .sorted(Comparator.comparing(row -> !Catalogue.isOk(row)))
                .forEach(row -> result.row(Row.builder().all(row)));
        result.summary()
                .count("passed", passed)
                .count("skipped", rows.size() - passed - failed.size())
                .count("failed", failed.size());
        if (rows.isEmpty()) {
            result.fail(
                    Contribution.FAULTY,
                    "'" + String.join("', '", names) + "' contributes nothing, or is neither a plug-in nor installed");
        } else if (!failed.isEmpty()) {
            result.fail(
                    Contribution.FAULTY,
                    Numbers.count(failed.size(), "check") + " failed, first: "
                            + failed.get(0).text("id") + " " + failed.get(0).text("check") + ": "
                            + failed.get(0).text("status").substring(Catalogue.FAILED.length()));
        }
    }

    private static List<Path> paths(Invocation invocation, List<String> names) throws LungbenchException {
        List<Path> paths = new ArrayList<>();
        for (String name : names) {
            paths.add(invocation.input(name));
        }
        return paths;
    }

    private static boolean isPlugin(Path path) {
        return SourceProject.isOne(path) || Files.isDirectory(path.resolve("plugins")) || Files.isRegularFile(path);
    }
}
