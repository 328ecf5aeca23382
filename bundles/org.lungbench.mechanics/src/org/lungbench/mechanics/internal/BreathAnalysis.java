package org.lungbench.mechanics.internal;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.analysis.Combination;
import org.lungbench.core.analysis.Exclusions;
import org.lungbench.core.breaths.Breath;
import org.lungbench.core.breaths.Breathing;
import org.lungbench.core.quality.Clipping;
import org.lungbench.core.quality.Delay;
import org.lungbench.core.quality.DelayEstimate;
import org.lungbench.core.quality.Offset;
import org.lungbench.core.recording.Pieces;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.result.Result;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;

/** What the analyses of this bundle share: they find the breaths first, and fail in the same words without any. */
public abstract class BreathAnalysis implements Analysis {
    public static final Field TIME = new Field("time", Unit.TIME);
    /**
     * End-expiratory pressure is the median over this time before the next breath, or a third of a shorter expiration.
     */
    private static final double PEEP_WINDOW = 0.15;

    /** An offset is mentioned from this part of the mean inspiratory flow, and volumes that differ by this part. */
    private static final double NOTABLE_OFFSET = 0.02;

    private static final double NOTABLE_IMBALANCE = 0.1;
    /** A leak reads as an inspiratory offset, but is not steady. So such an offset is warned of from this part on. */
    private static final double NOTABLE_LEAK = 0.04;
    /** A delay is mentioned from this time on, in s, or from this part of a breath. */
    private static final double NOTABLE_DELAY = 0.004;

    private static final double NOTABLE_DELAY_PART = 0.002;

    /**
     * One piece of a recording.
     *
     * @param breathing all its breaths, with those in its overlap
     * @param own the run of those that this piece reports
     */
    public record Part(Pieces pieces, Breathing breathing, List<Breath> own) {
        public Recording recording() {
            return pieces.recording();
        }

        /** Settles the delay of its flow against a pressure that drives it, and returns that in samples. */
        public double delay(Signal pressure, Settings settings, Result.Builder result) {
            double length =
                    Signal.medianOf(breathing.breaths(), each -> each.span().length()) / breathing.rate();
            Delay delay = Delay.settle(
                    "flow",
                    Delay.FLOW,
                    settings,
                    Math.min(NOTABLE_DELAY, NOTABLE_DELAY_PART * length),
                    assumed -> DelayEstimate.byEquationOfMotion(pressure, breathing, assumed));
            delay.finding().ifPresent(result::add);
            return delay.seconds() * breathing.rate();
        }

        /** Picks what belongs to the breaths that this piece reports. */
        public <T> List<T> own(List<T> found, Function<T, Breath> breath) {
            Set<Breath> reported = new HashSet<>(own);
            return found.stream()
                    .filter(each -> reported.contains(breath.apply(each)))
                    .toList();
        }
    }

    /** What an analysis has found so far. It keeps no samples, so that a recording may be of any length. */
    public interface Summary {
        /** Adds the rows and figures of one piece, which may have no breaths. */
        void add(Part part) throws LungbenchException;

        /** Adds the summary and the warnings. Takes the usual offset of the flow, in L/s. */
        void finish(Recording whole, double offset) throws LungbenchException;
    }

    private final String rows;
    private final BiFunction<Settings, Result.Builder, Summary> start;
    private final List<Setting<?>> settings;

    /** Takes the word for its rows, and what starts the work on one recording. */
    protected BreathAnalysis(String rows, BiFunction<Settings, Result.Builder, Summary> start, Setting<?>... own) {
        this.rows = rows;
        this.start = start;
        settings = Stream.concat(Stream.of(own), Breathing.SETTINGS.stream()).toList();
    }

    @Override
    public final Combination combination() {
        return Combination.pooledMedian(rows);
    }

    @Override
    public final List<Setting<?>> settings() {
        return settings;
    }

    @Override
    public final void analyze(Recording recording, Settings values, Result.Builder result, Progress progress)
            throws LungbenchException {
        Summary summary = start.apply(values, result);
        Signal.Builder offsets = new Signal.Builder();
        Signal.Builder meanFlows = new Signal.Builder();
        Signal.Builder balances = new Signal.Builder();
        for (Pieces pieces = new Pieces(recording, progress); pieces.next(); ) {
            Breathing breathing = Breathing.of(pieces.recording(), values);
            List<Breath> own = pieces.own(breathing.breaths(), Breath::span);
            summary.add(new Part(pieces, breathing, own));
            for (Breath breath : own) {
                offsets.add(breathing.offset(breath.start()));
                meanFlows.add(breath.inspiredVolume() * recording.rate() / (breath.inspirationEnd() - breath.start()));
                balances.add(breath.expiredVolume() / breath.inspiredVolume());
            }
        }
        int count = offsets.size();
        double offset = offsets.build().median();
        summary.finish(recording, offset);
        if (count == 0) {
            String text = "no breath was found: the flow has no whole inspiration that stands out from its"
                    + " noise and is followed by an expiration";
            result.fail(Finding.withheld(Cause.TOO_FEW, text).or(Cause.NOISE));
            return;
        }
        double part =
                values.get(Offset.FLOW).isNaN() ? offset / meanFlows.build().median() : 0;
        if (part > NOTABLE_LEAK) {
            String text = "An offset or steady leak of " + Unit.FLOW.format(offset)
                    + " was taken off the flow. That is " + Numbers.percent(part)
                    + " of the inspiratory flow, and if it is a leak, volumes are biased.";
            result.add(Finding.warning(Cause.LEAK, text, Remedy.set(Offset.FLOW, 0, "keeps it"))
                    .or(Cause.OFFSET));
        } else if (Math.abs(part) > NOTABLE_OFFSET) {
            result.add(Offset.corrected(offset, ""));
        }
        double imbalance = balances.build().median() - 1;
        if (Math.abs(imbalance) > NOTABLE_IMBALANCE && count > 2) {
            String text = "The expired volume is " + Math.round(100 * Math.abs(imbalance)) + " % "
                    + (imbalance < 0 ? "below" : "above")
                    + " the inspired, which points to a leak, an offset or an uneven flow calibration.";
            result.add(Finding.warning(Cause.LEAK, text).or(Cause.OFFSET));
        }
    }

    /** Returns what the title of a row's figure ends in. */
    public static String inTitle(List<Finding> rejections) {
        return rejections.isEmpty() ? "" : ", rejected (" + rejections.get(0).cause() + ")";
    }

    /** Rejects a row that the user has excluded by its time in s, or whose samples are clipped. */
    public static List<Finding> unusable(Recording recording, Exclusions exclusions, double time, Span span) {
        if (exclusions.covers(time)) {
            return List.of(Exclusions.REJECTION);
        }
        return recording.isClipped(span) ? List.of(Clipping.REJECTION) : List.of();
    }

    /** Says why values are withheld, with the causes of some rejections between two texts, the most frequent first. */
    public static Finding allRejected(String before, List<Finding> rejections, String after) {
        List<Cause> all = rejections.stream().map(Finding::cause).toList();
        Cause[] causes = all.stream()
                .distinct()
                .sorted(Comparator.comparingInt(each -> -Collections.frequency(all, each)))
                .toArray(Cause[]::new);
        String text = before + " (" + Finding.counted(rejections.stream()) + ")" + after;
        return Finding.withheld(all.isEmpty() ? Cause.TOO_FEW : causes[0], text).or(causes);
    }

    /** Returns the pressure in the last moments before a sample, which should end an expiration of some length. */
    public static double endExpiratory(Recording recording, Signal pressure, int end, int expirationLength) {
        int length = Math.max(1, Math.min(recording.samplesIn(PEEP_WINDOW), expirationLength / 3));
        return pressure.slice(Math.max(0, end - length), end).median();
    }

    public static Figure.Series trace(String name, Recording recording, Signal signal, Span span) {
        return new Figure.Series(name, Figure.Style.LINE, recording.times().slice(span), signal.slice(span));
    }

    public static <T> Figure.Series points(String name, Signal times, List<T> items, ToDoubleFunction<T> value) {
        return new Figure.Series(name, Figure.Style.POINTS, times, Signal.of(items, value));
    }
}
