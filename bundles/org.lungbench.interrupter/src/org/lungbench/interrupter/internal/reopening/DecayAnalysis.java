package org.lungbench.interrupter.internal.reopening;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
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
import org.lungbench.interrupter.internal.reopening.DecayReader.Decay;
import org.lungbench.occlusion.OcclusionFigure;
import org.lungbench.occlusion.OcclusionFinding;
import org.lungbench.occlusion.Occlusions;
import org.lungbench.occlusion.Rejection;
import org.lungbench.occlusion.RintSession;
import org.lungbench.occlusion.Screening;

/** Decay rate, elastance and resistance from the excess flow after a shutter: Howe et al. 2020. */
public final class DecayAnalysis implements Analysis {
    private static final Setting<Integer> BREATHS =
            Setting.integer("breaths", 5, 1, 100, "Most free breaths near an occlusion that are averaged");
    private static final Setting<Double> OUTLIER = Setting.number(
            "outlier", Unit.NONE, 1.5, 0, 1e3, "SDs beyond a quartile from which a decay rate is an outlier");
    private static final Range RATE = Range.notNegative(Unit.of("1/s"));

    /** Reactions are warned of if they are in more than this part of the occlusions. */
    private static final double MANY = 0.25;

    /** The median is warned of if its standard error is more than this part of it. */
    private static final double UNCERTAIN = 0.15;

    /** So it is if the single rates are this uncertain. Noise steepens each limb, which no median undoes. */
    private static final double EACH_UNCERTAIN = 0.2;

    /** A limb is not the lung's if its resistance is under this part of the one that the closure shows. */
    private static final double TOO_FAST = 0.15;

    @Override
    public List<Setting<?>> settings() {
        return Stream.<Setting<?>>concat(Stream.of(BREATHS, OUTLIER), Screening.SETTINGS.stream())
                .toList();
    }

    @Override
    public void analyze(Recording recording, Settings settings, Result.Builder result, Progress progress)
            throws LungbenchException {
        Occlusions found = Occlusions.of(recording, settings, progress);
        DecayReader reader = new DecayReader(recording, found, settings.get(BREATHS));
        List<OcclusionFinding<Decay>> measured = OcclusionFinding.all(recording, found, settings, reader::measure);
        List<OcclusionFinding<Decay>> findings = withoutOutliers(measured, settings.get(OUTLIER));
        OcclusionFigure plain = new OcclusionFigure(recording, found.signals());
        for (int row = 0; row < findings.size(); row++) {
            OcclusionFinding<Decay> finding = findings.get(row);
            Boolean reacted = finding.value().map(Decay::reacted).orElse(null);
            result.row(finding.row(
                    recording, (numbers, own) -> numbers(numbers, own).flag("reacted", reacted)));
            for (Figure figure : measured.get(row).figures(plain, Decay::figures)) {
                result.figure(figure.forRow(row));
            }
        }
        List<Decay> decays = OcclusionFinding.accepted(findings);
        numbers(result.summary(), decays).number("decay_rate_sd", RATE, sd(decays, Decay::rate));
        OcclusionFinding.count(findings, found, result);
        double overshoot = Signal.medianOf(decays, Decay::overshoot);
        if (found.flowRings() || overshoot > UNCERTAIN) {
            result.add(Finding.warning(
                            Cause.RINGING,
                            "The flow sensor rings or overshoots when the shutter closes, as a filter can make it do."
                                    + " At the reopening that looks like a part of the decay, and biases its rate.")
                    .or(Cause.FILTERING));
        }
        warnOfUncertainty(decays, result);
        if (!decays.isEmpty() && Double.isNaN(Signal.medianOf(decays, Decay::elastance))) {
            result.add(Finding.withheld(
                    Cause.CUT_OFF,
                    "There is no elastance and no resistance, because the expiration is cut off, or is nearly over"
                            + " when the shutter reopens."));
        }
        double share = Signal.medianOf(decays, each -> each.elastance() / each.rate() / each.airway());
        if (share < TOO_FAST) {
            result.warn(
                    Cause.of("soft cheeks"),
                    "The resistance is only " + Numbers.percent(share) + " of the one that the step of pressure at"
                            + " closure shows. The fast limb is then the emptying of the cheeks or of"
                            + " compressed gas, and its rate and resistance are not those of the lung.");
        }
        long reacted = decays.stream().filter(Decay::reacted).count();
        if (reacted > MANY * decays.size()) {
            result.warn(
                    Cause.EFFORT,
                    "The subject seems to have reacted to the shutter in " + reacted + " of "
                            + Numbers.count(decays.size(), "occlusion")
                            + ", so the excess flow there is not all passive.");
        }
    }

    private static void warnOfUncertainty(List<Decay> decays, Result.Builder result) {
        double scatter = decays.size() < 2 ? 0 : sd(decays, each -> Math.log(each.rate()));
        double ofMedian = OcclusionFinding.errorOfMedian(scatter, decays.size());
        double ofEach = Signal.medianOf(decays, Decay::error);
        if (ofMedian > UNCERTAIN || ofEach > EACH_UNCERTAIN) {
            result.add(Finding.warning(
                            Cause.NOISE,
                            "The decay rate is uncertain by about " + Numbers.percent(Math.max(ofMedian, ofEach))
                                    + ", because the excess flow is small beside the noise, or the breaths differ.")
                    .or(Cause.VARIABILITY));
        }
    }

    private static Row.Builder numbers(Row.Builder row, List<Decay> some) {
        return row.number("decay_rate", RATE, Signal.medianOf(some, Decay::rate))
                .number("elastance", Range.ELASTANCE, Signal.medianOf(some, Decay::elastance))
                .number("resistance", Range.RESISTANCE, Signal.medianOf(some, each -> each.elastance() / each.rate()))
                .number("straight_volume", Range.VOLUME, Signal.medianOf(some, Decay::volume));
    }

    private static double sd(List<Decay> decays, ToDoubleFunction<Decay> value) {
        return RintSession.Statistics.of(Signal.of(decays, value)).sd();
    }

    private static List<OcclusionFinding<Decay>> withoutOutliers(List<OcclusionFinding<Decay>> findings, double reach) {
        List<Decay> decays = OcclusionFinding.accepted(findings);
        Signal rates = Signal.of(decays, Decay::rate);
        double low = rates.quantile(0.25) - reach * sd(decays, Decay::rate);
        double high = rates.quantile(0.75) + reach * sd(decays, Decay::rate);
        return findings.stream()
                .map(finding -> finding.value()
                        .filter(each -> each.rate() < low || each.rate() > high)
                        .map(each -> new OcclusionFinding<Decay>(
                                finding.occlusion(),
                                Optional.empty(),
                                Optional.of(new Rejection(
                                        Cause.VARIABILITY,
                                        "outlier",
                                        "its decay rate is " + RATE.unit().format(each.rate())))))
                        .orElse(finding))
                .toList();
    }

    @Override
    public Combination combination() {
        return Combination.pooledMedian("occlusions");
    }
}
