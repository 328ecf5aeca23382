package org.lungbench.analysis.commands.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.lungbench.cli.Command;
import org.lungbench.cli.Invocation;
import org.lungbench.cli.Option;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.internal.shared.ImportProfiles;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.recording.Channel;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;

/** Shows how a file is read: its rate, its length, and the role and unit of each column. */
public final class InspectCommand implements Command {
    private static final Option SAVE =
            new Option("--save-profile", "NAME", "Keep the options above for --profile, if they read this file.");

    private static final Option SCAN =
            new Option("--scan", "", "Read the samples of a large file too, for their range, gaps and clipping.");
    private static final Option EVENTS =
            new Option("--events", "", "List the annotations and comments, in place of the columns.");

    /** Of a file over this size, in bytes, only the header is read, if its format has one. */
    private static final long LARGE = 16 << 20;

    private static final int MOST_PANELS = 12;

    @Override
    public Operands operands() {
        return new Operands("FILE", 1, 1, "A recording.");
    }

    @Override
    public List<Option> options() {
        return Stream.concat(Option.IMPORT.stream(), Stream.of(SAVE, SCAN, EVENTS, Option.NO_REVIEW))
                .toList();
    }

    @Override
    public void run(Invocation invocation) throws LungbenchException {
        ImportOptions given = invocation.importOptions();
        Path file = invocation.input(invocation.operands().get(0));
        invocation
                .attempt(file.toString(), invocation::report, () -> {
                    ImportOptions options = invocation.review(file).options(given);
                    boolean brief = file.toFile().length() > LARGE
                            && !invocation.has(SCAN.name())
                            && !invocation.has(EVENTS.name())
                            && !invocation.has("--out");
                    Optional<RecordingFile> outline = brief ? RecordingFile.outline(file, options) : Optional.empty();
                    RecordingFile opened = outline.isPresent()
                            ? outline.get()
                            : RecordingFile.open(file, options, invocation.progress());
                    if (outline.isPresent()) {
                        invocation.tell("Only the header was read; --scan reads the samples too.");
                    }
                    if (invocation.has(SAVE.name())) {
                        invocation.tell("Wrote "
                                + ImportProfiles.save(
                                        invocation.value(SAVE.name()).orElseThrow(), given));
                    }
                    return describe(opened, outline.isEmpty(), invocation.has(EVENTS.name()));
                })
                .run();
    }

    private static Result describe(RecordingFile file, boolean scanned, boolean events) {
        Recording recording = file.recording();
        Result.Builder result = Result.builder();
        recording.findings().forEach(result::add);
        Stream.of(Role.PRESSURE, Role.FLOW)
                .filter(role -> recording.find(role).isEmpty())
                .findFirst()
                .map(recording::whyMissing)
                .ifPresent(why -> result.warn(
                        why.cause(),
                        "Not ready for every analysis: " + why.text() + ".",
                        why.remedies().toArray(Remedy[]::new)));
        if (events) {
            recording
                    .events()
                    .forEach(event -> result.row(Row.builder()
                            .number("time", Unit.TIME, event.time())
                            .number("duration", Unit.TIME, event.duration())
                            .text("text", event.text())));
        } else {
            file.columns().forEach(column -> result.row(row(column, scanned)));
        }
        result.summary()
                .number("rate", Unit.FREQUENCY, recording.rate())
                .count("samples", recording.size())
                .number("duration", Unit.TIME, recording.duration())
                .number("start", Unit.TIME, recording.time(0));
        List<Channel> signals = recording.channels().stream()
                .filter(channel -> channel.role().isAirway())
                .toList();
        if (scanned) {
            result.summary()
                    .count(
                            "gaps",
                            Span.where(recording.size(), missingIn(signals)).size())
                    .count(
                            "clipped_samples",
                            signals.stream()
                                    .flatMap(channel -> channel.clipped().stream())
                                    .mapToLong(Span::length)
                                    .sum())
                    .count("events", recording.events().size());
            result.figure(draw(recording)).signals(recording);
        } else {
            Stream.of("gaps", "clipped_samples", "events")
                    .forEach(name -> result.summary().text(name, null));
        }
        recording.provenance().reading().forEach((key, value) -> {
            if (key.startsWith("file_")) {
                result.summary().text(key, value.toString());
            }
        });
        return result.build("inspect", recording.provenance());
    }

    private static Row.Builder row(RecordingFile.ColumnUse column, boolean scanned) {
        String range = Double.isNaN(column.min())
                ? "no numbers"
                : Numbers.brief(column.min()) + " to " + Numbers.brief(column.max());
        return Row.builder()
                .text("name", column.name())
                .text("role", column.role().toString())
                .text("unit", column.unit().isEmpty() ? null : column.unit())
                .number("rate", Unit.FREQUENCY, column.rate())
                .text("range", scanned ? range : null);
    }

    /** Draws the channels whose meaning is known, or the first few if there are none. */
    private static Figure draw(Recording recording) {
        boolean known = recording.channels().stream().anyMatch(channel -> channel.role() != Role.OTHER);
        List<Figure.Panel> panels = recording.channels().stream()
                .filter(channel -> !known || channel.role() != Role.OTHER)
                .limit(MOST_PANELS)
                .map(channel -> new Figure.Panel(
                        known ? channel.role().toString() : channel.name(),
                        channel.unit(),
                        new Figure.Series(channel.name(), Figure.Style.LINE, recording.times(), channel.samples())))
                .toList();
        return new Figure("Recording", new Field("time", Unit.TIME), panels, OptionalInt.empty(), recording.events());
    }

    private static IntPredicate missingIn(List<Channel> channels) {
        return channels.stream()
                .<IntPredicate>map(
                        channel -> i -> Double.isNaN(channel.samples().get(i)))
                .reduce(i -> false, IntPredicate::or);
    }
}
