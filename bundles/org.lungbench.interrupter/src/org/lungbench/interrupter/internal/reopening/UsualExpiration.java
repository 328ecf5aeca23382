package org.lungbench.interrupter.internal.reopening;

import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.lungbench.core.breaths.Breath;
import org.lungbench.core.breaths.Breathing;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.interrupter.internal.occlusion.Finding;
import org.lungbench.interrupter.internal.occlusion.Trace;

/**
 * The flow that an interrupted expiration would have had: the average of the expirations before it, each first brought
 * to the same size and pace, since no two breaths of a real person are alike. Flows are expiratory and positive.
 *
 * <p>Size and pace come only from what the shutter has not yet touched: the inspiration, and the flow before closure.
 */
final class UsualExpiration {
    /** The pace of an expiration is the time in which this part of its volume leaves, which a pause does not change. */
    private static final double PACE = 0.9;
    /** How far the pace may stray from what the inspiration suggests, and the flow from the average, as SDs. */
    private static final double PACE_SD = 0.2;

    private static final double FLOW_SD = 0.03;
    private static final double MATCHED = 0.1;
    private static final int POINTS = 10;

    /** An expiration as a function of the time since its start, with the volume and time of its inspiration. */
    record Shape(Trace flow, double volume, double pace, double inspired, double inspiratoryTime) {
        static Shape of(Breathing breathing, Breath breath, double rate) {
            Span span = new Span(breath.expirationStart(), breath.end());
            Trace expired = new Trace(breathing.volume(span).map(volume -> -volume), rate);
            double volume = expired.signal().max();
            return new Shape(
                    new Trace(breathing.flow(span).map(flow -> -flow), rate),
                    volume,
                    expired.reaches(PACE * volume, 1, 0, expired.duration()),
                    breath.inspiredVolume(),
                    (breath.inspirationEnd() - breath.start()) / rate);
        }
    }

    private final List<Shape> earlier;
    private final double volume;
    private final double pace;

    /** Fits the average to an expiration whose shutter closes so many seconds after its start. */
    UsualExpiration(List<Shape> earlier, Shape own, double closure) {
        this.earlier = earlier;
        volume = own.inspired() * Finding.median(earlier, each -> each.volume() / each.inspired());
        double suggested =
                own.inspiratoryTime() * Finding.median(earlier, each -> each.pace() / each.inspiratoryTime());
        double width = Math.min(MATCHED, closure);
        double measured = own.flow().mean(closure - width / 2, width);
        DoubleUnaryOperator misfit = stray -> {
            double expected = Signal.generate(
                            POINTS, i -> at(closure - width * (i + 0.5) / POINTS, suggested * Math.exp(stray)))
                    .mean(0, POINTS);
            return Math.pow(stray / PACE_SD, 2) + Math.pow((expected - measured) / (FLOW_SD * volume / suggested), 2);
        };
        pace = suggested
                * Math.exp(IntStream.rangeClosed(-100, 100)
                        .mapToObj(step -> step * PACE_SD / 40)
                        .min(Comparator.comparingDouble(misfit::applyAsDouble))
                        .orElseThrow());
    }

    double at(double time) {
        return at(time, pace);
    }

    private double at(double time, double ownPace) {
        double sum = 0;
        for (Shape shape : earlier) {
            double stretch = shape.pace() / ownPace;
            sum += time * stretch > shape.flow().duration()
                    ? 0
                    : shape.flow().at(time * stretch) * stretch * volume / shape.volume();
        }
        return sum / earlier.size();
    }

    double volume() {
        return volume;
    }

    double pace() {
        return pace;
    }
}
