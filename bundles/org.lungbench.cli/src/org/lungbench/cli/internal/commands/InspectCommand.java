package org.lungbench.cli.internal.commands;

import java.nio.file.Path;
import java.util.List;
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
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;

/** Shows how a file is read: its rate, its length, and the role and unit of each column. */
public final class InspectCommand implements Command {
    private static final Option SAVE =
            new Option("--save-profile", "NAME", "Keep the options above for --profile, if they read this file.");

    @Override
    public Operands operands() {
        return new Operands("FILE", 1, 1, "A recording.");
    }

    @Override
    public List<Option> options() {
        return Stream.concat(Option.IMPORT.stream(), Stream.of(SAVE)).toList();
    }

    @Override
    public void run(Invocation invocation) throws LungbenchException {
        ImportOptions options = invocation.importOptions();
        Path file = invocation.input(invocation.operands().get(0));
        Attempt.on(invocation, file.toString(), () -> {
            RecordingFile opened = RecordingFile.open(file, options, invocation.progress());
            if (invocation.has(SAVE.name())) {
                invocation.tell("Wrote "
                        + ImportProfiles.save(invocation.value(SAVE.name()).orElseThrow(), options));
            }
            return describe(opened);
        });
    }

    private static Result describe(RecordingFile file) {
        Recording recording = file.recording();
        Result.Builder result = Result.builder();
        recording.warnings().forEach(result::warn);
        Stream.of(Role.PRESSURE, Role.FLOW)
                .filter(role -> recording.find(role).isEmpty())
                .findFirst()
                .ifPresent(role -> result.warn("Not ready for every analysis: " + recording.whyMissing(role) + "."));
        for (RecordingFile.ColumnUse column : file.columns()) {
            result.row(Row.builder()
                    .text("name", column.name())
                    .text("role", column.role().toString())
                    .text("unit", column.unit().isEmpty() ? null : column.unit())
                    .text(
                            "range",
                            Double.isNaN(column.min())
                                    ? "no numbers"
                                    : Numbers.brief(column.min()) + " to " + Numbers.brief(column.max())));
        }
        List<Channel> signals = recording.channels().stream()
                .filter(channel -> channel.role() != Role.OTHER)
                .toList();
        result.summary()
                .number("rate", Unit.FREQUENCY, recording.rate())
                .count("samples", recording.size())
                .number("duration", Unit.TIME, recording.duration())
                .count("gaps", Span.where(recording.size(), missingIn(signals)).size())
                .count(
                        "clipped_samples",
                        signals.stream()
                                .flatMap(channel -> channel.clipped().stream())
                                .mapToLong(Span::length)
                                .sum());
        recording.provenance().reading().forEach((key, value) -> {
            if (key.startsWith("file_")) {
                result.summary().text(key, value.toString());
            }
        });
        if (!signals.isEmpty()) {
            result.figure(new Figure(
                    "Recording",
                    new Field("time", Unit.TIME),
                    signals.stream()
                            .map(channel -> new Figure.Panel(
                                    channel.role().toString(),
                                    channel.unit(),
                                    new Figure.Series(
                                            channel.name(), Figure.Style.LINE, recording.times(), channel.signal())))
                            .toList(),
                    OptionalInt.empty()));
        }
        return result.build("inspect", recording.provenance());
    }

    private static IntPredicate missingIn(List<Channel> channels) {
        return channels.stream()
                .<IntPredicate>map(channel -> i -> Double.isNaN(channel.signal().get(i)))
                .reduce(i -> false, IntPredicate::or);
    }
}
