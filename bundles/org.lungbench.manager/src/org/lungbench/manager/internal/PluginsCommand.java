package org.lungbench.manager.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lungbench.cli.Command;
import org.lungbench.cli.Invocation;
import org.lungbench.cli.Option;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Numbers;

/** {@code lungbench plugins}. */
public final class PluginsCommand implements Command {
    private static final List<Option> CONNECTION = List.of(
            new Option(Option.SET.name(), Option.SET.label(), "For check: what a device needs in order to connect."));
    private static final String SOURCE = "A project's folder, a jar or a local p2 site";

    @Override
    public Operands operands() {
        return new Operands("[ACTION ...]", 0, 0, "Without an action, it lists the plug-ins.");
    }

    @Override
    public List<Option> options() {
        return CONNECTION;
    }

    @Override
    public List<Action> actions() {
        Operands project = new Operands("KIND FOLDER", 2, 2, "The folder's name becomes the id.");
        Operands checked =
                new Operands("[PLUGIN...]", 0, Integer.MAX_VALUE, SOURCE + ", or an installed id or bundle.");
        Operands sources = new Operands("PLUGIN...", 1, Integer.MAX_VALUE, SOURCE + ".");
        Operands id = new Operands("ID", 1, 1, "A bundle's name, or one of its ids.");
        return List.of(
                new Action("new", "Write a working project", project, List.of(), PluginsCommand::create),
                new Action("check", "Run the conformance kits", checked, CONNECTION, PluginsCommand::check),
                new Action("install", "Build, try and install", sources, List.of(), PluginsCommand::install),
                new Action("remove", "Remove one that you installed", id, List.of(), PluginsCommand::remove));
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
        return option.isEmpty() ? actions().stream().map(Action::name).toList() : List.of();
    }

    @Override
    public void run(Invocation invocation) throws LungbenchException {
        Result list = Catalogue.list();
        Candidate.answer(list.rows());
        invocation.report(list);
    }

    private static void create(Invocation invocation) throws LungbenchException {
        String kind = invocation.operands().get(0);
        String folder = invocation.operands().get(1);
        Result.Builder result = Result.builder();
        result.summary()
                .text("kind", kind)
                .text("id", Template.write(kind, invocation.input(folder)))
                .text("folder", folder);
        invocation.tell("Edit it, and then: lungbench plugins install " + folder);
        report(invocation, result);
    }

    private static void install(Invocation invocation) throws LungbenchException {
        Result.Builder result = Result.builder();
        // A warning is given at once, since it may explain a failure that follows.
        Installer.install(paths(invocation), invocation::tell)
                .forEach(row -> result.row(Row.builder().all(row)));
        result.summary().text("installed_in", UserPlugins.folder().toString());
        report(invocation, result);
    }

    private static void remove(Invocation invocation) throws LungbenchException {
        List<Path> jars = Installer.remove(invocation.operands().get(0), invocation::tell);
        Result.Builder result = Result.builder();
        result.summary().text("removed", jars.stream().map(Path::toString).collect(Collectors.joining(", ")));
        report(invocation, result);
    }

    private static void report(Invocation invocation, Result.Builder result) throws LungbenchException {
        invocation.report(result.build("plugins", Provenance.of("", "")));
    }

    private static void check(Invocation invocation) throws LungbenchException {
        List<String> names = invocation.operands();
        Result.Builder result = Result.builder();
        List<Row> rows;
        List<Path> paths = paths(invocation);
        if (!paths.isEmpty()
                && System.getProperty(Candidate.REPORT) == null
                && paths.stream().allMatch(PluginsCommand::isPlugin)) {
            try (Candidate candidate = new Candidate(paths)) {
                candidate.prepare();
                candidate.warnOfInternals(result::add);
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
        report(invocation, result);
    }

    private static List<Path> paths(Invocation invocation) throws LungbenchException {
        List<Path> paths = new ArrayList<>();
        for (String name : invocation.operands()) {
            paths.add(invocation.input(name));
        }
        return paths;
    }

    private static boolean isPlugin(Path path) {
        return SourceProject.isOne(path) || Files.isDirectory(path.resolve("plugins")) || Files.isRegularFile(path);
    }
}
