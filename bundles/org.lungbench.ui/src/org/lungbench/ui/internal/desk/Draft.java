package org.lungbench.ui.internal.desk;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.lungbench.core.AtomicFile;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.result.Provenance;
import org.lungbench.model.LungFile;
import org.lungbench.model.circuit.Circuit;
import org.lungbench.simulation.CircuitFormat;
import org.lungbench.simulation.Lung;
import org.lungbench.simulation.Simulation;

/**
 * The model that the user is working on. Its circuit is never changed: an edit makes a copy, so that jobs can read it
 * and undo can return to it.
 *
 * @param source the id of a contributed model, or the file that the circuit came from
 * @param circuit the circuit, unless the model is contributed
 * @param checksum that of the file while the circuit is the file's, or else ""
 * @param protocol an id, or "" for the circuit's own or the default
 */
public record Draft(
        String source,
        Optional<Circuit> circuit,
        String checksum,
        Map<String, String> changes,
        String protocol,
        Map<String, String> protocolChanges) {
    public static Draft of(String modelId) {
        return new Draft(modelId, Optional.empty(), "", Map.of(), "", Map.of());
    }

    public static boolean isModelFile(Path file) {
        return isLungFile(file) || CircuitFormat.POINT.usable().stream().anyMatch(format -> format.handles(file));
    }

    private static boolean isLungFile(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".lung");
    }

    /** Reads a file. A {@code .lung} file need not be valid, so that it can be mended. */
    public static Draft read(Path file) throws LungbenchException {
        String source = file.toAbsolutePath().toString();
        return new Draft(
                source,
                Optional.of(
                        isLungFile(file)
                                ? LungFile.read(file)
                                : Lung.open(source).circuit()),
                Provenance.of(file).sha256(),
                Map.of(),
                "",
                Map.of());
    }

    public boolean isUnsaved() {
        return circuit.isPresent() && checksum.isEmpty();
    }

    public String title() {
        return (circuit.isEmpty() ? source : String.valueOf(Path.of(source).getFileName()))
                + (isUnsaved() ? " (edited)" : "");
    }

    public Draft set(String name, String value) {
        return new Draft(source, circuit, checksum, Changes.with(changes, name, value), protocol, protocolChanges);
    }

    public Draft setInProtocol(String name, String value) {
        return new Draft(source, circuit, checksum, changes, protocol, Changes.with(protocolChanges, name, value));
    }

    public Draft under(String protocolId) {
        return new Draft(source, circuit, checksum, changes, protocolId, Map.of());
    }

    /** Returns the draft with another contributed model, under the same protocol. */
    public Draft as(String modelId) {
        return new Draft(modelId, Optional.empty(), "", Map.of(), protocol, protocolChanges);
    }

    /** Returns the draft with an edited copy of its circuit, into which the changed parameters have been written. */
    public Draft edit(Consumer<Circuit> edit) throws LungbenchException {
        Circuit copy = build();
        edit.accept(copy);
        return new Draft(source, Optional.of(copy), "", Map.of(), protocol, protocolChanges);
    }

    /** Builds the circuit as it stands, valid or not. */
    public Circuit build() throws LungbenchException {
        return circuit.isPresent() && changes.isEmpty() ? EcoreUtil.copy(circuit.get()) : lung().circuit();
    }

    /** Tells whether the command line can name this model. */
    public boolean hasName() {
        try {
            return circuit.isEmpty()
                    || !checksum.isEmpty()
                            && Provenance.of(Path.of(source)).sha256().equals(checksum);
        } catch (InputException e) {
            return false;
        }
    }

    /** Returns a command that names this model, or none if the command line could not find the model. */
    public CommandText naming(CommandText command) {
        return hasName() ? command : CommandText.NONE;
    }

    public Lung lung() throws LungbenchException {
        Lung lung = hasName() ? Lung.open(source) : Lung.of(circuit.orElseThrow());
        return lung.with(lung.settings().with(changes));
    }

    public Simulation simulation() throws LungbenchException {
        return Simulation.of(lung(), protocol).with(protocolChanges);
    }

    /** Writes a {@code .lung} file, with the protocol if the circuit is valid. */
    public void save(Path file) throws LungbenchException {
        if (!isLungFile(file)) {
            throw new InputException(file, "the name of a model must end in .lung");
        }
        Circuit saved = withProtocol();
        AtomicFile.write(file, out -> LungFile.write(saved, out));
    }

    private Circuit withProtocol() throws LungbenchException {
        try {
            return simulation().circuit();
        } catch (LungbenchException e) {
            return build();
        }
    }
}
