package org.lungbench.interrupter.internal.rint;

import java.util.List;
import java.util.Optional;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.analysis.Combination;
import org.lungbench.core.recording.Pieces;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.reference.Subject;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Range;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Numbers;
import org.lungbench.occlusion.Occlusion;
import org.lungbench.occlusion.OcclusionFinding;
import org.lungbench.occlusion.OcclusionSignals;
import org.lungbench.occlusion.RintMeasurement;
import org.lungbench.occlusion.RintSession;
import org.lungbench.occlusion.StepReading;

/** The interrupter resistance: the step in pressure when the airway is closed, over the flow just before. */
public final class RintAnalysis implements Analysis {
    private static final int ENOUGH = 5;
    private static final double HIGHEST_CV = 0.2;

    /** Noise is warned of if it gives the median a standard error of this part, and so is a bias of this part. */
    private static final double NOTABLE = 0.04;

    @Override
    public List<Setting<?>> settings() {
        return RintSession.SETTINGS;
    }

    @Override
    public void analyze(Recording recording, Settings settings, Result.Builder result, Progress progress)
            throws LungbenchException {
        Signal.Builder errors = new Signal.Builder();
        PieceFindings findings = new PieceFindings();
        for (Pieces pieces = new Pieces(recording, progress); pieces.next(); ) {
            Recording piece = pieces.recording();
            RintSession session = RintSession.of(piece, settings, pieces.isWhole() ? progress : Progress.NONE);
            OcclusionSignals signals = session.signals();
            List<RintMeasurement> own = pieces.own(
                    session.all(),
                    each -> signals.flow()
                            .span(each.occlusion().start(), each.occlusion().end()));
            if (!own.isEmpty() && pieces.mayDraw()) {
                new RintFigures(piece, signals).addTo(result, own, pieces.isWhole());
            }
            for (RintMeasurement each : own) {
                result.row(row(piece, each));
                each.reading().ifPresent(reading -> errors.add(error(each.occlusion(), reading, signals)));
            }
            findings.add(pieces, session);
        }
        findings.addTo(result);
        summarise(errors.build(), result);
    }

    /** Returns the standard error that noise gives one value, as a part of it. The step has two ends. */
    private static double error(Occlusion occlusion, StepReading reading, OcclusionSignals signals) {
        Occlusion.Before before = occlusion.before();
        double stepError = Math.sqrt(2) * signals.noise().coarsePressure();
        return Math.hypot(before.flowError() / before.flow(), stepError / reading.step());
    }

    private static Row.Builder row(Recording recording, RintMeasurement measurement) {
        Occlusion occlusion = measurement.occlusion();
        Optional<StepReading> reading = measurement.reading();
        double duration = occlusion.reopens() ? occlusion.end() - occlusion.start() : Double.NaN;
        double flow = reading.map(StepReading::flow).orElse(occlusion.before().flow());
        return Row.builder()
                .number("time", Range.TIME, recording.time(0) + occlusion.start())
                .text("phase", occlusion.phase())
                .number("duration", Range.DURATION, duration)
                .number("flow", Range.FLOW, Math.abs(flow))
                .number(
                        "pressure_step",
                        Range.PRESSURE,
                        reading.map(StepReading::step).orElse(Double.NaN))
                .number("rint", Range.RESISTANCE, measurement.rint())
                .verdict(measurement.rejections(recording));
    }

    /** Takes the {@link #error} of each accepted occlusion. */
    private static void summarise(Signal errors, Result.Builder result) {
        List<Row> accepted =
                result.rows().stream().filter(row -> row.is("accepted")).toList();
        double cv = statistics(accepted, result.summary());
        List<String> phases =
                accepted.stream().map(row -> row.text("phase")).distinct().toList();
        result.summary()
                .count("accepted", accepted.size())
                .count("rejected", result.rows().size() - accepted.size())
                .text("phase", phases.size() > 1 ? "both" : phases.isEmpty() ? null : phases.get(0));
        if (!accepted.isEmpty() && accepted.size() < ENOUGH) {
            result.warn(
                    Cause.TOO_FEW,
                    "The median rests on only " + Numbers.count(accepted.size(), "accepted occlusion")
                            + "; five or more are recommended.");
        }
        // Noise also blurs the timing of a closure, so the values' own scatter counts, up to twice what is expected.
        double expected = errors.median();
        double scatter = cv > expected ? Math.min(cv, 2 * expected) : expected;
        double fromNoise = OcclusionFinding.errorOfMedian(scatter, accepted.size());
        if (fromNoise > NOTABLE) {
            result.warn(Cause.NOISE, "Noise makes the median uncertain by about " + Numbers.percent(fromNoise) + ".");
        }
        if (cv > HIGHEST_CV) {
            result.add(Finding.warning(
                            Cause.VARIABILITY,
                            "The accepted occlusions vary by more than 20 % (CV): the airways or"
                                    + " the glottis change between them, or the muscles act during some.")
                    .or(Cause.EFFORT));
        }
        if (phases.size() > 1) {
            result.add(mixedPhases(accepted));
        }
    }

    /** A few occlusions in inspiration hardly move the median, so the mixture is then only noted. */
    private static Finding mixedPhases(List<Row> accepted) {
        List<Row> expiratory = accepted.stream()
                .filter(row -> row.text("phase").equals("expiration"))
                .toList();
        double shift = Combination.column(accepted, "rint").median()
                        / Combination.column(expiratory, "rint").median()
                - 1;
        Cause cause = Cause.of("mixed phases");
        String text = "The median mixes inspiration and expiration, and differs by " + Numbers.percent(Math.abs(shift))
                + " from that of expiration alone.";
        Remedy remedy = Remedy.set(RintSession.PHASE, "expiration", "keeps one phase");
        return Math.abs(shift) > NOTABLE ? Finding.warning(cause, text, remedy) : Finding.note(cause, text, remedy);
    }

    /** Adds the statistics of some accepted rows, and returns their CV. */
    private static double statistics(List<Row> accepted, Row.Builder summary) {
        RintSession.Statistics values = RintSession.Statistics.of(Combination.column(accepted, "rint"));
        summary.number("rint", Range.RESISTANCE, values.median())
                .number("mean", Range.RESISTANCE, values.mean())
                .number("sd", Range.RESISTANCE, values.sd())
                .number("iqr", Range.RESISTANCE, values.interquartileRange())
                .number("cv", Range.SPREAD, values.sd() / values.mean());
        return values.sd() / values.mean();
    }

    @Override
    public Combination combination() {
        return new Combination() {
            @Override
            public String description() {
                return "the median of the accepted occlusions of all recordings";
            }

            @Override
            public void combine(List<Result> results, Subject subject, Result.Builder combined) {
                double cv = statistics(Combination.acceptedRows(results), combined.summary());
                if (results.size() > 1 && cv > HIGHEST_CV) {
                    combined.warn(
                            Cause.VARIABILITY,
                            "The accepted occlusions of all the recordings vary by more than 20 % (CV).");
                }
            }
        };
    }
}
