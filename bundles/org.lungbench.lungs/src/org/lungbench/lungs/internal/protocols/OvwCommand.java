package org.lungbench.lungs.internal.protocols;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.lungbench.cli.Command;
import org.lungbench.cli.Invocation;
import org.lungbench.cli.Option;
import org.lungbench.core.AtomicFile;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;

/** Writes one period of an optimised waveform, for a ventilator to play in a loop. */
public final class OvwCommand implements Command {
    private static final Setting<Double> RATE = Setting.number(
            "rate", Unit.FREQUENCY, OptimisedWaveform.RATE, 1, 20_000, "Rate at which the ventilator reads the file");
    private static final Settings DEFAULTS =
            Settings.defaults(Stream.<Setting<?>>concat(PatternDesign.SETTINGS.stream(), Stream.of(RATE))
                    .toList());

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
    public String moreHelp(Invocation invocation) {
        return "\n--out FILE.csv takes one period: time, flow, and the volume above its lowest.\n"
                + invocation.describe("Settings", DEFAULTS);
    }

    @Override
    public void run(Invocation invocation) throws LungbenchException {
        Settings settings = DEFAULTS.with(invocation.changes());
        TonePattern pattern = PatternDesign.of(settings);
        double samples = pattern.period() * settings.get(RATE);
        if (Math.abs(samples - Math.rint(samples)) > 1e-6
                || samples < 4 * pattern.cycles()[pattern.cycles().length - 1]) {
            throw new UsageException(
                    "rate × period must be a whole number, so that the file loops, and give the highest"
                            + " tone four samples a cycle");
        }
        Signal times = Signal.times(0, settings.get(RATE), (int) Math.rint(samples));
        Signal flow = times.map(pattern::flow);
        double lowest = pattern.over(pattern::volume).min();
        Signal volume = times.map(time -> Math.max(0, pattern.volume(time) - lowest));
        for (Path file : invocation.output().stream().toList()) {
            AtomicFile.write(file, out -> {
                out.write("time [s],flow [L/s],volume [L]\n".getBytes(StandardCharsets.UTF_8));
                for (int i = 0; i < times.size(); i++) {
                    out.write(String.format(Locale.ROOT, "%.7f,%.9f,%.9f\n", times.get(i), flow.get(i), volume.get(i))
                            .getBytes(StandardCharsets.UTF_8));
                }
            });
        }
        Result.Builder result = Result.builder();
        for (int k = 0; k < pattern.cycles().length; k++) {
            result.row(Row.builder()
                    .count("cycles", pattern.cycles()[k])
                    .number("frequency", Unit.FREQUENCY, pattern.cycles()[k] / pattern.period())
                    .number("amplitude", Unit.FLOW, pattern.amplitudes()[k])
                    .number("phase", Unit.NONE, pattern.phases()[k]));
        }
        result.summary()
                .number("period", Unit.TIME, pattern.period())
                .number("tidal_volume", Unit.VOLUME, volume.max())
                .number("peak_flow", Unit.FLOW, Math.max(flow.max(), -flow.min()))
                .number("crest_factor", Unit.NONE, pattern.crestFactor());
        result.figure(new Figure(
                "Optimised ventilator waveform",
                new Field("time", Unit.TIME),
                new Figure.Panel("flow", Unit.FLOW, new Figure.Series("flow", Figure.Style.LINE, times, flow)),
                new Figure.Panel(
                        "volume", Unit.VOLUME, new Figure.Series("volume", Figure.Style.LINE, times, volume))));
        invocation.report(
                result.build("ovw", Provenance.of("", "").withSettings(settings).withBundleOf(OvwCommand.class)));
    }
}
