package org.lungbench.interrupter.internal.rint;

import java.util.List;
import org.hipparchus.stat.StatUtils;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.interrupter.internal.occlusion.Occlusion;

/** The interrupter resistance: the step in pressure when the airway is closed, over the flow just before. */
public final class RintAnalysis implements Analysis {
    private static final int ENOUGH = 5;
    private static final double HIGHEST_CV = 0.2;

    @Override
    public List<Setting<?>> settings() {
        return Session.SETTINGS;
    }

    @Override
    public void analyze(Recording recording, Settings settings, Result.Builder result, Progress progress)
            throws LungbenchException {
        Session session = Session.of(recording, settings, progress);
        session.all().forEach(measurement -> result.row(row(recording, measurement)));
        session.explain(result);
        summarise(session.accepted(), session.all().size(), result);
        new RintFigures(recording, session.signals()).addTo(result, session.all());
    }

    private static Row.Builder row(Recording recording, Measurement measurement) {
        Occlusion occlusion = measurement.occlusion();
        return Row.builder()
                .number("time", Unit.TIME, recording.time(0) + occlusion.start())
                .text("phase", occlusion.phase())
                .number("duration", Unit.TIME, occlusion.reopens() ? occlusion.end() - occlusion.start() : Double.NaN)
                .number(
                        "flow",
                        Unit.FLOW,
                        Math.abs(measurement
                                .reading()
                                .map(Reading::flow)
                                .orElse(occlusion.before().flow())))
                .number(
                        "pressure_step",
                        Unit.PRESSURE,
                        measurement.reading().map(Reading::step).orElse(Double.NaN))
                .number("rint", Unit.RESISTANCE, measurement.rint())
                .flag("accepted", measurement.isAccepted())
                .text("reason", measurement.reason());
    }

    private static void summarise(List<Measurement> accepted, int found, Result.Builder result) {
        Signal values = Signal.generate(accepted.size(), i -> accepted.get(i).rint());
        double mean = values.mean(0, values.size());
        double sd = values.size() < 2 ? Double.NaN : Math.sqrt(StatUtils.variance(values.toArray()));
        result.summary()
                .number("rint", Unit.RESISTANCE, values.median())
                .number("mean", Unit.RESISTANCE, mean)
                .number("sd", Unit.RESISTANCE, sd)
                .number(
                        "iqr",
                        Unit.RESISTANCE,
                        values.size() < 2 ? Double.NaN : values.quantile(0.75) - values.quantile(0.25))
                .number("cv", Unit.FRACTION, sd / mean)
                .count("accepted", accepted.size())
                .count("rejected", found - accepted.size());
        if (!accepted.isEmpty() && accepted.size() < ENOUGH) {
            result.warn("The median rests on only " + Numbers.count(accepted.size(), "accepted occlusion")
                    + "; five or more are recommended.");
        }
        if (sd / mean > HIGHEST_CV) {
            result.warn("The accepted occlusions vary by more than 20 % (CV).");
        }
        if (accepted.stream()
                        .map(each -> each.occlusion().isExpiratory())
                        .distinct()
                        .count()
                > 1) {
            result.warn("The median mixes inspiration and expiration, whose resistances differ; --set"
                    + " phase=expiration keeps one.");
        }
    }
}
