package org.lungbench.mechanics.internal.spirometry;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.lungbench.core.UsageException;
import org.lungbench.core.analysis.Exclusions;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.reference.Subject;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Range;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.mechanics.internal.Conditions;

/** The forced expirations of a recording, measured and judged. */
public final class Blows {
    /** A blow that is accepted is warned of if it lacks this volume in L, which is the limit of repeatability. */
    private static final double NOTABLE_REMAINDER = 0.15;

    /** Our own bounds, well beyond what a human lung holds, in L, or blows, in L/s. */
    static final Range VOLUME = new Range(Unit.VOLUME, 0, 15);

    static final Range FLOW = new Range(Unit.FLOW, 0, 25);

    /** A smaller inspiration than this part of the blow only returns to quiet breathing. */
    private static final double MAXIMAL = 0.8;
    /** The signal has cut an inspiration off if it ends at over this part of the peak flow. */
    private static final double CUT_OFF = 0.5;

    private final Recording recording;
    private final List<BlowSearch.Found> all = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();
    private final Grading grading;
    private double largest;
    private double remaining;

    /** Finds them in a recording's flow without its offset. Takes the settings of BTPS, the subject and exclusions. */
    public Blows(Signal zeroed, Recording recording, Settings settings) throws UsageException {
        this.recording = recording;
        grading = new Grading(Subject.of(settings).age());
        Signal flow = Conditions.atBtps(zeroed, settings);
        Exclusions exclusions = Exclusions.of(settings);
        for (BlowSearch.Found found : new BlowSearch(flow, recording.rate()).all()) {
            BlowFaults faults = exclusions.covers(timeZero(found.blow()))
                    ? new BlowFaults(List.of(BlowFaults.Fault.spoilsAll(Exclusions.REJECTION)), false, 0)
                    : BlowFaults.of(found, flow, recording);
            if (faults.isUsable(BlowFaults.END) && found.blow().size() > largest) {
                largest = found.blow().size();
                remaining = faults.remaining();
            }
            all.add(found);
            rows.add(row(found, faults));
        }
    }

    private double timeZero(Blow blow) {
        return recording.time(blow.span().from()) + blow.zero();
    }

    /** A value that is not usable is left out. */
    private Row row(BlowSearch.Found found, BlowFaults faults) {
        Blow blow = found.blow();
        DoubleUnaryOperator fev = time -> faults.isUsable(time) ? blow.volumeAfter(time) : Double.NaN;
        double fvc = fev.applyAsDouble(BlowFaults.END);
        double fev6 = faults.ended() || blow.duration() >= BlowFaults.SIX_SECONDS ? fev.applyAsDouble(6) : Double.NaN;
        double ifBoth = Double.isNaN(fev.applyAsDouble(1) + fvc) ? Double.NaN : 1;
        boolean noEnd = faults.isSound(BlowFaults.END) && !faults.ended() && !grading.repeatsEarlier(fvc, rows);
        double inspired = Signal.of(found.before(), found.inspiredAfter(), 0).max();
        return Row.builder()
                .number("time", Range.TIME, timeZero(blow))
                .number("fev1", VOLUME, fev.applyAsDouble(1))
                .number("fvc", VOLUME, fvc)
                .number("fev1_over_fvc", Range.PART, fev.applyAsDouble(1) / fvc)
                .number("peak_flow", FLOW, blow.peakFlow())
                .number("fef25_75", FLOW, ifBoth * blow.midFlow())
                .number("fet", Range.DURATION, blow.duration())
                .number("fev0_5", VOLUME, fev.applyAsDouble(0.5))
                .number("fev0_75", VOLUME, fev.applyAsDouble(0.75))
                .number("fev6", VOLUME, fev6)
                .number("fef25", FLOW, ifBoth * blow.flowAt(0.25))
                .number("fef50", FLOW, ifBoth * blow.flowAt(0.5))
                .number("fef75", FLOW, ifBoth * blow.flowAt(0.75))
                .number("extrapolated_volume", VOLUME, blow.volumeAfter(0))
                .number("inspired_volume", VOLUME, inspired)
                .all(inspirationAfter(found, fvc))
                .flag("fev0_75_acceptable", faults.isSound(0.75))
                .flag("fev1_acceptable", faults.isSound(1))
                .flag("fvc_acceptable", faults.isSound(BlowFaults.END) && !noEnd)
                .flag("accepted", faults.isUsable(grading.timeJudged()) || !Double.isNaN(fvc))
                .reason(Stream.concat(
                                faults.reasons(), Stream.of(Grading.NO_PLATEAU).filter(reason -> noEnd))
                        .distinct()
                        .map(each -> each.during(timeZero(blow), timeZero(blow) + blow.duration()))
                        .toList())
                .build();
    }

    /** Measures the maximal inspiration that follows a blow with a usable FVC, as a blow with the other sign. */
    private static Row inspirationAfter(BlowSearch.Found found, double fvc) {
        Signal flow = found.after();
        Optional<Blow> mirrored = found.inspiredAfter() >= MAXIMAL * fvc
                ? Optional.of(Blow.of(
                        flow.map(each -> -each),
                        new Span(0, flow.size()),
                        found.blow().rate()))
                : Optional.empty();
        double peak = mirrored.map(each -> each.fineFlow().max()).orElse(Double.NaN);
        Optional<Blow> whole = mirrored.filter(each -> flow.get(flow.size() - 1) < CUT_OFF * peak);
        return Row.builder()
                .number("fivc", VOLUME, whole.map(Blow::size).orElse(Double.NaN))
                .number("fiv1", VOLUME, whole.map(each -> each.volumeAfter(1)).orElse(Double.NaN))
                .number("peak_inspiratory_flow", FLOW, peak)
                .number("fif50", FLOW, whole.map(each -> each.flowAt(0.5)).orElse(Double.NaN))
                .build();
    }

    public List<Blow> all() {
        return all.stream().map(BlowSearch.Found::blow).toList();
    }

    /** Returns the flow of the maximal inspiration after a blow, which is empty if there is none. */
    Signal inspiration(int index) {
        return rows.get(index).value("peak_inspiratory_flow").isPresent()
                ? all.get(index).after()
                : Signal.of();
    }

    public List<Row> rows() {
        return List.copyOf(rows);
    }

    /** Returns the best values and their grades. */
    public Row summary() {
        return grading.summary(rows);
    }

    /** Says why a value is missing or doubtful. */
    public void warn(Result.Builder result) {
        // A file of one blow is usually one of several, which a study grades together.
        grading.findings(rows)
                .filter(each -> rows.size() > 1 || each.cause() != Cause.TOO_FEW)
                .forEach(result::add);
        if (remaining > NOTABLE_REMAINDER) {
            result.warn(
                    BlowFaults.STOPPED_EARLY,
                    "The largest blow ends while air still flows. By its slope, about " + Unit.VOLUME.format(remaining)
                            + " more would have come, so the FVC may be too low and FEV1/FVC too high.");
        }
    }
}
