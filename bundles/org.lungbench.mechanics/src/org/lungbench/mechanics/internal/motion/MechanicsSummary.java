package org.lungbench.mechanics.internal.motion;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.quality.Delay;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Range;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.mechanics.internal.BreathAnalysis;

/** Fits the breaths of each piece of a recording, and summarises their rows. */
final class MechanicsSummary implements BreathAnalysis.Summary {
    private static final Range ROHRER = Range.any(Unit.of("Pa·s²/L²"));

    /** The work that the measured pressure does is negative where the subject pulls it below zero. */
    private static final Range WORK = Range.any(Unit.of("Pa·L"));

    private static final Range POWER = Range.any(Unit.of("Pa·L/s"));

    private final Settings settings;
    private final Result.Builder result;
    private final MechanicsWarnings warnings = new MechanicsWarnings();

    /** The values of the whole respiratory system, which hold only in the accepted breaths. */
    private final Map<Field, ToDoubleFunction<FittedBreath>> passive = new LinkedHashMap<>();

    /** The values that hold under effort too. */
    private final Map<Field, ToDoubleFunction<FittedBreath>> underEffort = new LinkedHashMap<>();

    private boolean hasAirway;
    private boolean hasOesophagus;
    private boolean lungFits;
    private boolean drivenWithEffort;
    private double work;
    private long workSamples;

    MechanicsSummary(Settings settings, Result.Builder result) {
        this.settings = settings;
        this.result = result;
        passive.put(new Field("resistance", Range.RESISTANCE), FittedBreath::resistance);
        passive.put(new Field("compliance", Range.COMPLIANCE), FittedBreath::compliance);
        if (settings.get(BreathFitter.FLOW_DEPENDENT)) {
            passive.put(new Field("k1", Range.SIGNED_RESISTANCE), each -> each.value(EquationOfMotion::linear));
            passive.put(new Field("k2", ROHRER), each -> each.value(EquationOfMotion::quadratic));
        }
        passive.put(new Field("baseline_pressure", Range.PRESSURE), each -> each.value(EquationOfMotion::baseline));
        passive.put(
                new Field("r_squared", Range.R_SQUARED),
                each -> each.fit().map(EquationOfMotion::rSquared).orElse(Double.NaN));
        passive.put(
                new Field("rms_residual", Range.PRESSURE),
                each -> each.fit().map(EquationOfMotion::rms).orElse(Double.NaN));
    }

    @Override
    public void add(BreathAnalysis.Part part) throws LungbenchException {
        Recording recording = part.recording();
        BreathFitter fitter = new BreathFitter(part, settings, result);
        hasAirway = fitter.hasAirwayPressure();
        hasOesophagus = fitter.hasOesophagealPressure();
        if (hasOesophagus) {
            underEffort.put(new Field("lung_resistance", Range.RESISTANCE), FittedBreath::lungResistance);
            underEffort.put(new Field("lung_compliance", Range.COMPLIANCE), FittedBreath::lungCompliance);
        }
        underEffort.put(new Field("inspiratory_work", WORK), FittedBreath::work);
        List<FittedBreath> own = part.ownOf(fitter.fitAll());
        if (!own.isEmpty() && part.pieces().mayDraw()) {
            MechanicsFigures figures = new MechanicsFigures(recording, fitter);
            if (part.pieces().isWhole()) {
                figures.overview(own).ifPresent(result::figure);
            }
            figures.addDetails(result, own);
        }
        for (FittedBreath each : own) {
            Row.Builder row = Row.builder()
                    .number("time", Range.TIME, recording.time(each.breath().start()));
            for (Map<Field, ToDoubleFunction<FittedBreath>> values : List.of(passive, underEffort)) {
                values.forEach((field, value) -> row.number(field, value.applyAsDouble(each)));
            }
            result.row(row.flag("triggered", each.triggered()).verdict(each.rejections()));
            lungFits |= each.lung().isPresent();
            drivenWithEffort |= each.effort() && !Double.isNaN(each.work());
            if (each.breath().followed() && !Double.isNaN(each.work())) {
                work += each.work();
                workSamples += each.breath().span().length();
            }
        }
        warnings.add(own, fitter);
    }

    @Override
    public void finish(Recording whole, double offset) {
        List<Row> all = result.rows();
        List<Row> accepted = all.stream().filter(row -> row.is("accepted")).toList();
        long negative = accepted.stream()
                .filter(row -> Double.isNaN(row.number("resistance")))
                .count();
        for (Field field : passive.keySet()) {
            boolean withheld = field.name().equals("resistance") && 2 * negative >= accepted.size();
            result.summary().number(field, withheld ? Double.NaN : BreathAnalysis.medianOf(accepted, field.name()));
        }
        underEffort
                .keySet()
                .forEach(field -> result.summary().number(field, BreathAnalysis.medianOf(all, field.name())));
        result.summary()
                .number("mechanical_power", POWER, whole.rate() * work / workSamples)
                .count(
                        "triggered",
                        all.stream().filter(row -> row.is("triggered")).count())
                .count("accepted", accepted.size())
                .count("rejected", all.size() - accepted.size());
        explainRejections(all, accepted.size());
        if (negative > 0) {
            result.warn(
                    Cause.DELAY,
                    "Some breaths give a negative resistance, which is left out; the flow may be recorded late.",
                    Remedy.state(Delay.FLOW, "corrects that"));
        }
        warnings.warn(result);
    }

    private void explainRejections(List<Row> all, int accepted) {
        List<Finding> rejections =
                all.stream().flatMap(row -> row.findings().stream()).toList();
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
                    "no breath follows the equation of motion, which needs a passive lung that the"
                            + " measured pressure drives",
                    rejections,
                    drivenWithEffort ? "; under effort, only an oesophageal pressure gives sound values" : "");
            result.fail(new LungbenchException(why, null));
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
}
