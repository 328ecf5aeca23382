package org.lungbench.ui.internal;

import java.util.List;
import org.lungbench.core.Progress;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;

/** A plug-in's method that always notes something, and warns until its remedies are applied. */
public final class Advice implements Analysis {
    private static final Setting<Double> LIMIT = Setting.number("limit", Unit.PRESSURE, 100, 0, 1e4, "A limit");
    private static final Setting<Double> LAG = Setting.number("lag", Unit.TIME, 0, 0, 1, "A lag");
    private static final Setting<Boolean> LENIENT = Setting.flag("lenient", false, "Whether every row counts");

    @Override
    public List<Setting<?>> settings() {
        return List.of(LIMIT, LAG, LENIENT);
    }

    @Override
    public void analyze(Recording recording, Settings settings, Result.Builder result, Progress progress) {
        result.add(Finding.note(
                        Cause.DELAY,
                        "A lag was assumed.",
                        Remedy.state(LAG, "states it"),
                        Remedy.read("invert_flow", "true", "turns it"),
                        Remedy.read("rate", "", "states the rate"),
                        Remedy.method("breaths", "counts breaths"))
                .during(8, 8.5));
        if (settings.get(LIMIT) < 2000) {
            result.warn(Cause.CLIPPING, "The limit is low.", Remedy.set(LIMIT, 2000, "raises it"));
        }
        Finding odd = Finding.rejected(Cause.LEAK, "it is odd", Remedy.set(LENIENT, "true", "keeps it"));
        for (int time : new int[] {2, 8}) {
            result.row(Row.builder()
                    .number("time", Unit.TIME, time)
                    .number("gulp", Unit.VOLUME, 0.03312)
                    .verdict(time == 8 && !settings.get(LENIENT) ? List.of(odd) : List.of()));
        }
        result.summary().number("gulp", Unit.VOLUME, 0.03312);
    }
}
