package lab.example;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.lungbench.core.InputException;
import org.lungbench.model.CircuitBuilder;
import org.lungbench.model.circuit.Circuit;
import org.lungbench.simulation.CircuitFormat;
import org.lungbench.simulation.Experiment;
import org.lungbench.simulation.network.Network;

/** Reads lines such as {@code resistance R mouth alv 200}, and writes the branches of an experiment. */
public final class LabFormat implements CircuitFormat {
    @Override
    public Circuit read(Path file, Consumer<String> warnings) throws IOException, InputException {
        CircuitBuilder circuit = new CircuitBuilder(String.valueOf(file.getFileName()));
        List<String> lines = Files.readAllLines(file);
        for (int k = 0; k < lines.size(); k++) {
            String[] words = lines.get(k).strip().split("\\s+");
            if (words.length == 5) {
                circuit.add(words[0], words[1], words[2], words[3])
                        .at("line " + (k + 1))
                        .set(words[0], words[4]);
            } else if (!lines.get(k).isBlank()) {
                throw new InputException(file, k + 1, "a line has a type, a name, two nodes and a value");
            }
        }
        return circuit.build();
    }

    @Override
    public void write(Experiment experiment, OutputStream out) throws IOException {
        for (Network.Part part : experiment.network().parts()) {
            out.write((part.element() + " " + part.branch().from() + " "
                            + part.branch().to() + "\n")
                    .getBytes(StandardCharsets.UTF_8));
        }
    }
}
