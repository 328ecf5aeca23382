package org.lungbench.simulation;

import java.util.List;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Result;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;

/**
 * A protocol whose periodic flow can also be played by a real ventilator. {@code lungbench ovw} writes it out.
 *
 * @since 1.1
 */
public interface PlayableProtocol extends Protocol {
    /**
     * One period of a waveform.
     *
     * @param rate of its samples, in Hz
     * @param flow in L/s, with inspiration positive
     * @param volume above its lowest, in L
     */
    record Period(double rate, Signal flow, Signal volume) {}

    /** Returns the settings that {@link #period} reads. */
    List<Setting<?>> periodSettings();

    /**
     * Makes one period, and adds what describes it to a result.
     *
     * @throws UsageException if the settings contradict each other
     */
    Period period(Settings settings, Result.Builder description) throws LungbenchException;
}
