package org.lungbench.interrupter.internal.algorithms;

import java.util.List;
import java.util.stream.IntStream;
import org.lungbench.core.recording.Span;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.occlusion.Curve;
import org.lungbench.occlusion.Occlusion;
import org.lungbench.occlusion.OcclusionSignals;
import org.lungbench.occlusion.Rejection;
import org.lungbench.occlusion.RintAlgorithm;
import org.lungbench.occlusion.StepReading;
import org.lungbench.occlusion.Trace;

/** The pressure as soon as the ringing has died. */
public final class EndOfOscillation implements RintAlgorithm {
    private static final Setting<Double> RINGING = Setting.number(
            "ringing", Unit.FRACTION, 0.05, 0.001, 1, "The part of the step under which ringing has died");

    /** A smooth pressure stays within this many SDs of its noise. */
    private static final double OVER_NOISE = 4;

    /** The end of the ringing is sought in steps of at least this, in s, and for at most this long. */
    private static final double STRIDE = 0.001;

    private static final double LONGEST = 1;

    @Override
    public List<Setting<?>> settings() {
        return List.of(RINGING, Readings.WINDOW);
    }

    @Override
    public StepReading read(Occlusion occlusion, OcclusionSignals signals, Settings settings) throws Rejection {
        Trace pressure = signals.pressure();
        double window = settings.get(Readings.WINDOW);
        double from = Math.max(occlusion.shut(), occlusion.step().quarter());
        double last = Math.min(occlusion.end(), from + LONGEST) - Math.max(Readings.CALM, window);
        for (double time = from; time <= last; time += Math.max(1 / signals.rate(), STRIDE)) {
            Curve line = pressure.fit(time, Math.min(occlusion.end(), time + 2 * Readings.CALM), 1);
            double calm = Math.max(
                    settings.get(RINGING) * occlusion.stepTo(line.at(time)),
                    OVER_NOISE * signals.noise().pressure());
            Span span = pressure.span(time, time + Readings.CALM);
            if (IntStream.range(span.from(), span.to())
                    .allMatch(i -> Math.abs(pressure.signal().get(i) - line.at(i / signals.rate())) <= calm)) {
                return StepReading.to(Readings.mean(signals, settings, time + window / 2), occlusion);
            }
        }
        throw new Rejection("too short", "the ringing has not died before the airway reopens");
    }
}
