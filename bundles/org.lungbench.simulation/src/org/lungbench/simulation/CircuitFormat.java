package org.lungbench.simulation;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.extensions.ExtensionPoint;
import org.lungbench.model.circuit.Circuit;

/**
 * A file format for circuits besides {@code .lung}. Contributed to {@code org.lungbench.simulation.formats}, and
 * chosen by the file's extension. One instance serves all threads.
 *
 * @since 1.0
 */
public interface CircuitFormat {
    /** The extension point. */
    ExtensionPoint<CircuitFormat> POINT =
            new ExtensionPoint<>("org.lungbench.simulation.formats", "circuit format", CircuitFormat.class);

    /**
     * Reads a circuit.
     *
     * @param warnings takes what the user should know
     * @throws InputException if the file is malformed, or uses what cannot be simulated
     */
    Circuit read(Path file, Consumer<String> warnings) throws IOException, InputException;

    /**
     * Writes a whole experiment, so that another simulator can repeat it, and leaves the stream open.
     *
     * @throws LungbenchException if the format cannot express it
     */
    void write(Experiment experiment, OutputStream out) throws IOException, LungbenchException;
}
