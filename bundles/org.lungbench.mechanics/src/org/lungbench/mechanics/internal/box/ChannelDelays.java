package org.lungbench.mechanics.internal.box;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.stat.regression.SimpleRegression;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.breaths.Breathing;
import org.lungbench.core.recording.Channel;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Range;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.result.Result;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;

/**
 * How much later the flow and the box's signal are recorded than the mouth pressure, in samples.
 *
 * @param flow found from the open mouth, where the pressure is the flow times the resistance of the apparatus
 * @param box found from the panting, where the box follows the mouth pressure
 * @param flowKnown false if the mouth pressure shows too little of the flow to time it
 * @param boxKnown false if there is no panting to time the box by
 */
record ChannelDelays(int flow, int box, boolean flowKnown, boolean boxKnown) {
    static final Setting<Double> FLOW_DELAY = Setting.number(
            "flow_delay",
            Unit.TIME,
            Double.NaN,
            -2,
            2,
            "How much later the flow is recorded than the mouth pressure; auto estimates it");
    static final Setting<Double> BOX_DELAY = Setting.number(
            "box_delay",
            Unit.TIME,
            Double.NaN,
            -2,
            2,
            "How much later the box is recorded than the mouth pressure; auto estimates it");

    /** The longest delay that is sought, in s, and the step of the first search. */
    private static final double LONGEST = 0.6;

    private static final double STEP = 0.01;

    /** Changes are taken over this time, in s. It keeps panting, and removes quiet breathing and drift. */
    private static final double CHANGE = 0.04;

    /** A delay must lower the unexplained variance to this part of what it is without one. */
    private static final double CLEARLY_BETTER = 0.8;

    /**
     * Periodic signals fit again a cycle later, so each second of delay counts as this much more unexplained variance.
     */
    private static final double PER_SECOND = 0.3;

    /** A flow that explains less of the open mouth's pressure cannot be timed by it. */
    private static final double LEAST_EXPLAINED = 0.5;

    /** A pressure of this many times the usual one is not that of the open mouth. */
    private static final double OUTLYING = 4;

    /** A delay is reported from this size on, in s. */
    private static final double NOTABLE = 0.02;

    /** The flow is compared at no more than this many samples. */
    private static final int MOST_POINTS = 6000;

    /** Takes each delay from its setting, or else estimates it. */
    static ChannelDelays of(Recording recording, Signal box, Settings settings) throws LungbenchException {
        double rate = recording.rate();
        Signal mouth = recording.pressure();
        Signal flow = Breathing.of(recording).flow(new Span(0, recording.size()));
        int reach = recording.samplesIn(LONGEST);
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
        Signal smoothFlow = flow.movingMean(half);
        IntToDoubleFunction flowMisfit =
                delay -> 1 - Math.pow(Math.min(0, correlation(smoothMouth, smoothFlow, open, delay)), 2);
        int flowDelay = best(flowMisfit, rate);
        boolean known = flowMisfit.applyAsDouble(flowDelay) < 1 - LEAST_EXPLAINED;
        // The start and the end of the panting are included, since only they tell one cycle from the next.
        int[] panting = around.stream()
                .flatMapToInt(
                        each -> IntStream.iterate(each.from(), i -> i < each.to(), i -> i + recording.samplesIn(STEP)))
                .toArray();
        Signal mouthChanges = changes(smoothMouth, half);
        Signal boxChanges = changes(box.movingMean(half), half);
        int boxDelay = best(delay -> 1 - Math.pow(correlation(mouthChanges, boxChanges, panting, delay), 2), rate);
        return new ChannelDelays(
                given(settings.get(FLOW_DELAY), rate, known ? flowDelay : 0),
                given(settings.get(BOX_DELAY), rate, boxDelay),
                known || !settings.get(FLOW_DELAY).isNaN(),
                !around.isEmpty() || !settings.get(BOX_DELAY).isNaN());
    }

    private static int given(double seconds, double rate, int otherwise) {
        return Double.isNaN(seconds) ? otherwise : (int) Math.round(seconds * rate);
    }

    private static Signal changes(Signal signal, int half) {
        int reach = Math.max(1, half);
        return Signal.generate(signal.size(), i -> signal.interpolate(i + reach) - signal.interpolate(i - reach));
    }

    private static int best(IntToDoubleFunction misfit, double rate) {
        int step = (int) Math.max(1, STEP * rate);
        int steps = (int) (LONGEST * rate / step);
        Comparator<Integer> byMisfit = Comparator.comparingDouble(
                delay -> misfit.applyAsDouble(delay) * (1 + PER_SECOND * Math.abs(delay) / rate));
        int rough = IntStream.rangeClosed(-steps, steps)
                .mapToObj(k -> k * step)
                .min(byMisfit)
                .orElse(0);
        int best = IntStream.range(rough - step + 1, rough + step)
                .boxed()
                .min(byMisfit)
                .orElse(0);
        return misfit.applyAsDouble(best) < CLEARLY_BETTER * misfit.applyAsDouble(0) ? best : 0;
    }

    /** Pearson's r between some samples of one signal and later ones of another, or 0 if there is none. */
    private static double correlation(Signal first, Signal second, int[] samples, int delay) {
        SimpleRegression line = new SimpleRegression();
        for (int i : samples) {
            if (Math.min(i, i + delay) >= 0
                    && Math.max(i, i + delay) < first.size()
                    && !Double.isNaN(first.get(i) + second.get(i + delay))) {
                line.addData(first.get(i), second.get(i + delay));
            }
        }
        return Double.isNaN(line.getR()) ? 0 : line.getR();
    }

    /** Returns the mouth pressure with the flow and the box that belong to it. Samples beyond the ends are missing. */
    Recording align(Recording recording, Channel boxChannel) throws LungbenchException {
        return Recording.builder(recording.rate())
                .start(recording.time(0))
                .pressure(recording.pressure())
                .flow(earlier(recording.flow(), flow))
                .channel(new Channel(boxChannel.name(), Role.BOX, boxChannel.unit(), earlier(boxChannel.signal(), box)))
                .build();
    }

    private static Signal earlier(Signal signal, int delay) {
        return Signal.generate(
                signal.size(), i -> i + delay < 0 || i + delay >= signal.size() ? Double.NaN : signal.get(i + delay));
    }

    /** Adds the delays to the summary, and warns of those that were estimated. */
    void report(double rate, Settings settings, Result.Builder result) {
        result.summary()
                .number("flow_delay", Range.TIME, flowKnown ? flow / rate : Double.NaN)
                .number("box_delay", Range.TIME, boxKnown ? box / rate : Double.NaN);
        warn("flow", flow / rate, FLOW_DELAY, settings, result);
        warn("box", box / rate, BOX_DELAY, settings, result);
        if (!boxKnown && Math.abs(flow / rate) >= NOTABLE) {
            result.warn(
                    Cause.DELAY,
                    "The box may be delayed too, which biases the resistance, but without panting that cannot be told.",
                    Remedy.state(BOX_DELAY, "states it"));
        }
        if (!flowKnown && Math.abs(box / rate) >= NOTABLE) {
            result.warn(
                    Cause.DELAY,
                    "The flow may be delayed too, which biases the resistance, but the mouth pressure"
                            + " shows too little of it to tell.",
                    Remedy.state(FLOW_DELAY, "states it"));
        }
    }

    private static void warn(
            String channel, double delay, Setting<Double> setting, Settings settings, Result.Builder result) {
        if (settings.get(setting).isNaN() && Math.abs(delay) >= NOTABLE) {
            result.add(Finding.note(
                    Cause.DELAY,
                    "The " + channel + (delay > 0 ? " lags" : " leads") + " the mouth pressure by "
                            + Math.round(1000 * Math.abs(delay)) + " ms. That delay was corrected.",
                    Remedy.set(setting, 0, "keeps it")));
        }
    }
}
