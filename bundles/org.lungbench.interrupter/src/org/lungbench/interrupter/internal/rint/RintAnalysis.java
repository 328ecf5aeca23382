package org.lungbench.interrupter.internal.rint;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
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
import org.lungbench.interrupter.internal.occlusion.OcclusionSearch;
import org.lungbench.interrupter.internal.occlusion.Rejection;
import org.lungbench.interrupter.internal.occlusion.Screening;
import org.lungbench.interrupter.internal.occlusion.Signals;

/** The interrupter resistance: the step in pressure when the airway is closed, over the flow just before. */
public final class RintAnalysis implements Analysis {
    private static final double LOWEST_RATE = 200;
    private static final int ENOUGH = 5;
    private static final String NOTHING_FOUND =
            "no occlusion was found: nowhere does the flow stop within 70 ms and stay stopped while the"
                    + " pressure steps against it";
    private static final double HIGHEST_CV = 0.2;

    @Override
    public List<Setting<?>> settings() {
        return RintSettings.ALL;
    }

    @Override
    public void analyze(Recording recording, Settings settings, Result.Builder result, Progress progress)
            throws LungbenchException {
        Signals signals = Signals.of(recording.pressure(), recording.flow(), recording.rate());
        StepReader reader = new StepReader(signals, settings);
        Screening screening = new Screening(recording, signals, settings);
        if (recording.rate() < 0.995 * LOWEST_RATE) {
            result.warn("At " + Unit.FREQUENCY.format(recording.rate())
                    + " the closure is poorly resolved; Rint needs 200 Hz or more.");
        }
        List<Measurement> all = new ArrayList<>();
        for (Occlusion occlusion : OcclusionSearch.find(signals, progress)) {
            Measurement measurement = measure(occlusion, screening, reader, settings);
            all.add(measurement);
            result.row(row(recording, measurement));
        }
        List<Measurement> accepted =
                all.stream().filter(Measurement::isAccepted).toList();
        summarise(accepted, all.size(), result);
        if (accepted.isEmpty()) {
            result.fail((all.isEmpty() ? NOTHING_FOUND : "every occlusion was rejected (" + reasons(all) + ")")
                    + signHint(signals, all.size()));
        }
        new RintFigures(recording, signals).addTo(result, all);
    }

    private static Measurement measure(Occlusion occlusion, Screening screening, StepReader reader, Settings settings)
            throws LungbenchException {
        try {
            screening.check(occlusion);
            if (!List.of("both", phase(occlusion)).contains(settings.get(RintSettings.PHASE))) {
                throw new Rejection("other phase", "it falls in " + phase(occlusion));
            }
            Reading reading = reader.read(occlusion);
            double rint = reading.resistance() - settings.get(RintSettings.APPARATUS);
            if (rint <= 0) {
                throw new Rejection(
                        "below the apparatus",
                        "the whole resistance is only " + Unit.RESISTANCE.format(reading.resistance()));
            }
            return new Measurement(occlusion, Optional.of(reading), Optional.empty(), rint);
        } catch (Rejection rejection) {
            return new Measurement(occlusion, Optional.empty(), Optional.of(rejection), Double.NaN);
        }
    }

    private static String phase(Occlusion occlusion) {
        return occlusion.isExpiratory() ? "expiration" : "inspiration";
    }

    private static Row.Builder row(Recording recording, Measurement measurement) {
        Occlusion occlusion = measurement.occlusion();
        return Row.builder()
                .number("time", Unit.TIME, recording.time(0) + occlusion.start())
                .text("phase", phase(occlusion))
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
                .text(
                        "reason",
                        measurement.rejection().map(Rejection::getMessage).orElse(""));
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
        if (accepted.stream().anyMatch(each -> each.reading().orElseThrow().ringing())) {
            result.warn("The pressure still rings at the first point, which moves the result; try --set window=30ms.");
        }
    }

    private static String reasons(List<Measurement> all) {
        return all.stream()
                .flatMap(each -> each.rejection().stream())
                .collect(Collectors.groupingBy(Rejection::kind, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .map(entry -> entry.getKey() + ": " + entry.getValue())
                .collect(Collectors.joining(", "));
    }

    private static String signHint(Signals signals, int found) {
        Signals inverted =
                Signals.of(signals.pressure().signal(), signals.flow().signal().map(value -> -value), signals.rate());
        return OcclusionSearch.find(inverted, Progress.NONE).size() > 2 * found
                ? "; more would be found with the other sign of flow, so check it (--invert-flow)"
                : "";
    }
}
