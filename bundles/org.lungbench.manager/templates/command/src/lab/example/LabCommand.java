package lab.example;

import java.util.List;
import org.lungbench.cli.Command;
import org.lungbench.cli.Invocation;
import org.lungbench.cli.Option;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.Result;
import org.lungbench.core.units.Unit;

/** Gives the duration of each recording. The platform adds help, --json, --out and the provenance. */
public final class LabCommand implements Command {
    @Override
    public Operands operands() {
        return new Operands("FILE...", 1, Integer.MAX_VALUE, "Recordings.");
    }

    @Override
    public List<Option> options() {
        return Option.IMPORT;
    }

    @Override
    public void run(Invocation invocation) throws LungbenchException {
        for (String file : invocation.operands()) {
            invocation
                    .attempt(file, invocation::report, () -> {
                        Recording recording = RecordingFile.open(
                                        invocation.input(file), invocation.importOptions(), invocation.progress())
                                .recording();
                        Result.Builder result = Result.builder();
                        result.summary().number("duration", Unit.TIME, recording.duration());
                        return result.build("@id@", recording.provenance());
                    })
                    .run();
        }
    }
}
