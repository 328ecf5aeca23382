package org.lungbench.interrupter.internal.reopening;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.breaths.Breath;
import org.lungbench.core.breaths.Breathing;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.interrupter.internal.occlusion.Finding;
import org.lungbench.interrupter.internal.occlusion.Occlusion;
import org.lungbench.interrupter.internal.occlusion.OcclusionSearch;
import org.lungbench.interrupter.internal.occlusion.Rejection;
import org.lungbench.interrupter.internal.occlusion.Screening;
import org.lungbench.interrupter.internal.occlusion.Signals;

/** Decay rate, elastance and resistance from the excess flow after a shutter: Howe et al. 2020. */
public final class DecayAnalysis implements Analysis {
    private static final Setting<Integer> BREATHS =
            Setting.integer("breaths", 5, 1, 100, "Most free breaths before an occlusion that are averaged");
    private static final Setting<Double> OUTLIER = Setting.number(
            "outlier", Unit.NONE, 1.5, 0, 1e3, "SDs beyond a quartile from which a decay rate is an outlier");
    private static final Unit RATE = Unit.of("1/s");
    private static final double PEAK_WITHIN = 0.1;
    private static final double LOOP_LENGTH = 0.6;
    /** A subject has reacted if the expiration's pace or volume, or its late flow, is off by this part. */
    private static final double REACTION = 0.3;

    private record Decay(double rate, double elastance, double volume, boolean reacted, List<Figure> figures) {}

    @Override
    public List<Setting<?>> settings() {
        return Stream.<Setting<?>>concat(Stream.of(BREATHS, OUTLIER), Screening.SETTINGS.stream())
                .toList();
    }

    @Override
    public void analyze(Recording recording, Settings settings, Result.Builder result, Progress progress)
            throws LungbenchException {
        Signals signals = Signals.of(recording.pressure(), recording.flow(), recording.rate());
        List<Span> closures = OcclusionSearch.find(signals, progress.part(0, 0.5)).stream()
                .map(each -> signals.flow().span(each.start(), each.end()))
                .toList();
        Subtraction subtraction =
                new Subtraction(recording, signals, Breathing.of(recording), closures, settings.get(BREATHS));
        List<Finding<Decay>> findings = withoutOutliers(
                Finding.all(
                        recording,
                        signals,
                        settings,
                        progress.part(0.5, 1),
                        (occlusion, until) -> subtraction.measure(occlusion)),
                settings.get(OUTLIER));
        for (int row = 0; row < findings.size(); row++) {
            Finding<Decay> finding = findings.get(row);
            result.row(finding.row(
                    recording,
                    (numbers, own) -> numbers(numbers, own)
                            .flag(
                                    "reacted",
                                    own.isEmpty()
                                            ? null
                                            : Boolean.valueOf(own.get(0).reacted()))));
            for (Figure figure : finding.value().map(Decay::figures).orElse(List.of())) {
                result.figure(figure.forRow(row));
            }
        }
        List<Decay> decays = Finding.accepted(findings);
        numbers(result.summary(), decays).number("decay_rate_sd", RATE, sd(decays));
        Finding.count(findings, signals, result);
        long reacted = decays.stream().filter(Decay::reacted).count();
        if (reacted > 0) {
            result.warn("The subject seems to have reacted to the shutter in " + reacted + " of "
                    + Numbers.count(decays.size(), "occlusion") + ", so the excess flow there is not all passive.");
        }
    }

    private static Row.Builder numbers(Row.Builder row, List<Decay> some) {
        return row.number("decay_rate", RATE, Finding.median(some, Decay::rate))
                .number("elastance", Unit.ELASTANCE, Finding.median(some, Decay::elastance))
                .number("resistance", Unit.RESISTANCE, Finding.median(some, each -> each.elastance() / each.rate()))
                .number("straight_volume", Unit.VOLUME, Finding.median(some, Decay::volume));
    }

    private static double sd(List<Decay> decays) {
        return decays.size() < 2
                ? Double.NaN
                : Math.sqrt(StatUtils.variance(
                        decays.stream().mapToDouble(Decay::rate).toArray()));
    }

    private static List<Finding<Decay>> withoutOutliers(List<Finding<Decay>> findings, double reach) {
        List<Decay> decays = Finding.accepted(findings);
        Signal rates = Signal.generate(decays.size(), i -> decays.get(i).rate());
        double low = rates.quantile(0.25) - reach * sd(decays);
        double high = rates.quantile(0.75) + reach * sd(decays);
        return findings.stream()
                .map(finding -> finding.value()
                        .filter(each -> each.rate() < low || each.rate() > high)
                        .map(each -> new Finding<Decay>(
                                finding.occlusion(),
                                Optional.empty(),
                                Optional.of(new Rejection("outlier", "its decay rate is " + RATE.format(each.rate())))))
                        .orElse(finding))
                .toList();
    }

    /** Takes the usual expiration away from an interrupted one. */
    private record Subtraction(
            Recording recording, Signals signals, Breathing breathing, List<Span> closures, int averaged) {
        Decay measure(Occlusion occlusion) throws Rejection {
            double rate = signals.rate();
            int reopening = (int) Math.round(occlusion.end() * rate);
            Breath breath = breathing.breaths().stream()
                    .filter(each -> each.expirationStart() <= occlusion.start() * rate && reopening < each.end())
                    .findFirst()
                    .orElseThrow(
                            () -> new Rejection("other phase", "it does not fall in the expiration of a whole breath"));
            if (Double.isNaN(breath.expiredVolume())) {
                throw new Rejection("cut off", "the signal ends before the expiration does");
            }
            List<Breath> free = breathing.breaths().stream()
                    .filter(each -> each.end() <= breath.start()
                            && each.followed()
                            && !each.span().touches(closures))
                    .toList();
            if (free.isEmpty()) {
                throw new Rejection("no free breath", "none without an occlusion comes before it, to be subtracted");
            }
            UsualExpiration.Shape own = UsualExpiration.Shape.of(breathing, breath, rate);
            UsualExpiration usual = new UsualExpiration(
                    free.subList(Math.max(0, free.size() - averaged), free.size()).stream()
                            .map(each -> UsualExpiration.Shape.of(breathing, each, rate))
                            .toList(),
                    own,
                    occlusion.before().time() - breath.expirationStart() / rate);
            Signal measured = own.flow().signal();
            Signal expected = Signal.generate(measured.size(), i -> usual.at(i / rate));
            int first = reopening - breath.expirationStart();
            Signal excess = Signal.generate(
                    Math.min(measured.size() - first, recording.samplesIn(LOOP_LENGTH)),
                    i -> measured.get(first + i) - expected.get(first + i));
            if (recording.isClipped(new Span(reopening, reopening + excess.size()))) {
                throw new Rejection("clipping", "the flow after reopening is at the limit of its sensor");
            }
            Signal early = excess.slice(0, Math.min(excess.size(), recording.samplesIn(PEAK_WITHIN)));
            int peak = IntStream.range(0, early.size())
                    .filter(i -> early.get(i) == early.max())
                    .findFirst()
                    .orElse(0);
            Signal volume = excess.integral(rate);
            StraightPart straight =
                    StraightPart.of(volume, excess, peak, signals.noise().flow());
            double remaining = measured.mean(first, measured.size()) * (measured.size() - first) / rate;
            int late =
                    Math.min(measured.size(), first + peak + recording.samplesIn(Math.max(0.3, 4 / straight.rate())));
            Signal strays = Signal.generate(
                            measured.size() - late, i -> measured.get(late + i) - expected.get(late + i))
                    .blockMeans(recording.samplesIn(0.1));
            boolean reacted = Math.abs(Math.log(own.pace() / usual.pace())) > REACTION
                    || Math.abs(Math.log(own.volume() / usual.volume())) > REACTION
                    || Math.max(strays.max(), -strays.min()) > REACTION * expected.max();
            Signal times = recording.times().slice(breath.expirationStart(), breath.end());
            String moment = Numbers.moment(recording.time(0) + occlusion.start());
            Signal ends = Signal.of(
                    volume.get(straight.span().from()),
                    volume.get(straight.span().to() - 1));
            List<Figure> figures = List.of(
                    DecayFigures.loop(moment, volume, excess, ends, ends.map(straight.line()::predict)),
                    DecayFigures.expiration(moment, times, measured, expected));
            double elastance = signals.pressureBeforeReopening(occlusion) / remaining;
            if (!(elastance > 0) || remaining < 0.1 * own.volume()) {
                throw new Rejection("too late", "hardly any volume is left to breathe out");
            }
            return new Decay(straight.rate(), elastance, ends.get(1) - ends.get(0), reacted, figures);
        }
    }
}
