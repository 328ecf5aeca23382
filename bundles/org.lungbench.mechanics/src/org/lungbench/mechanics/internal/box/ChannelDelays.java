package org.lungbench.mechanics.internal.box;

import java.util.List;
import java.util.stream.IntStream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.breaths.Breathing;
import org.lungbench.core.quality.Delay;
import org.lungbench.core.quality.DelayEstimate;
import org.lungbench.core.recording.Channel;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Range;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;

/** Times the flow by the pressure at the open mouth, and the box by the panting, and corrects their delays. */
final class ChannelDelays {
    static final Setting<Double> BOX_DELAY = Delay.setting("box");

    /** The signals are compared this far around a closure, in s, and in steps of the second. */
    private static final double REACH = 0.6;

    private static final double STEP = 0.01;

    /** Changes are taken over this time, in s. It keeps panting, and removes quiet breathing and drift. */
    private static final double CHANGE = 0.04;

    /** A flow that explains less of the open mouth's pressure cannot be timed by it. */
    private static final double LEAST_EXPLAINED = 0.5;

    /** A pressure of this many times the usual one is not that of the open mouth. */
    private static final double OUTLYING = 4;

    /** A delay is reported from this size on, in s. */
    private static final double NOTABLE = 0.02;

    /** The flow is compared at no more than this many samples. */
    private static final int MOST_POINTS = 6000;

    private ChannelDelays() {}

    /** Returns the mouth pressure with the flow and the box that belong to it, and reports the delays. */
    static Recording align(
            Recording recording, Channel box, Settings settings, Result.Builder result, Row.Builder delays)
            throws LungbenchException {
        double rate = recording.rate();
        Signal mouth = recording.pressure();
        Signal flow = Breathing.of(recording).flow(new Span(0, recording.size()));
        int reach = recording.samplesIn(REACH);
        List<Span> around = Panting.stillSpans(recording, flow).stream()
                .map(each -> new Span(each.from() - reach, each.to() + reach))
                .toList();
        int[] unshut = IntStream.iterate(0, i -> i < mouth.size(), i -> i + 1 + mouth.size() / MOST_POINTS)
                .filter(i -> around.stream().noneMatch(each -> i >= each.from() && i < each.to()))
                .toArray();
        // Closures that are too brief for panting still have pressures that would outweigh the open mouth's.
        Signal pressures = Signal.generate(unshut.length, k -> mouth.get(unshut[k]));
        double middle = pressures.median();
        double most = OUTLYING * pressures.map(each -> Math.abs(each - middle)).median();
        int[] open = IntStream.of(unshut)
                .filter(i -> Math.abs(mouth.get(i) - middle) < most)
                .toArray();
        int half = recording.samplesIn(CHANGE) / 2;
        Signal smoothMouth = mouth.movingMean(half);
        DelayEstimate ofFlow =
                DelayEstimate.byCorrelation(smoothMouth, flow.movingMean(half), rate, open, -1, LEAST_EXPLAINED);
        // The start and the end of the panting are included, since only they tell one cycle from the next.
        int step = recording.samplesIn(STEP);
        int[] panting = around.stream()
                .flatMapToInt(each -> IntStream.iterate(each.from(), i -> i < each.to(), i -> i + step))
                .toArray();
        Signal boxChanges = changes(box.signal().movingMean(half), half);
        DelayEstimate ofBox = DelayEstimate.byCorrelation(changes(smoothMouth, half), boxChanges, rate, panting, 0, 0);
        Delay flowDelay = Delay.settle("flow", Delay.FLOW, settings, NOTABLE, stated -> orSuspected(ofFlow, ofBox));
        Delay boxDelay = Delay.settle("box", BOX_DELAY, settings, NOTABLE, stated -> orSuspected(ofBox, ofFlow));
        flowDelay.finding().ifPresent(result::add);
        boxDelay.finding().ifPresent(result::add);
        delays.number("flow_delay", Range.TIME, ofFlow.clear() ? flowDelay.seconds() : settings.get(Delay.FLOW))
                .number("box_delay", Range.TIME, ofBox.clear() ? boxDelay.seconds() : settings.get(BOX_DELAY));
        Signal alignedBox = earlier(box.signal(), boxDelay.seconds() * rate);
        return Recording.builder(rate)
                .start(recording.time(0))
                .pressure(mouth)
                .flow(earlier(recording.flow(), flowDelay.seconds() * rate))
                .channel(new Channel(box.name(), Role.BOX, box.unit(), alignedBox))
                .build();
    }

    /** A channel that cannot be timed is suspected of the other's delay. */
    private static DelayEstimate orSuspected(DelayEstimate own, DelayEstimate other) {
        return own.clear() ? own : new DelayEstimate(other.seconds(), false);
    }

    private static Signal changes(Signal signal, int half) {
        int reach = Math.max(1, half);
        return Signal.generate(signal.size(), i -> signal.interpolate(i + reach) - signal.interpolate(i - reach));
    }

    /** Shifts by whole samples, which keeps the clipped runs. Samples from beyond the ends are missing. */
    private static Signal earlier(Signal signal, double samples) {
        int by = (int) Math.round(samples);
        int size = signal.size();
        return Signal.generate(size, i -> i + by < 0 || i + by >= size ? Double.NaN : signal.get(i + by));
    }
}
