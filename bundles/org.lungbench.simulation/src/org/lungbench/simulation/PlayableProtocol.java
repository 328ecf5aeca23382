package org.lungbench.simulation;

import java.util.List;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.Result;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;

/**
 * A protocol whose periodic flow can also be played by a real ventilator. {@code lungbench ovw} writes it out.
 *
 * @since 1.1
 */
public interface PlayableProtocol extends Protocol {
    /** Returns the settings that {@link #period} reads. */
    List<Setting<?>> periodSettings();

    /**
     * Makes one period, with its flow and the volume above its lowest, and adds what describes it to a result.
     *
     * @throws UsageException if the settings contradict each other
     */
    Recording period(Settings settings, Result.Builder description) throws LungbenchException;
}
