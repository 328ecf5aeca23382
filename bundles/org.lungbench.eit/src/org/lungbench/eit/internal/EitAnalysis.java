package org.lungbench.eit.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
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
import org.lungbench.occlusion.Occlusion;
import org.lungbench.occlusion.OcclusionFigure;
import org.lungbench.occlusion.OcclusionFinding;
import org.lungbench.occlusion.OcclusionSignals;
import org.lungbench.occlusion.Occlusions;
import org.lungbench.occlusion.RintMeasurement;
import org.lungbench.occlusion.RintSession;

/** Splits Rint into the resistances of the airways and of the tissue, from the ringing after a fast closure. */
public final class EitAnalysis implements Analysis {
    private static final Setting<String> MODEL = Setting.text(
            "model",
            "tree",
            "The model that is fitted: an id or a file, with a node 'alv'. The tree stands for a family of lungs");
    private static final Setting<String> FREE = Setting.text(
            "free",
            "",
            "Its free parameters, separated by commas; by default the family's traits for the tree, and else"
                    + " the model's own");
    private static final Setting<Double> PRIOR = Setting.number(
            "prior",
            Unit.NONE,
            2,
            1.01,
            1e3,
            "The factor that is one SD of each parameter's prior; the family's priors widen with its logarithm");
    private static final Setting<Boolean> TOGETHER =
            Setting.flag("together", true, "Fit all occlusions with one lung; false also fits each on its own");
    /** Finding the occlusions takes about this part of the work. */
    private static final double SEARCH_SHARE = 0.05;

    /** A recorder's clock may be slow by this part. */
    private static final double CLOCK_ERROR = 0.005;

    private static final double LOWEST_RATE = 500;
    private static final double SLOWEST_RISE = 0.008;

    /** A family that misses the data by more than this many times the expected error is warned of. */
    private static final double DOUBTFUL_MISFIT = 2;

    /** A body whose size multiplies the impedance by more than this is a child's, at the edge of the priors. */
    private static final double SMALL = 1.5;

    private static final double USUAL_PRIOR = 2;
    private static final int MOST_CLOSURES = 50;

    @Override
    public List<Setting<?>> settings() {
        return Stream.<Setting<?>>concat(Stream.of(MODEL, FREE, PRIOR, TOGETHER), RintSession.SETTINGS.stream())
                .toList();
    }

    @Override
    public void analyze(Recording recording, Settings settings, Result.Builder result, Progress progress)
            throws LungbenchException {
        RintSession session = RintSession.of(recording, settings, progress.part(0, SEARCH_SHARE));
        if (session.rings() && !settings.given().containsKey("algorithm")) {
            session = RintSession.of(recording, settings.with(Map.of("algorithm", "curvilinear")), Progress.NONE);
            result.add(Finding.note(
                    Cause.RINGING,
                    "The total was read by the curvilinear algorithm, because the pressure rings too long"
                            + " for the linear one."));
        }
        session.explain(result);
        List<RintMeasurement> accepted = session.accepted();

        Map<RintMeasurement, Airways> parts = new HashMap<>();
        Airways whole = Airways.NONE;
        Optional<Finding> obstacle = accepted.isEmpty() ? Optional.empty() : obstacle(session.signals(), accepted);
        if (obstacle.isPresent()) {
            result.add(obstacle.get().after("Only Rint is given. This recording cannot support the split, because "));
        } else if (!accepted.isEmpty()) {
            whole = fit(recording, session, settings, parts, result, progress.part(SEARCH_SHARE, 1));
        }
        OcclusionFigure plain = new OcclusionFigure(recording, session.signals());
        for (RintMeasurement each : session.all()) {
            each.rejection()
                    .ifPresent(why -> result.figure(plain.rejected(each.occlusion(), why)
                            .forRow(result.rows().size())));
            double time = recording.time(0) + each.occlusion().start();
            Row.Builder row = Row.builder().number("time", Range.TIME, time);
            result.row(parts.getOrDefault(each, Airways.NONE)
                    .addTo(row, each.rint(), 0)
                    .verdict(each.rejections(recording)));
        }
        RintSession.Statistics rint = session.statistics();
        double rintSd = rint.count() < 2 ? 0 : OcclusionFinding.errorOfMedian(rint.sd(), rint.count());
        whole.addTo(result.summary(), rint.median(), rintSd)
                .count("accepted", accepted.size())
                .count("rejected", session.all().size() - accepted.size());
    }

    /** The split lies in the ringing, so a recording that has lost the ringing has lost the split. */
    private static Optional<Finding> obstacle(OcclusionSignals signals, List<RintMeasurement> accepted) {
        if (signals.rate() < (1 - CLOCK_ERROR) * LOWEST_RATE) {
            return Optional.of(Finding.withheld(
                    Cause.SAMPLING,
                    "it is sampled at " + Unit.FREQUENCY.format(signals.rate())
                            + ", and the ringing needs 500 Hz or more."));
        }
        List<Occlusion> occlusions =
                accepted.stream().map(RintMeasurement::occlusion).toList();
        if (Signal.medianOf(occlusions, each -> each.step().peak() - each.step().quarter()) > SLOWEST_RISE
                || !signals.overshoots(occlusions)) {
            return Optional.of(Finding.withheld(
                    Cause.FILTERING,
                    "its pressure does not ring: it is smoothed, or the valve is slow, or the lung is heavily"
                            + " damped."));
        }
        if (new Occlusions(signals, occlusions, 0).flowRings()) {
            return Optional.of(Finding.withheld(
                    Cause.RINGING, "its flow sensor rings, which cannot be told from the ringing of the lung."));
        }
        // The flow drives the model, so it must be as sharp as the pressure that it explains.
        Signal lags = Signal.of(
                occlusions,
                each -> (each.start() + each.shut()) / 2 - each.step().peak());
        if (lags.median() > 0) {
            String text = "its flow falls only after the pressure has peaked, so the flow is filtered or delayed.";
            return Optional.of(Finding.withheld(Cause.FILTERING, text).or(Cause.DELAY));
        }
        return Optional.empty();
    }

    private static Airways fit(
            Recording recording,
            RintSession session,
            Settings settings,
            Map<RintMeasurement, Airways> parts,
            Result.Builder result,
            Progress progress)
            throws LungbenchException {
        OcclusionSignals signals = session.signals();
        List<RintMeasurement> first =
                session.accepted().stream().limit(MOST_CLOSURES).toList();
        List<Occlusion> whole = Window.usable(
                signals, first.stream().map(RintMeasurement::occlusion).toList());
        boolean family =
                settings.get(MODEL).equals("tree") && settings.get(FREE).isBlank() && !whole.isEmpty();
        List<RintMeasurement> used = first.stream()
                .filter(each -> !family || whole.contains(each.occlusion()))
                .toList();
        if (used.size() < session.accepted().size()) {
            result.add(Finding.note(
                    Cause.EXCLUDED,
                    "The model was fitted to " + used.size() + " of the accepted occlusions: at most " + MOST_CLOSURES
                            + ", which " + (family ? "reopen with free breathing around them." : "are the first.")));
        }
        if (whole.stream().anyMatch(each -> Window.leak(signals, each) > 0)) {
            result.warn(Cause.LEAK, "The shut valve seems to leak, since the flow there follows the pressure.");
        }
        Split outcome = split(family, signals, used, settings, progress);
        outcome.figures().forEach(result::figure);
        for (int k = 0; k < used.size(); k++) {
            RintMeasurement each = used.get(k);
            if (!settings.get(TOGETHER)) {
                Split own = split(family, signals, List.of(each), settings, progress.part(1, 1));
                parts.put(each, own.airways().supportedBy(each.rint()));
            }
            result.figure(figure(
                            recording,
                            signals,
                            each.occlusion(),
                            outcome.fitted().get(k))
                    .forRow(session.all().indexOf(each)));
        }
        Airways airways = outcome.airways().supportedBy(Signal.medianOf(used, RintMeasurement::rint));
        explain(airways, outcome, family, result);
        result.summary().number("residual_over_noise", Range.notNegative(Unit.NONE), outcome.misfit());
        return airways;
    }

    private static Split split(
            boolean family, OcclusionSignals signals, List<RintMeasurement> some, Settings settings, Progress progress)
            throws LungbenchException {
        double apparatus = settings.get(RintSession.APPARATUS);
        double prior = settings.get(PRIOR);
        return family
                ? new Posterior(apparatus, Math.log(prior) / Math.log(USUAL_PRIOR)).split(signals, some, progress)
                : new CircuitFit(settings.get(MODEL), settings.get(FREE), signals, some)
                        .split(prior, apparatus, progress);
    }

    private static void explain(Airways airways, Split outcome, boolean family, Result.Builder result) {
        boolean withheld = Double.isNaN(airways.resistance());
        boolean doubtful = family && outcome.misfit() > DOUBTFUL_MISFIT;
        String noSplit = "Only Rint is given. The model does not determine the split in this recording";
        if (withheld && doubtful) {
            result.add(Finding.withheld(
                            Cause.POOR_FIT,
                            noSplit
                                    + ", which no lung of the family describes, as when a sensor rings, lags"
                                    + " or is filtered, or resistance depends on flow.")
                    .or(Cause.RINGING, Cause.FILTERING, Cause.DELAY));
        } else if (withheld && outcome.smallness() > SMALL) {
            result.add(Finding.withheld(Cause.SCALE, noSplit + ", whose lung is much smaller than an adult's."));
        } else if (withheld) {
            result.add(Finding.withheld(Cause.of("undecided"), noSplit + "."));
        } else if (!family) {
            result.add(Finding.note(
                    Cause.of("single model"),
                    "The split comes from one model and the closures alone, so its interval"
                            + " is widened by the usual error of a single model."));
        } else if (doubtful) {
            result.add(Finding.warning(
                            Cause.POOR_FIT,
                            "No lung of the family describes this recording well, as when resistance depends on flow or"
                                    + " the muscles react. The interval is widened, and may still be too narrow.")
                    .or(Cause.EFFORT));
        }
        if (airways.mayHideSmallAirways()) {
            result.warn(
                    Cause.of("small airways"),
                    "A slow flow meets " + Unit.RESISTANCE.format(airways.relaxation())
                            + " more resistance than a fast one. That was counted as stress relaxation of the tissue,"
                            + " but narrow small airways behind compliant large ones look the same, so the interval"
                            + " includes it.");
        }
    }

    private static Figure figure(
            Recording recording, OcclusionSignals signals, Occlusion occlusion, Split.Fitted fitted) {
        Span span = fitted.span();
        Signal times = recording.times().slice(span.from(), span.to());
        Signal measured = signals.pressure().signal().slice(span.from(), span.to());
        return new Figure(
                "Occlusion near " + Numbers.moment(recording.time(0) + occlusion.start()),
                OcclusionFigure.TIME,
                new Figure.Panel(
                        "pressure",
                        Unit.PRESSURE,
                        new Figure.Series("measured", Figure.Style.LINE, times, measured),
                        new Figure.Series("model", Figure.Style.DASHED, times, fitted.pressure())));
    }
}
