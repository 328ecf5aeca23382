package org.lungbench.headless.internal;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.lungbench.cli.Command;
import org.lungbench.cli.Invocation;
import org.lungbench.cli.Option;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.UsageException;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.extensions.ExtensionPoint;
import org.lungbench.core.files.Folders;
import org.lungbench.core.internal.shared.ImportProfiles;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Labels;
import org.lungbench.core.result.ProvenanceCollector;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.result.Report;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.ResultWriter;
import org.lungbench.core.review.Review;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;

/** One invocation: it interprets the common options, shows results as they come, and writes the output at the end. */
final class Run implements Invocation {
    /** Figures hold on to their recordings, so a long batch cannot keep them all. */
    private static final int MOST_DRAWN = 100;

    private final Syntax.Arguments arguments;
    private final Contribution<Command> contribution;
    private final Labels labels;
    private final Caller caller;
    private final ProvenanceCollector used;
    private final ReviewFinder reviews = new ReviewFinder();
    private final List<Result> results = new ArrayList<>();
    private final List<Report.Failure> errors = new ArrayList<>();
    private Unit pressureUnit = Unit.of("kPa");
    private Optional<Path> output = Optional.empty();
    private boolean commandWrites;
    private boolean failed;
    private int figuresLeft;

    Run(Contribution<Command> contribution, Syntax.Arguments arguments, Caller caller, ProvenanceCollector used)
            throws LungbenchException {
        this.contribution = contribution;
        this.arguments = arguments;
        this.caller = caller;
        this.used = used;
        labels = new Labels(contribution);
    }

    /** Runs the command or the action that was named, or prints the help. Returns the exit status. */
    int execute(Command command) throws LungbenchException {
        if (has("--help")) {
            print(arguments.usage() + command.moreHelp(this) + describe("Fields", contribution));
            return 0;
        }
        prepareOutput(command.ownFormats());
        arguments.command().run(this);
        finish();
        return failed ? Commands.FAILED : 0;
    }

    /** Refuses a wrong output before any work is done. */
    private void prepareOutput(List<String> ownFormats) throws LungbenchException {
        String units = value("--units").orElse(pressureUnit.symbol());
        pressureUnit = Unit.parse(units)
                .filter(Unit.PRESSURE::isCompatible)
                .orElseThrow(
                        () -> UsageException.unknown("unit of pressure", units, List.of("kPa", "cmH2O", "hPa", "Pa")));
        if (has("--out")) {
            Path file = path(value("--out").orElseThrow());
            String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
            commandWrites = ownFormats.stream().anyMatch(extension -> name.endsWith("." + extension));
            if (!commandWrites && writer(file, ownFormats).<Boolean>ask(ResultWriter::draws)) {
                figuresLeft = MOST_DRAWN;
            }
            if (!Files.isDirectory(file.toAbsolutePath().getParent())) {
                throw new InputException(file, "its folder does not exist");
            }
            output = Optional.of(file);
        }
    }

    private static Contribution<ResultWriter> writer(Path file, List<String> ownFormats) throws UsageException {
        try {
            return ResultWriter.forFile(file);
        } catch (UsageException e) {
            throw ownFormats.isEmpty()
                    ? e
                    : new UsageException(
                            e.getMessage() + "; the command itself writes ." + String.join(", .", ownFormats));
        }
    }

    @Override
    public List<String> operands() {
        return arguments.operands();
    }

    @Override
    public boolean has(String option) {
        return arguments.options().containsKey(option);
    }

    @Override
    public Optional<String> value(String option) {
        return values(option).stream().reduce((earlier, later) -> later);
    }

    @Override
    public List<String> values(String option) {
        return arguments.options().getOrDefault(option, List.of());
    }

    @Override
    public Map<String, String> changes() throws UsageException {
        Map<String, String> changes = new LinkedHashMap<>();
        for (String pair : values(Option.SET.name())) {
            int sign = pair.indexOf('=');
            if (sign < 1) {
                throw new UsageException("--set takes NAME=VALUE, not '" + pair + "'");
            }
            changes.put(pair.substring(0, sign).strip(), pair.substring(sign + 1));
        }
        return changes;
    }

    @Override
    public Review review(Path recording) throws LungbenchException {
        if (has(Option.NO_REVIEW.name())) {
            return Review.NONE;
        }
        Optional<Path> origin = caller.origin(recording).filter(Files::exists);
        // The stored choices of reading were applied when the signals were read.
        return origin.isPresent()
                ? reviews.find(origin.get(), this::tell).withReading(Map.of())
                : reviews.find(recording, this::tell);
    }

    @Override
    public ImportOptions importOptions() throws LungbenchException {
        ImportOptions options =
                has("--profile") ? ImportProfiles.load(value("--profile").orElseThrow()) : ImportOptions.NONE;
        Map<String, String> named = new LinkedHashMap<>();
        Map<String, Option> declared = Syntax.options(arguments.command());
        for (Option option : Option.IMPORT) {
            // A plug-in's command may have an option of its own with one of these names.
            if (has(option.name())
                    && option.equals(declared.get(option.name()))
                    && !option.label().isEmpty()
                    && !option.name().equals("--profile")) {
                named.put(
                        option.name().substring(2).replace("sheet", "part"),
                        value(option.name()).orElseThrow());
            }
        }
        options = options.with(named);
        if (has("--invert-flow") && has("--no-invert-flow")) {
            throw new UsageException("--invert-flow and --no-invert-flow exclude each other");
        }
        if (has("--invert-flow")) {
            return options.with(ImportOptions.Sign.EXPIRATION_POSITIVE);
        }
        return has("--no-invert-flow") ? options.with(ImportOptions.Sign.INSPIRATION_POSITIVE) : options;
    }

    @Override
    public Path input(String argument) throws UsageException {
        Path file = path(argument);
        Path kept = caller.origin(file).orElse(file);
        if (output.filter(out -> Folders.isSameFile(out, kept)).isPresent()) {
            throw new UsageException("--out would overwrite the input " + kept);
        }
        return file;
    }

    private static Path path(String argument) throws UsageException {
        try {
            if (argument.isEmpty()) {
                throw new UsageException("a file name is empty");
            }
            return Path.of(argument);
        } catch (InvalidPathException e) {
            throw new UsageException("'" + argument + "' cannot be a file name: " + e.getReason());
        }
    }

    @Override
    public Optional<Path> output() {
        return output.filter(file -> commandWrites);
    }

    @Override
    public String describe(String title, Settings settings) {
        TextTable table = new TextTable();
        for (Setting<?> setting : settings.declared()) {
            table.add(List.of(setting.name(), setting.help()));
            table.add(List.of("", "default " + setting.describeDefault() + "; " + setting.describeRange()));
        }
        return table.under(title + ", for --set NAME=VALUE");
    }

    @Override
    public String describe(String title, Contribution<?> declaring) throws LungbenchException {
        Labels declared = new Labels(declaring);
        TextTable table = new TextTable();
        for (Map<String, String> child : declaring.children("field")) {
            Field field = declared.on(new Field(child.getOrDefault("name", "")));
            table.add(List.of(field.name(), field.label().toString()));
        }
        return table.under(title + ", by their keys in JSON and CSV");
    }

    @Override
    public Function<Remedy, String> terms() {
        return new Terms(contribution.id());
    }

    @Override
    public String list(String title, ExtensionPoint<?> point) {
        return TextTable.of(point).under(title);
    }

    @Override
    public Runnable attempt(String input, Consumer<Result> report, Work work) throws UsageException {
        try (ProvenanceCollector own = ProvenanceCollector.openApart()) {
            Result result = own.addTo(work.result());
            return () -> report.accept(result);
        } catch (UsageException e) {
            throw e;
        } catch (InputException e) {
            return () -> fail(input, e);
        } catch (LungbenchException e) {
            return failure(input, e);
        } catch (OutOfMemoryError e) {
            return failure(input, LungbenchException.outOfMemory(e));
        }
    }

    private Runnable failure(String input, LungbenchException cause) {
        return () -> fail(input, new LungbenchException(cause.finding().after(input + ": "), cause));
    }

    @Override
    public Progress progress() {
        return caller::progress;
    }

    @Override
    public synchronized void report(Result reported) {
        Result result = reported.with(labels)
                .with(used.addTo(reported.provenance())
                        .withInput(caller.nameOf(reported.provenance().input())));
        if (has("--json") || output.isPresent()) {
            results.add(figuresLeft > 0 ? result : result.withoutFigures());
            if (figuresLeft > 0 && !result.figures().isEmpty() && --figuresLeft == 0) {
                tell(Finding.warning(
                        Cause.FILE, "Only the first " + MOST_DRAWN + " results get their figures in the file."));
            }
        }
        failed |= result.failure().isPresent();
        caller.report(result, pressureUnit, has("--json"));
    }

    @Override
    public synchronized void fail(String input, LungbenchException cause) {
        failed = true;
        errors.add(new Report.Failure(input, cause.finding()));
        caller.fail(input, cause);
    }

    private void finish() throws LungbenchException {
        Report report = new Report(results, errors, pressureUnit, terms());
        if (has("--json")) {
            caller.printJson(report);
        }
        // An earlier file is worth more than an empty one.
        if (output.isPresent()
                && !commandWrites
                && results.stream()
                        .anyMatch(result ->
                                result.failure().isEmpty() || !result.rows().isEmpty())) {
            // A netlist can include files, and a setting can name one.
            for (Result result : results) {
                for (String read : result.provenance().files().keySet()) {
                    input(read);
                }
            }
            Path file = output.get();
            report.save(file);
            caller.tell("Wrote " + file);
        } else if (commandWrites && !failed && Files.exists(output.orElseThrow())) {
            caller.tell("Wrote " + output.orElseThrow());
        }
    }

    @Override
    public void print(String text) {
        caller.print(text);
    }

    @Override
    public void tell(String message) {
        caller.tell(message);
    }

    @Override
    public void tell(Finding finding) {
        caller.tell(finding);
    }

    @Override
    public void onInterrupt(Runnable stop) {
        caller.onInterrupt(stop);
    }

    @Override
    public Unit pressureUnit() {
        return pressureUnit;
    }
}
