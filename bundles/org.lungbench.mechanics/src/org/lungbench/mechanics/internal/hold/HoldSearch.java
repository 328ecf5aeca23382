package org.lungbench.mechanics.internal.hold;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.lungbench.core.UsageException;
import org.lungbench.core.analysis.Exclusions;
import org.lungbench.core.breaths.Breath;
import org.lungbench.core.breaths.Breathing;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.mechanics.internal.BreathAnalysis;

/** Finds the holds of a recording at both ends of the breath, and judges them. */
final class HoldSearch {
    /** A hold of an adult lasts at least this long, in s. */
    private static final double SHORTEST = 0.25;

    static final Setting<Double> MIN_DURATION = Setting.number(
            "min_duration",
            Unit.TIME,
            Double.NaN,
            0.005,
            30,
            "Shortest pause that counts as a hold; auto is 0.25 s, or a third of a shorter inspiration");
    static final Setting<Double> MAX_DRIFT = Setting.number(
            "max_drift",
            Unit.FREQUENCY,
            0.3,
            0,
            100,
            "Reject a plateau that still moves by more than this part of the driving pressure a second");

    /** A pause with less pressure above PEEP, in Pa, is a subject holding the breath. */
    private static final double LEAST_DRIVING_PRESSURE = 50;

    /** A breath is stacked if the one before it let out under this part of what is usual. */
    private static final double STACKED = 0.7;

    /** An end-expiratory hold serves another breath whose remaining flow is the same within this part. */
    private static final double ALIKE = 0.2;

    /** A leak may keep up this part of the peak flow in a pause. */
    private static final double LEAKING = 0.25;

    /**
     * An end-expiratory hold.
     *
     * @param breath whose expiration it ends
     * @param end that expiration
     * @param rejections why it does not count
     */
    record Expiratory(Breath breath, EndExpiration end, EndExpiration.Pause pause, List<Finding> rejections) {
        double totalPeep() {
            return rejections.isEmpty() ? pause.pressure() : Double.NaN;
        }
    }

    private final Recording recording;
    private final Signal pressure;
    private final Breathing breathing;
    private final Exclusions exclusions;
    private final double maxDrift;
    private final double scale;
    private final double shortest;
    private final double usualExpired;
    private final List<Optional<EndExpiration>> ends = new ArrayList<>();
    private final List<Expiratory> expiratory = new ArrayList<>();

    /** Takes a pressure that is aligned with the flow. */
    HoldSearch(Recording recording, Signal pressure, Breathing breathing, Settings settings) throws UsageException {
        this.recording = recording;
        this.breathing = breathing;
        this.pressure = pressure;
        exclusions = Exclusions.of(settings);
        maxDrift = settings.get(MAX_DRIFT);
        List<Breath> breaths = breathing.breaths();
        double inspiration = Signal.medianOf(breaths, each -> each.inspirationEnd() - each.start()) / recording.rate();
        scale = inspiration < 3 * SHORTEST ? inspiration / (3 * SHORTEST) : 1;
        shortest = settings.get(MIN_DURATION).isNaN() ? scale * SHORTEST : settings.get(MIN_DURATION);
        usualExpired = Signal.of(breaths, HoldSearch::expiredPart).quantile(0.75);
        for (Breath breath : breaths) {
            Optional<EndExpiration> end = end(new Span(breath.expirationStart(), breath.end()), breath);
            ends.add(end);
            end.flatMap(EndExpiration::hold)
                    .ifPresent(
                            pause -> expiratory.add(new Expiratory(breath, end.get(), pause, fault(end.get(), pause))));
        }
    }

    private Optional<EndExpiration> end(Span span, Breath breath) {
        return EndExpiration.of(recording, pressure, breathing, span, breath, shortest);
    }

    private static double expiredPart(Breath breath) {
        return breath.expiredVolume() / breath.inspiredVolume();
    }

    /** Returns the least duration of a hold, in s. */
    double shortest() {
        return shortest;
    }

    List<Expiratory> expiratory() {
        return expiratory;
    }

    List<MeasuredHold> inspiratory() {
        List<MeasuredHold> all = new ArrayList<>();
        for (int k = 0; k < ends.size(); k++) {
            int index = k;
            Hold.of(recording, pressure, breathing, breathing.breaths().get(k), shortest, scale, Hold.STILL)
                    .map(hold -> measure(hold, index))
                    .filter(each -> !(each.hold().plateau() - each.peep() < LEAST_DRIVING_PRESSURE))
                    .ifPresent(all::add);
        }
        return all;
    }

    /** Counts the inspirations that would end in a hold, but for a flow that goes on. */
    long leaking(List<Breath> breaths) {
        return breaths.stream()
                .flatMap(breath -> Hold.of(recording, pressure, breathing, breath, shortest, scale, LEAKING).stream())
                .filter(Hold::abrupt)
                .count();
    }

    private MeasuredHold measure(Hold hold, int index) {
        Breath breath = hold.breath();
        boolean follows = index > 0 && breathing.breaths().get(index - 1).followed();
        boolean stacked =
                follows && expiredPart(breathing.breaths().get(index - 1)) < STACKED * Math.min(1, usualExpired);
        // The pressure before a stacked breath has not fallen to PEEP.
        Optional<EndExpiration> before =
                stacked ? ends.get(index) : follows ? ends.get(index - 1) : end(leadIn(breath), breath);
        double peep = before.map(EndExpiration::peep).orElse(Double.NaN);
        double held = before.map(end -> heldPressure(end, breath.start())).orElse(Double.NaN);
        boolean estimated =
                Double.isNaN(held) && before.filter(end -> end.flow() > 0).isPresent();
        double total =
                Double.isNaN(held) ? before.map(end -> estimate(end, hold)).orElse(Double.NaN) : held;
        return new MeasuredHold(
                hold,
                peep,
                total,
                estimated,
                breath.inspiredVolume() * recording.rate() / (hold.span().from() - breath.start()),
                fault(hold, peep, stacked));
    }

    /** The samples before a breath that follows no whole breath, back to a gap or the start of the recording. */
    private Span leadIn(Breath breath) {
        int from = breath.start();
        while (from > Math.max(0, breath.start() - (breath.end() - breath.expirationStart()))
                && !Double.isNaN(breathing.flow(new Span(from - 1, from)).get(0) + pressure.get(from - 1))) {
            from--;
        }
        return new Span(from, breath.start());
    }

    /** The pressure of the nearest sound hold that ends an expiration like this one, or NaN. */
    private double heldPressure(EndExpiration end, int sample) {
        return expiratory.stream()
                .filter(each -> each.rejections().isEmpty() && each.end().isLike(end, ALIKE))
                .min(Comparator.comparingInt(
                        each -> Math.abs(each.pause().span().to() - sample)))
                .map(Expiratory::totalPeep)
                .orElse(Double.NaN);
    }

    /** The trapped and the inspired volume share the pressure between rest and the plateau in proportion. */
    private static double estimate(EndExpiration end, Hold hold) {
        double share = end.trapped() / (end.trapped() + hold.breath().inspiredVolume());
        return Math.max(end.peep(), end.restingPressure() + share * (hold.plateau() - end.restingPressure()));
    }

    private List<Finding> fault(Hold hold, double peep, boolean stacked) {
        // The faster a subject breathes, the faster its tissue relaxes.
        double drift = scale * hold.lateSlope() / (hold.plateau() - peep);
        List<Finding> unusable = unusable(
                hold.span().from(), new Span(hold.breath().start(), hold.span().to()));
        if (!unusable.isEmpty()) {
            return unusable;
        } else if (stacked) {
            return List.of(Finding.rejected(
                    Cause.of("stacked breath"),
                    "the one before was not let out, so the lung holds more than this breath's volume"));
        } else if (Double.isNaN(drift + hold.first())) {
            return List.of(
                    Finding.rejected(Cause.CUT_OFF, "pressure samples are missing, in it or in the expiration before"));
        } else if (Math.abs(drift) > maxDrift && Math.abs(hold.lateSlope()) < Hold.BY_CHANCE * hold.slopeError()) {
            return List.of(Finding.rejected(Cause.NOISE, "no plateau", "noise hides whether the pressure is steady"));
        } else if (drift > maxDrift) {
            return List.of(noPlateau(Cause.EFFORT, "rises, as with an effort"));
        }
        return drift < -maxDrift
                ? List.of(noPlateau(Cause.LEAK, "falls, as with a leak or an effort")
                        .or(Cause.EFFORT))
                : List.of();
    }

    private List<Finding> fault(EndExpiration end, EndExpiration.Pause pause) {
        List<Finding> unusable = unusable(pause.span().from(), pause.span());
        return unusable.isEmpty()
                        && pause.swing() > Math.max(LEAST_DRIVING_PRESSURE, (pause.pressure() - end.peep()) / 4)
                ? List.of(noPlateau(Cause.EFFORT, "moves, as with an effort or a leak")
                        .or(Cause.LEAK))
                : unusable;
    }

    private static Finding noPlateau(Cause cause, String movement) {
        return Finding.rejected(cause, "no plateau", "the pressure still " + movement);
    }

    private List<Finding> unusable(int start, Span span) {
        return BreathAnalysis.unusable(recording, exclusions, recording.time(start), span);
    }
}
