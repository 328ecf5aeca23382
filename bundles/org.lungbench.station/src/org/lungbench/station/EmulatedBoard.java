package org.lungbench.station;

import java.io.IOException;
import java.util.Map;
import java.util.function.Consumer;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.settings.Settings;

/**
 * A device whose board can also be played in software, so that a driver or a cable can be tried without hardware.
 * {@code lungbench emulate} runs it.
 *
 * @since 1.1
 */
public interface EmulatedBoard extends Device {
    /**
     * Returns the settings of the emulation with some changed.
     *
     * @throws UsageException if a name or a value is wrong
     */
    Settings emulationSettings(Map<String, String> changes) throws LungbenchException;

    /**
     * Acts as the board on a port until it is stopped.
     *
     * @param plain whether to print lines of numbers, in place of the board's own protocol
     * @param messages takes what the user should see
     * @param started takes the action that stops it, as soon as the port is open
     */
    void emulate(String port, boolean plain, Settings settings, Consumer<String> messages, Consumer<Runnable> started)
            throws IOException, LungbenchException;
}
