package org.lungbench.simulation.ui.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lungbench.core.AtomicFile;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Result;
import org.lungbench.model.CircuitBuilder;
import org.lungbench.model.LungFile;
import org.lungbench.model.circuit.Circuit;
import org.lungbench.model.circuit.CircuitFactory;
import org.lungbench.simulation.CircuitFormat;
import org.lungbench.simulation.CircuitValidator;
import org.lungbench.simulation.Lung;
import org.lungbench.simulation.Protocol;
import org.lungbench.simulation.Simulation;
import org.lungbench.ui.internal.shared.Changes;
import org.lungbench.ui.internal.shared.CommandLabels;
import org.lungbench.ui.internal.shared.NamedTexts;
import org.lungbench.ui.widgets.CommandText;
import org.lungbench.ui.widgets.Outcome;

/**
 * The state of a model that is open. Immutable.
 *
 * @param source the id of a contributed model, or the file that the circuit came from
 * @param circuit the circuit as a {@code .lung} file would hold it, or an empty text if the model is contributed
 * @param checksum that of the file while the circuit is the file's, or else an empty text
 * @param protocol an id, or an empty text for the circuit's own or the default
 * @param positions where elements have been moved to, which leaves a contributed model what it is
 */
record Draft(
        String source,
        String circuit,
        String checksum,
        Map<String, String> changes,
        String protocol,
        Map<String, String> protocolChanges,
        Map<String, String> positions) {
    static Draft of(String modelId) {
        return new Draft(modelId, "", "", Map.of(), "", Map.of(), Map.of());
    }

    static boolean isModelFile(Path file) {
        return isLungFile(file) || CircuitFormat.POINT.usable().stream().anyMatch(format -> format.handles(file));
    }

    static boolean isLungFile(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".lung");
    }

    /** Reads a file. A {@code .lung} file need not be valid, so that it can be mended. */
    static Draft read(Path file) throws LungbenchException {
        String source = file.toString();
        Circuit circuit =
                isLungFile(file) ? LungFile.read(file) : Lung.open(source).circuit();
        return new Draft(source, text(circuit), Provenance.of(file).sha256(), Map.of(), "", Map.of(), Map.of());
    }

    private static String text(Circuit circuit) throws LungbenchException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            LungFile.write(circuit, bytes);
        } catch (IOException | RuntimeException e) {
            throw new UsageException("the circuit cannot be written as XML: " + e.getMessage());
        }
        return bytes.toString(UTF_8);
    }

    String encode() {
        return NamedTexts.join(Map.ofEntries(
                Map.entry("source", source),
                Map.entry("circuit", circuit),
                Map.entry("checksum", checksum),
                Map.entry("changes", NamedTexts.join(changes)),
                Map.entry("protocol", protocol),
                Map.entry("protocol_changes", NamedTexts.join(protocolChanges)),
                Map.entry("positions", NamedTexts.join(positions))));
    }

    /** Returns all that the user can change, with a line for each choice and each element. */
    String describe() {
        return Stream.of(changes, Map.of("protocol", protocol), protocolChanges, positions)
                .flatMap(each -> each.entrySet().stream())
                .map(each -> each + "\n")
                .collect(Collectors.joining("", "", circuit));
    }

    static Draft decode(String text) {
        Map<String, String> parts = NamedTexts.split(text);
        UnaryOperator<String> part = name -> parts.getOrDefault(name, "");
        return new Draft(
                part.apply("source"),
                part.apply("circuit"),
                part.apply("checksum"),
                NamedTexts.split(part.apply("changes")),
                part.apply("protocol"),
                NamedTexts.split(part.apply("protocol_changes")),
                NamedTexts.split(part.apply("positions")));
    }

    String title() {
        return circuit.isEmpty() ? source : String.valueOf(Path.of(source).getFileName());
    }

    Draft set(String name, String value) {
        return new Draft(
                source, circuit, checksum, Changes.with(changes, name, value), protocol, protocolChanges, positions);
    }

    Draft setInProtocol(String name, String value) {
        return new Draft(
                source, circuit, checksum, changes, protocol, Changes.with(protocolChanges, name, value), positions);
    }

    Draft under(String protocolId) {
        return new Draft(source, circuit, checksum, changes, protocolId, Map.of(), positions);
    }

    Draft moving(String element, String position) {
        Map<String, String> moved = Changes.with(positions, element, position);
        return new Draft(source, circuit, checksum, changes, protocol, protocolChanges, moved);
    }

    /** Returns the draft with an edited copy of its circuit, into which the changed parameters have been written. */
    Draft edit(Consumer<Circuit> edit) throws LungbenchException {
        Circuit copy = build();
        edit.accept(copy);
        return new Draft(source, text(copy), "", Map.of(), protocol, protocolChanges, Map.of());
    }

    private Circuit parse() throws InputException {
        return LungFile.read(circuit.getBytes(UTF_8), Path.of(source));
    }

    /** Builds the circuit as it stands, valid or not. */
    Circuit build() throws LungbenchException {
        return placed(!circuit.isEmpty() && changes.isEmpty() ? parse() : lung().circuit());
    }

    private Circuit placed(Circuit built) {
        built.getElement()
                .forEach(element ->
                        element.setPosition(positions.getOrDefault(element.getName(), element.getPosition())));
        return built;
    }

    /** Tells whether the command line can name this model. */
    private boolean hasName() {
        try {
            return circuit.isEmpty()
                    || !checksum.isEmpty()
                            && Provenance.of(Path.of(source)).sha256().equals(checksum);
        } catch (InputException e) {
            return false;
        }
    }

    /** Returns a command that names this model, or none if the command line could not find the model. */
    CommandText naming(CommandText command) {
        return hasName() ? command : CommandText.NONE;
    }

    /** Returns a result with the labels of the command that computes the same, and with that command. */
    Outcome outcome(Result result, CommandText command) throws LungbenchException {
        return Outcome.of(CommandLabels.on(result), naming(command));
    }

    Lung lung() throws LungbenchException {
        Lung lung = hasName() ? Lung.open(source) : Lung.of(parse());
        return lung.with(lung.settings().with(changes));
    }

    Simulation simulation() throws LungbenchException {
        return Simulation.of(lung(), protocol).with(protocolChanges);
    }

    /** Writes a {@code .lung} file. A circuit that is not valid is saved too, so that it can be mended later. */
    void save(Path file) throws LungbenchException {
        if (!isLungFile(file)) {
            throw new InputException(file, "the name of a model must end in .lung");
        }
        Circuit saved = build();
        if (CircuitValidator.check(saved).getChildren().isEmpty()) {
            saved = placed(simulation().circuit());
        } else if (!protocol.isEmpty() || !protocolChanges.isEmpty()) {
            keepProtocol(saved);
        }
        String whole = text(saved);
        AtomicFile.write(file, out -> out.write(whole.getBytes(UTF_8)));
    }

    private void keepProtocol(Circuit saved) {
        if (saved.getProtocol() == null
                || !protocol.isEmpty() && !protocol.equals(saved.getProtocol().getId())) {
            saved.setProtocol(CircuitFactory.eINSTANCE.createProtocolChoice());
            saved.getProtocol().setId(protocol.isEmpty() ? Protocol.POINT.defaultId() : protocol);
        }
        saved.getProtocol().getSet().removeIf(each -> protocolChanges.containsKey(each.getName()));
        protocolChanges.forEach(
                (name, value) -> saved.getProtocol().getSet().add(CircuitBuilder.assignment(name, value)));
    }
}
