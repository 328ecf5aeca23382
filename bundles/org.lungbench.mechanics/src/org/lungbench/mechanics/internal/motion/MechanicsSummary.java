package org.lungbench.mechanics.internal.motion;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.breaths.Breath;
import org.lungbench.core.quality.Delay;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Range;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.mechanics.internal.BreathAnalysis;

/** Fits the breaths of each piece of a recording, and summarises their rows. */
final class MechanicsSummary implements BreathAnalysis.Summary {
    private static final Range ROHRER = Range.any(Unit.of("Pa·s²/L²"));

    /** The work that the measured pressure does is negative where the subject pulls it below zero. */
    private static final Range WORK = Range.any(Unit.of("Pa·L"));

    private static final Range POWER = Range.any(Unit.of("Pa·L/s"));

    /** A delay is known to about a fifth, so a correction of this part of the resistance leaves a tenth open. */
    private static final double LARGE_CORRECTION = 0.5;

    private final Settings settings;
    private final Result.Builder result;
    private final List<FittedBreath> all = new ArrayList<>();

    private final Signal.Builder delays = new Signal.Builder();
    private boolean hasAirway;
    private boolean hasOesophagus;

    MechanicsSummary(Settings settings, Result.Builder result) {
        this.settings = settings;
        this.result = result;
    }

    @Override
    public void add(BreathAnalysis.Part part) throws LungbenchException {
        Recording recording = part.recording();
        BreathFitter fitter = new BreathFitter(part, settings, result);
        delays.add(settings.get(Delay.FLOW).isNaN() ? Math.abs(fitter.delay()) / recording.rate() : 0);
        hasAirway = fitter.hasAirwayPressure();
        hasOesophagus = fitter.hasOesophagealPressure();
        List<FittedBreath> own = part.own(fitter.fitAll(), FittedBreath::breath);
        if (!own.isEmpty() && part.pieces().mayDraw()) {
            MechanicsFigures figures = new MechanicsFigures(recording, fitter);
            if (part.pieces().isWhole()) {
                figures.addOverview(result, own);
            }
            figures.addDetails(result, own);
        }
        for (FittedBreath each : own) {
            Row.Builder row = Row.builder()
                    .number("time", Range.TIME, recording.time(each.breath().start()));
            addMedians(row, List.of(each), List.of(each));
            result.row(row.flag("triggered", each.triggered()).verdict(each.rejections()));
        }
        all.addAll(own);
    }

    @Override
    public void finish(Recording whole, double offset) {
        List<FittedBreath> accepted =
                all.stream().filter(FittedBreath::isAccepted).toList();
        Row.Builder summary = result.summary();
        addMedians(summary, accepted, all);
        double work = 0;
        long samples = 0;
        for (FittedBreath each : all) {
            if (each.breath().followed() && !Double.isNaN(each.work())) {
                work += each.work();
                samples += each.breath().span().length();
            }
        }
        summary.number("mechanical_power", POWER, whole.rate() * work / samples)
                .count("triggered", all.stream().filter(FittedBreath::triggered).count())
                .count("accepted", accepted.size())
                .count("rejected", all.size() - accepted.size());
        explainRejections(accepted.size());
        if (accepted.stream().anyMatch(each -> Double.isNaN(each.resistance()))) {
            result.warn(
                    Cause.DELAY,
                    "Some breaths give a negative resistance, which is left out; the flow may be recorded late.",
                    Remedy.state(Delay.FLOW, "corrects that"));
        }
        // A delay moves the fitted resistance by itself times the elastance.
        double correction =
                delays.build().median() / Signal.medianOf(accepted, each -> each.resistance() * each.compliance());
        if (correction > LARGE_CORRECTION) {
            result.warn(
                    Cause.DELAY,
                    "Correcting the delay has changed the resistance by " + Numbers.percent(correction)
                            + " of its value, so a small error in the delay biases it."
                            + " A recording of a known resistor shows the true delay.",
                    Remedy.state(Delay.FLOW, "states it"));
        }
        checkAssumptions(accepted);
    }

    /** Adds the whole system's values over some passive breaths, and those that hold under effort over any. */
    private void addMedians(Row.Builder row, List<FittedBreath> passive, List<FittedBreath> any) {
        long negative =
                passive.stream().filter(each -> Double.isNaN(each.resistance())).count();
        double resistance = Signal.medianOf(passive, FittedBreath::resistance);
        row.number("resistance", Range.RESISTANCE, 2 * negative < passive.size() ? resistance : Double.NaN)
                .number("compliance", Range.COMPLIANCE, Signal.medianOf(passive, FittedBreath::compliance));
        if (settings.get(BreathFitter.FLOW_DEPENDENT)) {
            row.number("k1", Range.SIGNED_RESISTANCE, median(passive, EquationOfMotion::linear))
                    .number("k2", ROHRER, median(passive, EquationOfMotion::quadratic));
        }
        List<EquationOfMotion> fits =
                passive.stream().flatMap(each -> each.fit().stream()).toList();
        row.number("baseline_pressure", Range.PRESSURE, median(passive, EquationOfMotion::baseline))
                .number("r_squared", Range.R_SQUARED, Signal.medianOf(fits, EquationOfMotion::rSquared))
                .number("rms_residual", Range.PRESSURE, Signal.medianOf(fits, EquationOfMotion::rms));
        if (hasOesophagus) {
            row.number("lung_resistance", Range.RESISTANCE, Signal.medianOf(any, FittedBreath::lungResistance))
                    .number("lung_compliance", Range.COMPLIANCE, Signal.medianOf(any, FittedBreath::lungCompliance));
        }
        row.number("inspiratory_work", WORK, Signal.medianOf(any, FittedBreath::work));
    }

    private static double median(List<FittedBreath> some, ToDoubleFunction<EquationOfMotion> part) {
        return Signal.medianOf(some, each -> each.value(part));
    }

    private void explainRejections(int accepted) {
        List<Finding> rejections =
                all.stream().flatMap(each -> each.rejections().stream()).toList();
        boolean lungFits = all.stream().anyMatch(each -> each.lung().isPresent());
        boolean drivenWithEffort = all.stream().anyMatch(each -> each.effort() && !Double.isNaN(each.work()));
        if (!hasAirway) {
            result.add(Finding.note(
                    Cause.CHANNEL,
                    "There is no airway pressure, so it is taken as constant, and lung_resistance"
                            + " includes that of the apparatus."));
        }
        if (hasOesophagus && !lungFits) {
            String text = "The airway less the oesophageal pressure follows the equation of motion in no"
                    + " breath; check the balloon, and the sign of flow.";
            result.add(Finding.withheld(Cause.POOR_FIT, text).or(Cause.SIGN));
        }
        if (accepted == 0 && !lungFits) {
            Finding why = BreathAnalysis.allRejected(
                    "no breath follows the equation of motion, which needs sound signals, and a passive lung that the"
                            + " measured pressure drives",
                    rejections,
                    drivenWithEffort ? "; under effort, only an oesophageal pressure gives sound values" : "");
            result.fail(why);
        } else if (accepted == 0 && hasAirway) {
            result.add(BreathAnalysis.allRejected(
                    "No breath is passive", rejections, ", so only the lung's own values are given."));
        } else if (accepted > 0 && 2 * accepted < all.size()) {
            Finding most = BreathAnalysis.allRejected(
                    "Most breaths were rejected",
                    rejections,
                    ". If the subject makes efforts, weaker ones bias the accepted breaths too.");
            result.add(
                    Finding.warning(most.cause(), most.text()).or(most.causes().toArray(Cause[]::new)));
        }
    }

    /** Reports the signs that the accepted breaths break an assumption of the equation. */
    private void checkAssumptions(List<FittedBreath> accepted) {
        double departure = Signal.medianOf(accepted, FittedBreath::departure);
        long keptEfforts = accepted.stream().filter(FittedBreath::effort).count();
        List<Breath> breaths = all.stream().map(FittedBreath::breath).toList();
        if (keptEfforts > 0) {
            result.warn(
                    Cause.EFFORT,
                    "An effort was found in " + Numbers.count(keptEfforts, "accepted breath")
                            + ", where it biases resistance and compliance, even if the fit is good.");
        } else if (departure > BreathFitter.DOUBTFUL) {
            String text = "The pressure departs from that of a passive lung by " + Numbers.percent(departure)
                    + " of its range in the usual breath. A weak effort, a leak or a lung that"
                    + " is not linear does that, and biases the values.";
            result.add(Finding.warning(Cause.EFFORT, text).or(Cause.LEAK));
        } else if (!accepted.isEmpty() && !hasOesophagus && Trigger.isIrregular(breaths)) {
            result.warn(
                    Cause.EFFORT,
                    "The breaths come at no fixed rate, so the patient may be starting them. A smooth"
                            + " effort then biases resistance and compliance, even if the fit is good;"
                            + " an oesophageal pressure shows it.");
        }
        double added = median(accepted, EquationOfMotion::expiratory);
        if (Math.abs(added) > 0) {
            double inspiratory = median(accepted, EquationOfMotion::linear);
            result.add(Finding.note(
                    Cause.of("expiratory resistance"),
                    "The resistance is " + Unit.RESISTANCE.format(inspiratory) + " in inspiration and "
                            + Unit.RESISTANCE.format(inspiratory + added)
                            + " in expiration, so each phase was fitted with its own. The reported"
                            + " resistance dissipates the same energy as both."));
        }
    }
}
