package org.lungbench.interrupter.internal.algorithms;

import java.util.List;
import java.util.stream.IntStream;
import org.lungbench.core.quality.Polynomial;
import org.lungbench.core.recording.Span;
import org.lungbench.core.settings.Settings;
import org.lungbench.occlusion.Occlusion;
import org.lungbench.occlusion.OcclusionSignals;
import org.lungbench.occlusion.Rejection;
import org.lungbench.occlusion.StepReading;

/**
 * A parabola through the closed phase, taken back to the closure. A sine window keeps ringing at either end from
 * tilting it.
 */
public final class Curvilinear extends BackExtrapolation {
    private static final Times USUAL = new Times(0.030, 0.150, 0);

    /** The curve needs at least this time, in s, and this many samples. */
    private static final double SHORTEST = 0.04;

    private static final int FEWEST = 6;
    private static final int DRAWN_POINTS = 20;

    public Curvilinear() {
        super(USUAL);
    }

    @Override
    public StepReading read(Occlusion occlusion, OcclusionSignals signals, Settings settings) throws Rejection {
        Times times = times(settings);
        double zero = occlusion.step().quarter();
        double window = settings.get(Readings.WINDOW);
        Readings.requireClosed(
                occlusion, signals, zero, Math.min(times.second(), times.first() + SHORTEST) + window / 2);
        double from = Math.max(zero + times.first(), occlusion.shut());
        double to = Math.min(zero + times.second(), occlusion.end() - window / 2);
        Span span = signals.pressure().span(from, to);
        if (span.length() < FEWEST) {
            throw new Rejection("too short", "a curve needs " + FEWEST + " samples of the closed phase");
        }
        double margin = 1 / (2 * signals.rate());
        Polynomial curve = Polynomial.fit(
                signals.pressure().signal(),
                signals.rate(),
                span,
                2,
                time -> Math.pow(Math.sin(Math.PI * (time - from + margin) / (to - from + 2 * margin)), 2));
        double start = zero + times.backTo();
        List<StepReading.Point> points = IntStream.rangeClosed(0, DRAWN_POINTS)
                .mapToObj(i -> start + (to - start) * i / DRAWN_POINTS)
                .map(time -> new StepReading.Point(time, curve.at(time)))
                .toList();
        StepReading plain = StepReading.to(points.get(0), occlusion);
        return new StepReading(plain.flow(), plain.base(), plain.top(), points, false);
    }
}
