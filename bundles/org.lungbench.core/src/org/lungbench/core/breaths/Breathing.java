package org.lungbench.core.breaths;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.internal.breaths.FlowOffset;
import org.lungbench.core.internal.breaths.Segmenter;
import org.lungbench.core.internal.breaths.SmoothFlow;
import org.lungbench.core.quality.Offset;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;

/**
 * The breaths of a recording, and the zero level of its flow.
 *
 * <p>Breaths are found from flow alone. An inspiration counts when its volume and the expiration after it stand out
 * from those of the breaths around it, so noise near zero, pauses and occlusions neither split nor add breaths. No
 * threshold is absolute, and the windows shorten as the breathing gets faster, up to 25 Hz.
 *
 * @since 1.0
 */
public final class Breathing {
    /** The size below which an inspiration is not a breath. */
    public static final Setting<Double> MIN_BREATH = Setting.number(
            "min_breath",
            Unit.FRACTION,
            0.12,
            0.01,
            0.9,
            "Smallest breath, as a part of those around it; brisk ones count from 0.4 times this");

    /** The settings that {@link #of(Recording, Settings)} reads. An analysis adds them to its own. */
    public static final List<Setting<?>> SETTINGS = List.of(Offset.FLOW, MIN_BREATH);

    private final Recording recording;
    private final Signal measured;
    private final IntToDoubleFunction offset;
    private final List<Breath> breaths;

    private Breathing(Recording recording, Settings settings) throws LungbenchException {
        this.recording = recording;
        measured = recording.flow();
        SmoothFlow smoothed = SmoothFlow.of(measured, recording.rate());
        double smallest = settings.get(MIN_BREATH);
        double given = settings.get(Offset.FLOW);
        offset = Double.isNaN(given) ? FlowOffset.estimate(smoothed, smallest) : index -> given;
        breaths = List.copyOf(Segmenter.breaths(smoothed, offset, smallest));
    }

    /**
     * Finds the breaths with the default settings.
     *
     * @throws LungbenchException if the recording has no flow
     */
    public static Breathing of(Recording recording) throws LungbenchException {
        return of(recording, Settings.defaults(SETTINGS));
    }

    /**
     * Finds the breaths.
     *
     * @param settings values for at least {@link #SETTINGS}
     * @throws LungbenchException if the recording has no flow
     */
    public static Breathing of(Recording recording, Settings settings) throws LungbenchException {
        return new Breathing(recording, settings);
    }

    /** Returns, in order, the breaths whose inspiration is whole. None of them spans a gap in the flow. */
    public List<Breath> breaths() {
        return breaths;
    }

    /** Returns what the flow sensor reads at rest around a sample, in L/s. */
    public double offset(int index) {
        return offset.applyAsDouble(index);
    }

    /** Returns the flow of a span without the offset, in L/s. */
    public Signal flow(Span span) {
        return Signal.generate(span.length(), i -> measured.get(span.from() + i) - offset(span.from() + i));
    }

    /**
     * Returns the sampling rate of its signals, in Hz.
     *
     * @since 1.1
     */
    public double rate() {
        return recording.rate();
    }

    /** Returns the volume inspired since the first sample of a span, in L. */
    public Signal volume(Span span) {
        return flow(span).integral(recording.rate());
    }
}
