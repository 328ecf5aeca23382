package org.lungbench.interrupter.internal.reopening;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.UsageException;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.analysis.Combination;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Range;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.occlusion.OcclusionFigure;
import org.lungbench.occlusion.OcclusionFinding;
import org.lungbench.occlusion.Occlusions;
import org.lungbench.occlusion.Screening;

/**
 * The flow spike after reopening, which marks expiratory flow limitation. All flows here are expiratory and positive.
 */
public final class SpikeAnalysis implements Analysis {
    private static final Setting<Double> LIMITED = Setting.number(
            "limited_area", Unit.VOLUME, 0.0106, 0, 1, "Smallest spike area of the paper's limited patients");
    private static final Setting<Double> FREE =
            Setting.number("free_area", Unit.VOLUME, 0.0069, 0, 1, "Largest spike area of its other subjects");
    private static final int ENOUGH = 3;

    /** A spike is more than a linear lung's if it is this many times the area that is predicted for one. */
    private static final double OVER_LINEAR = 1.05;

    private static final Cause UNDECIDED = Cause.of("undecided");
    private static final Unit ML = Unit.of("mL");

    @Override
    public List<Setting<?>> settings() {
        return Stream.<Setting<?>>concat(Stream.of(Spike.FROM, Spike.TO, LIMITED, FREE), Screening.SETTINGS.stream())
                .toList();
    }

    @Override
    public void analyze(Recording recording, Settings settings, Result.Builder result, Progress progress)
            throws LungbenchException {
        if (settings.get(Spike.TO) <= settings.get(Spike.FROM) || settings.get(FREE) > settings.get(LIMITED)) {
            throw new UsageException("line_to must be later than line_from, and free_area no larger than limited_area");
        }
        Occlusions found = Occlusions.of(recording, settings, progress);

        List<OcclusionFinding<Spike>> findings = OcclusionFinding.all(
                recording,
                found,
                settings,
                (occlusion, until) -> Spike.of(recording, found.signals(), occlusion, settings, until));
        OcclusionFigure plain = new OcclusionFigure(recording, found.signals());
        for (int row = 0; row < findings.size(); row++) {
            OcclusionFinding<Spike> finding = findings.get(row);
            String outside = finding.value()
                    .flatMap(OutsideConditions::of)
                    .map(OutsideConditions::phrase)
                    .orElse("");
            result.row(finding.row(recording, (to, own) -> numbers(to, own).text("outside_conditions", outside)));
            for (Figure figure : finding.figures(plain, spike -> List.of(spike.figure(recording)))) {
                result.figure(figure.forRow(row));
            }
        }
        List<Spike> spikes = OcclusionFinding.accepted(findings);
        numbers(result.summary(), spikes)
                .flag("flow_limited", spikes.isEmpty() ? null : verdict(spikes, settings, result));
        OcclusionFinding.count(findings, found, result);
        if (!spikes.isEmpty() && found.flowRings()) {
            result.warn(
                    Cause.RINGING,
                    "The flow sensor rings, which makes the peak flows too high and the area less certain.");
        }
        if (!spikes.isEmpty() && spikes.size() < ENOUGH) {
            result.warn(
                    Cause.TOO_FEW,
                    "The medians rest on only " + Numbers.count(spikes.size(), "occlusion")
                            + "; the paper uses three.");
        }
    }

    /** Judges the spikes that lie inside the paper's conditions, and says why if there is no verdict. */
    private static @Nullable Boolean verdict(List<Spike> spikes, Settings settings, Result.Builder result) {
        List<Spike> inside = new ArrayList<>();
        Map<OutsideConditions, Integer> counts = new EnumMap<>(OutsideConditions.class);
        spikes.forEach(spike -> OutsideConditions.of(spike)
                .ifPresentOrElse(each -> counts.merge(each, 1, Integer::sum), () -> inside.add(spike)));
        String outside = counts.entrySet().stream()
                .map(each -> "in " + Numbers.count(each.getValue(), "occlusion") + " "
                        + each.getKey().phrase())
                .collect(Collectors.joining(", and "));
        if (inside.size() < Math.min(ENOUGH, spikes.size())) {
            result.add(Finding.withheld(
                            Cause.REFERENCE,
                            "There is no verdict on flow limitation, because " + outside
                                    + ". The limits come from adults in quiet breathing at 0.27 to 1.0 L/s with"
                                    + " supported cheeks, and say nothing outside that.")
                    .or(counts.keySet().stream().map(OutsideConditions::cause).toArray(Cause[]::new)));
            return null;
        }
        if (!counts.isEmpty()) {
            result.add(Finding.note(
                    Cause.REFERENCE,
                    "The verdict leaves out what lies outside the conditions of its limits: " + outside + "."));
        }
        double area = Signal.medianOf(inside, Spike::area);
        if (area <= settings.get(FREE)) {
            return Boolean.FALSE;
        }
        if (area < settings.get(LIMITED)) {
            result.add(Finding.withheld(
                    UNDECIDED,
                    "Flow limitation is undecided: the spike area lies between the limits of "
                            + ML.format(settings.get(FREE)) + " and " + ML.format(settings.get(LIMITED)) + "."));
            return null;
        }
        if (!(Signal.medianOf(inside, each -> each.area() / each.linearArea()) > OVER_LINEAR)) {
            result.add(Finding.withheld(
                            UNDECIDED,
                            "There is no verdict on flow limitation, because a linear lung whose pressure rose"
                                    + " like this would give as large a spike. Soft cheeks, a"
                                    + " growing effort or a short time constant cause that.")
                    .or(Cause.EFFORT));
            return null;
        }
        return Boolean.TRUE;
    }

    private static Row.Builder numbers(Row.Builder row, List<Spike> some) {
        return row.number("occlusion_flow", Range.FLOW, Signal.medianOf(some, Spike::occlusionFlow))
                .number("maximal_flow", Range.FLOW, Signal.medianOf(some, Spike::maximal))
                .number("delta_peak_flow", Range.SIGNED_FLOW, Signal.medianOf(some, Spike::excess))
                .number("spike_area", Range.SIGNED_VOLUME, Signal.medianOf(some, Spike::area))
                .number("linear_area", Range.SIGNED_VOLUME, Signal.medianOf(some, Spike::linearArea))
                .number("end_pressure", Range.PRESSURE, Signal.medianOf(some, Spike::pressure));
    }

    @Override
    public Combination combination() {
        return Combination.pooledMedian("occlusions");
    }
}
