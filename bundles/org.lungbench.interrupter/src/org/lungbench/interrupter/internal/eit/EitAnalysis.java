package org.lungbench.interrupter.internal.eit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.estimation.Variable;
import org.lungbench.interrupter.internal.occlusion.Occlusion;
import org.lungbench.interrupter.internal.occlusion.Signals;
import org.lungbench.interrupter.internal.rint.Measurement;
import org.lungbench.interrupter.internal.rint.Session;
import org.lungbench.simulation.Lung;

/** Splits Rint into the resistances of the airways and of the tissue, from the ringing after a fast closure. */
public final class EitAnalysis implements Analysis {
    private static final Setting<String> MODEL = Setting.text(
            "model", "tree", "The model that is fitted: an id or a file, with a node 'alv'. The tree gets cheeks");
    private static final Setting<String> FREE = Setting.text(
            "free",
            "",
            "Its free parameters, separated by commas; by default eleven for the tree, and else the model's own");
    private static final Setting<Double> PRIOR =
            Setting.number("prior", Unit.NONE, 2, 1.01, 1e3, "The factor that is one SD of each parameter's prior");
    private static final Setting<Boolean> TOGETHER =
            Setting.flag("together", true, "Fit all occlusions with one lung; false also fits each on its own");
    private static final List<String> OF_THE_TREE = List.of(
            "narrowing",
            "airway_factor",
            "wall_factor",
            "tissue_resistance_factor",
            "tissue_compliance_factor",
            "volume",
            "Rm",
            "Lm",
            "Cm",
            "Rcheek",
            "Ccheek");
    private static final double LOWEST_RATE = 500;
    private static final double SLOWEST_RISE = 0.008;
    private static final double LEAST_OVERSHOOT = 1.15;
    private static final double WIDEST_SD = 0.3;
    private static final int MOST_CLOSURES = 50;

    @Override
    public List<Setting<?>> settings() {
        return Stream.<Setting<?>>concat(Stream.of(MODEL, FREE, PRIOR, TOGETHER), Session.SETTINGS.stream())
                .toList();
    }

    /** The airways' resistance with its SD, which are NaN where the data do not support them. */
    private record Part(double airway, double sd) {
        static final Part NONE = new Part(Double.NaN, Double.NaN);

        Row.Builder addTo(Row.Builder row, double rint, double rintSd) {
            return row.number("airway_resistance", Unit.RESISTANCE, airway)
                    .number("airway_sd", Unit.RESISTANCE, sd)
                    .number("tissue_resistance", Unit.RESISTANCE, rint - airway)
                    .number("tissue_sd", Unit.RESISTANCE, Math.hypot(sd, rintSd))
                    .number("rint", Unit.RESISTANCE, rint);
        }
    }

    @Override
    public void analyze(Recording recording, Settings settings, Result.Builder result, Progress progress)
            throws LungbenchException {
        Session session = Session.of(recording, settings, progress.part(0, 0.05));
        if (session.rings() && !settings.given().containsKey("algorithm")) {
            session = Session.of(recording, settings.with(Map.of("algorithm", "curvilinear")), Progress.NONE);
            result.warn("The total was read by the curvilinear algorithm, because the pressure rings too long"
                    + " for the linear one.");
        }
        session.explain(result);
        List<Measurement> accepted = session.accepted();
        Signal rints = Signal.generate(accepted.size(), i -> accepted.get(i).rint());
        Map<Measurement, Part> parts = new HashMap<>();
        Part whole = Part.NONE;
        Optional<String> obstacle = accepted.isEmpty() ? Optional.empty() : obstacle(session.signals(), accepted);
        if (obstacle.isPresent()) {
            result.warn("This recording cannot support the split, because " + obstacle.get()
                    + ". Only the total, rint, is given.");
        } else if (!accepted.isEmpty()) {
            whole = fit(recording, session, settings, parts, result, progress.part(0.05, 1));
        }
        for (Measurement each : session.all()) {
            result.row(parts.getOrDefault(each, Part.NONE)
                    .addTo(
                            Row.builder()
                                    .number(
                                            "time",
                                            Unit.TIME,
                                            recording.time(0) + each.occlusion().start()),
                            each.rint(),
                            0)
                    .flag("accepted", each.isAccepted())
                    .text("reason", each.reason()));
        }
        // The standard error of a median is about 1.25 times that of a mean.
        double rintSd = rints.size() < 2 ? 0 : 1.25 * Math.sqrt(StatUtils.variance(rints.toArray()) / rints.size());
        whole.addTo(result.summary(), rints.median(), rintSd)
                .count("accepted", accepted.size())
                .count("rejected", session.all().size() - accepted.size());
    }

    /** The split lies in the ringing, so a recording that has lost the ringing has lost the split. */
    private static Optional<String> obstacle(Signals signals, List<Measurement> accepted) {
        if (signals.rate() < 0.995 * LOWEST_RATE) {
            return Optional.of("it is sampled at " + Unit.FREQUENCY.format(signals.rate())
                    + ", and the ringing needs 500 Hz or more");
        }
        Signal rises = Signal.generate(
                accepted.size(),
                i -> accepted.get(i).occlusion().step().peak()
                        - accepted.get(i).occlusion().step().quarter());
        Signal overshoots = Signal.generate(accepted.size(), i -> {
            Occlusion occlusion = accepted.get(i).occlusion();
            return occlusion.stepTo(signals.pressure().at(occlusion.step().peak()))
                    / occlusion.stepTo(
                            signals.pressure().taperedMean(occlusion.step().quarter() + 0.04, 0.03));
        });
        return rises.median() > SLOWEST_RISE || !(overshoots.median() > LEAST_OVERSHOOT)
                ? Optional.of("its pressure does not ring: it is smoothed, or the valve is slow, or the lung is"
                        + " heavily damped")
                : Optional.empty();
    }

    private static Part fit(
            Recording recording,
            Session session,
            Settings settings,
            Map<Measurement, Part> parts,
            Result.Builder result,
            Progress progress)
            throws LungbenchException {
        Lung lung = lung(settings.get(MODEL));
        List<String> names = !settings.get(FREE).isBlank()
                ? Stream.of(settings.get(FREE).split(",")).map(String::strip).toList()
                : settings.get(MODEL).equals("tree") ? OF_THE_TREE : lung.parameters();
        List<Variable> variables = Split.variables(lung, names);
        Signals signals = session.signals();
        List<Measurement> used =
                session.accepted().stream().limit(MOST_CLOSURES).toList();
        if (used.size() < session.accepted().size()) {
            result.warn("The model was fitted to the first " + MOST_CLOSURES + " accepted occlusions.");
        }
        double noise = Math.max(
                signals.noise().pressure(),
                0.002
                        * used.get(0).rint()
                        * Math.abs(used.get(0).occlusion().before().flow()));
        List<Transient> closures = used.stream()
                .map(each -> new Transient(signals, each.occlusion(), noise))
                .toList();
        Function<List<Transient>, Split> problem =
                some -> new Split(lung, variables, settings.get(PRIOR), some, signals.rate());
        // The first parameter sets the pitch of the ringing, whose wrong values are wrong minima.
        List<Signal> starts = DoubleStream.of(0, 0.3, 0.6, 0.9)
                .mapToObj(first -> Signal.generate(
                        variables.size(), k -> k == 0 ? variables.get(0).clamp(first) : 0))
                .toList();
        Split.Outcome outcome = problem.apply(closures).solve(starts, progress);
        double apparatus = settings.number("apparatus");
        List<Signal> pulse =
                problem.apply(closures).pulse(outcome.estimate().point().toArray(), false);
        for (int k = 0; k < used.size(); k++) {
            if (!settings.get(TOGETHER)) {
                parts.put(
                        used.get(k),
                        supported(
                                problem.apply(List.of(closures.get(k)))
                                        .solve(List.of(outcome.estimate().point()), progress.part(1, 1)),
                                apparatus,
                                used.get(k).rint()));
            }
            result.figure(figure(recording, closures.get(k), pulse)
                    .forRow(session.all().indexOf(used.get(k))));
        }
        Part whole = supported(
                outcome,
                apparatus,
                Signal.generate(used.size(), i -> used.get(i).rint()).median());
        result.warn(
                Double.isNaN(whole.airway())
                        ? "The model does not determine the split in this recording, so only the total, rint, is given."
                        : "This is research: the split holds as far as the lung resembles the model '"
                                + settings.get(MODEL) + "', and its SD leaves that out.");
        result.summary()
                .number(
                        "residual_over_noise",
                        Unit.NONE,
                        Math.sqrt(outcome.misfit().reducedChiSquare()));
        return whole;
    }

    private static Part supported(Split.Outcome outcome, double apparatus, double rint) {
        double airway = outcome.airway() - apparatus;
        return outcome.sd() < WIDEST_SD * airway && airway < rint ? new Part(airway, outcome.sd()) : Part.NONE;
    }

    private static Lung lung(String model) throws LungbenchException {
        Lung lung = Lung.open(model);
        Map<String, String> wanted = new HashMap<>(Map.of("P0", "0", "cheeks", "true"));
        wanted.keySet().removeIf(name -> !lung.settings().declares(name));
        return lung.with(lung.settings().with(wanted));
    }

    private static Figure figure(Recording recording, Transient closure, List<Signal> pulse) throws LungbenchException {
        Span span = closure.span();
        Signal times = recording.times().slice(span.from(), span.to());
        return new Figure(
                "Occlusion near " + Numbers.moment(times.get(0) + Transient.LEAD),
                new Field("time", Unit.TIME),
                new Figure.Panel(
                        "pressure",
                        Unit.PRESSURE,
                        new Figure.Series(
                                "measured",
                                Figure.Style.LINE,
                                times,
                                recording.pressure().slice(span.from(), span.to())),
                        new Figure.Series(
                                "model",
                                Figure.Style.DASHED,
                                times,
                                closure.fitted(closure.compare(pulse).get(0)))));
    }
}
