package org.lungbench.simulation.commands.internal;

import java.nio.file.Path;
import java.util.List;
import org.lungbench.cli.Command;
import org.lungbench.cli.Invocation;
import org.lungbench.cli.Option;
import org.lungbench.core.AtomicFile;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Result;
import org.lungbench.core.settings.Settings;
import org.lungbench.simulation.PlayableProtocol;
import org.lungbench.simulation.Protocol;

/** Writes one period of an optimised waveform, for a ventilator to play in a loop. */
public final class OvwCommand implements Command {
    private static Contribution<Protocol> protocol() throws LungbenchException {
        for (Contribution<Protocol> each : Protocol.POINT.usable()) {
            if (each.isBuiltIn() && each.<Boolean>ask(PlayableProtocol.class::isInstance)) {
                return each;
            }
        }
        throw new LungbenchException(Cause.USAGE, "no protocol with a waveform to play is installed");
    }

    private static Settings defaults() throws LungbenchException {
        return protocol().call(each -> Settings.defaults(((PlayableProtocol) each).periodSettings()));
    }

    @Override
    public Operands operands() {
        return Operands.NONE;
    }

    @Override
    public List<Option> options() {
        return List.of(Option.SET);
    }

    @Override
    public List<String> ownFormats() {
        return List.of("csv");
    }

    @Override
    public String moreHelp(Invocation invocation) throws LungbenchException {
        return "\n--out FILE.csv takes one period: time, flow, and the volume above its lowest.\n"
                + invocation.describe("Settings", defaults());
    }

    @Override
    public void run(Invocation invocation) throws LungbenchException {
        Settings settings = defaults().with(invocation.changes());
        Result.Builder result = Result.builder();
        Recording recording = protocol().call(each -> ((PlayableProtocol) each).period(settings, result));
        for (Path file : invocation.output().stream().toList()) {
            AtomicFile.write(file, out -> RecordingCsv.write(recording, out));
        }
        result.figure(SimulateCommand.figure("Optimised ventilator waveform", recording))
                .signals(recording);
        invocation.report(result.build("ovw", Provenance.of("", "").withSettings(settings)));
    }
}
