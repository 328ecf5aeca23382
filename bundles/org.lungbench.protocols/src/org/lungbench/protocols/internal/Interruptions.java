package org.lungbench.protocols.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.units.Numbers;
import org.lungbench.station.Controls;

/**
 * The moments in each period of a waveform at which the valve closes. The ventilator pauses with the valve, so it never
 * pumps against it, and gives the volume that it has left out over the rest of the period. Times are in s.
 */
record Interruptions(List<Double> moments, double pause, double period) {
    static final Setting<Integer> COUNT = Setting.integer("interruptions", 2, 1, 20, "Closures in each period");
    static final Interruptions NONE = new Interruptions(List.of(), 0, 1);

    /** The command is given this long before the pause, so that the valve stops the flow and not the ventilator. */
    private static final double AHEAD = 0.02;
    /** The pause outlasts the closure by this time, in which the valve opens. */
    private static final double REOPENING = 0.02;
    /** The flow before a closure should be high for this long. */
    private static final double STEADY = 0.1;
    /** Two closures begin at least this long after one another, besides the hold. */
    private static final double APART = 0.6;
    /** A closure needs at least this part of the waveform's peak flow. */
    private static final double LEAST_FLOW = 0.25;

    /** Chooses the moments of the highest steady inspiratory flow. */
    static Interruptions of(Waveform waveform, int count, double hold) throws UsageException {
        Signal flow = waveform.flow();
        int steady = (int) Math.ceil(STEADY * waveform.rate());
        double pause = hold + REOPENING;
        int last = flow.size() - (int) Math.ceil((pause + APART) * waveform.rate());
        double[] least = IntStream.range(0, flow.size())
                .mapToDouble(i -> i < steady || i > last
                        ? 0
                        : flow.slice(i - steady, i + 1).min())
                .toArray();
        double needed = LEAST_FLOW * flow.max();
        List<Double> moments = new ArrayList<>();
        for (int i : IntStream.range(0, least.length)
                .filter(k -> least[k] >= needed)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -least[k]))
                .toList()) {
            double time = i / waveform.rate();
            if (moments.size() < count && moments.stream().allMatch(other -> Math.abs(other - time) >= pause + APART)) {
                moments.add(time);
            }
        }
        if (moments.size() < count) {
            throw new UsageException("the waveform has room for " + Numbers.count(moments.size(), "interruption")
                    + " of this hold, and not for " + count);
        }
        return new Interruptions(moments, pause, waveform.period());
    }

    /** Returns the waveform with its pauses, and still with a sum of zero. */
    Waveform pausing(Waveform waveform) {
        Signal flow = waveform.flow();
        IntPredicate pauses = i -> moments.stream()
                .anyMatch(moment -> i / waveform.rate() > moment && i / waveform.rate() <= moment + pause);
        double rest = IntStream.range(0, flow.size())
                .filter(pauses.negate())
                .mapToDouble(flow::get)
                .average()
                .orElse(0);
        return new Waveform(
                Signal.generate(flow.size(), i -> pauses.test(i) ? 0 : flow.get(i) - rest), waveform.rate());
    }

    /** Closes the valve if a moment is due, at a time since the waveform began. */
    void act(double time, Controls controls) throws IOException, LungbenchException {
        double phase = (time + controls.lateness()) % period;
        for (double moment : moments) {
            if (phase >= moment - AHEAD && phase < moment + AHEAD) {
                controls.shut();
            }
        }
    }
}
