package org.lungbench.mechanics.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.analysis.Exclusions;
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

/** Resistance and compliance of each breath of a passive, ventilated lung, from the equation of motion. */
public final class MechanicsAnalysis extends BreathAnalysis {
    private static final Setting<Boolean> FLOW_DEPENDENT =
            Setting.flag("flow_dependent", false, "Add Rohrer's term K2·Q·|Q| to the resistance");
    private static final Setting<Double> FLOW_DELAY = Setting.number(
            "flow_delay", Unit.TIME, 0, -0.5, 0.5, "How much later the flow is recorded than the pressure");
    private static final Setting<Double> MIN_R_SQUARED =
            Setting.number("min_r_squared", Unit.NONE, 0.8, 0, 1, "Reject a breath whose fit explains less");
    private static final Unit ROHRER = Unit.of("Pa·s²/L²");
    private static final int BREATHS_FOR_DELAY = 7;
    private static final double LONGEST_DELAY = 0.2;
    /** Drawing the fit of every breath of a long recording would double its memory. */
    private static final int BREATHS_DRAWN = 200;

    private record Fitted(Breath breath, Optional<EquationOfMotion> fit, String reason) {
        double value(ToDoubleFunction<EquationOfMotion> part) {
            return reason.isEmpty() ? part.applyAsDouble(fit.orElseThrow()) : Double.NaN;
        }

        double resistance() {
            return value(each -> each.resistance() > 0 ? each.resistance() : Double.NaN);
        }

        double compliance() {
            return value(each -> 1 / each.elastance());
        }
    }

    public MechanicsAnalysis() {
        super(FLOW_DEPENDENT, FLOW_DELAY, MIN_R_SQUARED, Exclusions.SETTING);
    }

    @Override
    void measure(Recording recording, Breathing breathing, Settings values, Result.Builder result)
            throws LungbenchException {
        Fitter fitter = new Fitter(recording, recording.pressure(), breathing, values.get(FLOW_DEPENDENT));
        double delay = values.get(FLOW_DELAY);
        Exclusions exclusions = Exclusions.of(values);
        List<Fitted> all = new ArrayList<>();
        for (Breath breath : breathing.breaths()) {
            Optional<EquationOfMotion> fit = fitter.fit(breath, delay);
            Fitted fitted = new Fitted(
                    breath,
                    fit,
                    exclusions.covers(recording.time(breath.start()))
                            ? Exclusions.REASON
                            : reason(recording, breath, fit, values.get(MIN_R_SQUARED)));
            all.add(fitted);
            result.row(numbers(
                            Row.builder().number("time", Unit.TIME, recording.time(breath.start())),
                            List.of(fitted),
                            fitter.flowDependent())
                    .flag("accepted", fitted.reason().isEmpty())
                    .text("reason", fitted.reason()));
        }
        List<Fitted> accepted =
                all.stream().filter(each -> each.reason().isEmpty()).toList();
        numbers(result.summary(), accepted, fitter.flowDependent())
                .count("accepted", accepted.size())
                .count("rejected", all.size() - accepted.size());
        if (accepted.isEmpty()) {
            result.fail("no breath follows the equation of motion, which needs a passive lung that the"
                    + " measured pressure drives");
        } else if (2 * accepted.size() < all.size()) {
            result.warn("Most breaths do not follow the equation of motion; if the subject makes efforts, they"
                    + " bias the others too.");
        }
        if (accepted.stream().anyMatch(each -> Double.isNaN(each.resistance()))) {
            result.warn("Some breaths give a negative resistance, which is left out; the flow may be recorded"
                    + " late (--set flow_delay).");
        }
        warnOfDelay(fitter, accepted.stream().map(Fitted::breath).toList(), delay, result);
        draw(fitter, all, delay, result);
    }

    private static String reason(Recording recording, Breath breath, Optional<EquationOfMotion> fit, double least) {
        if (recording.isClipped(breath.span())) {
            return "clipping: a signal is at the limit of its sensor";
        }
        if (fit.isEmpty()) {
            return "no fit: samples are missing, or too few, or the pressure is constant";
        }
        if (fit.get().rSquared() < least) {
            return "poor fit: r² is " + Numbers.brief(Math.round(fit.get().rSquared() * 100) / 100.0);
        }
        // With a spontaneous breath through an open apparatus, the pressure is all resistive and has the wrong sign.
        boolean driven =
                fit.get().elastance() * breath.inspiredVolume() > 2 * fit.get().rms()
                        && fit.get().resistance() > -0.1 * fit.get().elastance();
        return driven ? "" : "not passive: the pressure does not rise with volume and flow";
    }

    /** Adds the medians over some breaths; over one breath, those are its own values. */
    private static Row.Builder numbers(Row.Builder row, List<Fitted> some, boolean flowDependent) {
        double resistance = some.stream().filter(each -> each.resistance() > 0).count() * 2 > some.size()
                ? median(some, Fitted::resistance)
                : Double.NaN;
        row.number("resistance", Unit.RESISTANCE, resistance)
                .number("compliance", Unit.COMPLIANCE, median(some, Fitted::compliance));
        if (flowDependent) {
            row.number("k1", Unit.RESISTANCE, median(some, each -> each.value(EquationOfMotion::linear)))
                    .number("k2", ROHRER, median(some, each -> each.value(EquationOfMotion::quadratic)));
        }
        return row.number(
                        "baseline_pressure",
                        Unit.PRESSURE,
                        median(some, each -> each.value(EquationOfMotion::baseline)))
                .number(
                        "r_squared",
                        Unit.NONE,
                        median(
                                some,
                                each -> each.fit()
                                        .map(EquationOfMotion::rSquared)
                                        .orElse(Double.NaN)))
                .number(
                        "rms_residual",
                        Unit.PRESSURE,
                        median(
                                some,
                                each -> each.fit().map(EquationOfMotion::rms).orElse(Double.NaN)));
    }

    /**
     * A delay d between the channels changes the resistance by about E·d, and shows as a shift that fits much better.
     */
    private static void warnOfDelay(Fitter fitter, List<Breath> accepted, double delay, Result.Builder result) {
        int count = Math.min(BREATHS_FOR_DELAY, accepted.size());
        List<Breath> some = IntStream.range(0, count)
                .mapToObj(i -> accepted.get((2 * i + 1) * accepted.size() / (2 * count)))
                .toList();
        DoubleUnaryOperator misfit = shift -> median(
                some,
                breath -> fitter.fit(breath, shift).map(EquationOfMotion::rms).orElse(Double.NaN));
        double present = misfit.applyAsDouble(delay);
        double best = delay;
        double least = present;
        for (int step = -20; step <= 20; step++) {
            double shift = step * LONGEST_DELAY / 20;
            double rms = misfit.applyAsDouble(shift);
            if (rms < least) {
                best = shift;
                least = rms;
            }
        }
        if (least < 0.8 * present && Math.abs(best - delay) > 0.015) {
            long ms = Math.round(1000 * best);
            result.warn("The flow seems to " + (ms > 0 ? "lag" : "lead") + " the pressure by " + Math.abs(ms)
                    + " ms. Such a delay biases the resistance; --set flow_delay=" + ms + "ms corrects for it.");
        }
    }

    private static void draw(Fitter fitter, List<Fitted> all, double delay, Result.Builder result) {
        Recording recording = fitter.recording();
        Signal starts = each(all, each -> recording.time(each.breath().start()));
        result.figure(new Figure(
                "Mechanics of each breath",
                TIME,
                new Figure.Panel(
                        "resistance",
                        Unit.RESISTANCE,
                        new Figure.Series("resistance", Figure.Style.POINTS, starts, each(all, Fitted::resistance))),
                new Figure.Panel(
                        "compliance",
                        Unit.COMPLIANCE,
                        new Figure.Series("compliance", Figure.Style.POINTS, starts, each(all, Fitted::compliance)))));
        for (int row = 0; row < Math.min(BREATHS_DRAWN, all.size()); row++) {
            Span span = all.get(row).breath().span();
            Optional<EquationOfMotion> fit = all.get(row).fit();
            if (fit.isPresent()) {
                Signal flow = fitter.breathing().flow(span);
                Signal volume = fitter.breathing().volume(span);
                Signal times = recording.times().slice(span.from(), span.to());
                result.figure(new Figure(
                                "Breath at " + Numbers.moment(starts.get(row)),
                                TIME,
                                new Figure.Panel(
                                        "pressure",
                                        Unit.PRESSURE,
                                        new Figure.Series(
                                                "measured", Figure.Style.LINE, times, fitter.pressure(span, delay)),
                                        new Figure.Series(
                                                "fitted",
                                                Figure.Style.DASHED,
                                                times,
                                                Signal.generate(
                                                        span.length(),
                                                        i -> fit.get().pressure(flow.get(i), volume.get(i))))))
                        .forRow(row));
            }
        }
    }

    private record Fitter(Recording recording, Signal measured, Breathing breathing, boolean flowDependent) {
        Optional<EquationOfMotion> fit(Breath breath, double delay) {
            Span span = breath.span();
            return EquationOfMotion.fit(
                    pressure(span, delay), breathing.flow(span), breathing.volume(span), flowDependent);
        }

        /** The pressure that belongs to the flow of a span. */
        Signal pressure(Span span, double delay) {
            return delay == 0
                    ? measured.slice(span.from(), span.to())
                    : Signal.generate(span.length(), i -> {
                        double at =
                                Math.max(0, Math.min(measured.size() - 1, span.from() + i - delay * recording.rate()));
                        int before = Math.min(measured.size() - 2, (int) at);
                        return measured.get(before) + (at - before) * (measured.get(before + 1) - measured.get(before));
                    });
        }
    }
}
