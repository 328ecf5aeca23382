package org.lungbench.mechanics.internal;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.breaths.Breath;
import org.lungbench.core.breaths.Breathing;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Result;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;

/** What the analyses of this bundle share: they find the breaths first, and fail in the same words without any. */
abstract class BreathAnalysis implements Analysis {
    static final Field TIME = new Field("time", Unit.TIME);
    /**
     * End-expiratory pressure is the median over this time before the next breath, or a third of a shorter expiration.
     */
    private static final double PEEP_WINDOW = 0.15;

    private final List<Setting<?>> settings;

    BreathAnalysis(Setting<?>... own) {
        settings = Stream.concat(Stream.of(own), Breathing.SETTINGS.stream()).toList();
    }

    @Override
    public final List<Setting<?>> settings() {
        return settings;
    }

    @Override
    public final void analyze(Recording recording, Settings values, Result.Builder result, Progress progress)
            throws LungbenchException {
        Breathing breathing = Breathing.of(recording, values);
        List<Breath> breaths = breathing.breaths();
        progress.report(0.5);
        measure(recording, breathing, values, result);
        if (breaths.isEmpty()) {
            result.fail("no breath was found: the flow has no whole inspiration that stands out from its noise"
                    + " and is followed by an expiration");
            return;
        }
        double offset = median(breaths, breath -> breathing.offset(breath.start()));
        double meanFlow = median(
                breaths,
                breath -> breath.inspiredVolume() * recording.rate() / (breath.inspirationEnd() - breath.start()));
        if (values.get(Breathing.FLOW_OFFSET).isNaN() && Math.abs(offset) > 0.02 * meanFlow) {
            result.warn("An offset or steady leak of " + Unit.FLOW.format(offset)
                    + " was taken off the flow; --set flow_offset=0 keeps it.");
        }
        double imbalance = median(breaths, breath -> breath.expiredVolume() / breath.inspiredVolume()) - 1;
        if (Math.abs(imbalance) > 0.1 && breaths.size() > 2) {
            result.warn("The expired volume is " + Math.round(100 * Math.abs(imbalance)) + " % "
                    + (imbalance < 0 ? "below" : "above")
                    + " the inspired, which points to a leak or an uneven flow calibration.");
        }
    }

    /** Adds the summary, rows and figures. There may be no breaths. */
    abstract void measure(Recording recording, Breathing breathing, Settings values, Result.Builder result)
            throws LungbenchException;

    static <T> double median(List<T> items, ToDoubleFunction<T> value) {
        return each(items, value).median();
    }

    static <T> Signal each(List<T> items, ToDoubleFunction<T> value) {
        return Signal.generate(items.size(), i -> value.applyAsDouble(items.get(i)));
    }

    /** Returns the pressure in the last moments before a sample, which should end an expiration of some length. */
    static double endExpiratory(Recording recording, Signal pressure, int end, int expirationLength) {
        int length = Math.max(1, Math.min(recording.samplesIn(PEEP_WINDOW), expirationLength / 3));
        return pressure.slice(Math.max(0, end - length), end).median();
    }

    static Figure.Series trace(String name, Recording recording, Signal signal, Span span) {
        return new Figure.Series(
                name,
                Figure.Style.LINE,
                recording.times().slice(span.from(), span.to()),
                signal.slice(span.from(), span.to()));
    }
}
