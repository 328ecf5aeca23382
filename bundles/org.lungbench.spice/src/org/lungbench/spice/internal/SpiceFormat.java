package org.lungbench.spice.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.model.circuit.Circuit;
import org.lungbench.simulation.CircuitFormat;
import org.lungbench.simulation.Experiment;

/** The contribution that joins reader and writer. */
public final class SpiceFormat implements CircuitFormat {
    @Override
    public Circuit read(Path file, Consumer<String> warnings) throws IOException, InputException {
        return new NetlistReader(Deck.read(file), warnings).circuit();
    }

    @Override
    public void write(Experiment experiment, OutputStream out) throws IOException, LungbenchException {
        out.write(new NetlistWriter(experiment).text().getBytes(StandardCharsets.UTF_8));
    }
}
