package org.lungbench.kits.internal.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lungbench.cli.Command;
import org.lungbench.cli.Invocation;
import org.lungbench.cli.Option;
import org.lungbench.core.AtomicFile;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.files.Folders;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Result;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;

/** Writes the recordings of a simulated cohort, to learn the program on and to test a study against known values. */
public final class CohortCommand implements Command {
    private static final Setting<Integer> SIZE =
            Setting.integer("per_group", 4, 1, 99, "Subjects in each of the three groups");
    private static final Setting<Integer> SEED =
            Setting.integer("seed", 1, 0, Integer.MAX_VALUE, "Seed of the subjects and the noise");

    @Override
    public Operands operands() {
        return new Operands("FOLDER", 1, 1, "A new or empty folder.");
    }

    @Override
    public List<Option> options() {
        return List.of(Option.SET);
    }

    @Override
    public String moreHelp(Invocation invocation) {
        return Stream.of(SIZE, SEED)
                .map(each -> "  " + each.name() + ": " + each.help() + "; default " + each.describeDefault() + "\n")
                .collect(Collectors.joining("", "\nSettings\n", ""));
    }

    @Override
    public void run(Invocation invocation) throws LungbenchException {
        Settings settings = Settings.defaults(List.of(SIZE, SEED)).with(invocation.changes());
        Path folder = Folders.create(invocation.input(invocation.operands().get(0)));
        try (Stream<Path> files = Files.list(folder)) {
            if (files.findAny().isPresent()) {
                throw new InputException(folder, "it is not empty, and a cohort is only written into an empty folder");
            }
        } catch (IOException e) {
            throw new InputException(folder, e);
        }
        Path recordings = Folders.create(folder.resolve("recordings"));
        Result.Builder truth = Result.builder();
        StringBuilder list = new StringBuilder(CohortSubject.HEADING).append('\n');
        int done = 0;
        for (CohortSubject.Group group : CohortSubject.Group.values()) {
            for (int number = 1; number <= settings.get(SIZE); number++) {
                invocation
                        .progress()
                        .report((double) done++ / settings.get(SIZE) / CohortSubject.Group.values().length);
                CohortSubject subject = new CohortSubject(group, number, settings.get(SEED));
                for (Map.Entry<String, Recording> each : subject.recordings().entrySet()) {
                    write(
                            recordings.resolve(subject.id() + "_" + each.getKey() + ".csv"),
                            Disturbed.csv(each.getValue()));
                }
                list.append(subject.line()).append('\n');
                truth.row(subject.truth());
            }
        }
        write(folder.resolve("subjects.csv"), list.toString());
        truth.summary().text("data", "simulated").count("subjects", done);
        invocation.report(
                truth.build("cohort", Provenance.of(folder.toString(), "").withSettings(settings)));
    }

    static void write(Path file, String text) throws LungbenchException {
        AtomicFile.write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }
}
