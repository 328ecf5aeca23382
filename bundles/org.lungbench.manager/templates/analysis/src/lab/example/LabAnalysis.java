package lab.example;

import java.util.List;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.breaths.Breath;
import org.lungbench.core.breaths.Breathing;
import org.lungbench.core.quality.Offset;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Range;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;

/** The peak flows of each breath. Signals are in Pa, L and s, with inspiration positive and NaN in gaps. */
public final class LabAnalysis implements Analysis {
    /** A median needs three values to pass over one odd breath. */
    private static final int FEWEST = 3;

    @Override
    public List<Setting<?>> settings() {
        return Breathing.SETTINGS;
    }

    @Override
    public void analyze(Recording recording, Settings settings, Result.Builder result, Progress progress)
            throws LungbenchException {
        Breathing breathing = Breathing.of(recording, settings);
        Signal.Builder peaks = new Signal.Builder();
        for (Breath breath : breathing.breaths()) {
            progress.report((double) breath.start() / recording.size());
            Signal flow = breathing.flow(breath.span());
            peaks.add(-flow.min());
            result.row(Row.builder()
                    .number("time", Range.TIME, recording.time(breath.start()))
                    .number("peak_inspiratory_flow", Range.FLOW, flow.max())
                    .number("peak_expiratory_flow", Range.FLOW, -flow.min()));
        }
        if (peaks.size() == 0) {
            // Programs decide by the cause. Each front end words the remedy, so the text names no option.
            result.fail(
                    Cause.TOO_FEW,
                    "no breath was found",
                    Remedy.state(Offset.FLOW, "says what the flow sensor reads at rest"));
        } else if (peaks.size() < FEWEST) {
            result.warn(Cause.TOO_FEW, "The median rests on fewer than " + FEWEST + " breaths.");
        }
        result.summary()
                .number("peak_expiratory_flow", Range.FLOW, peaks.build().median());
        result.figure(new Figure(
                "Flow",
                new Field("time", Unit.TIME),
                new Figure.Panel(
                        "flow",
                        Unit.FLOW,
                        new Figure.Series("flow", Figure.Style.LINE, recording.times(), recording.flow()))));
    }
}
