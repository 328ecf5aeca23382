package org.lungbench.model;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.emf.ecore.xmi.XMLResource;
import org.eclipse.emf.ecore.xmi.impl.XMLResourceImpl;
import org.lungbench.core.InputException;
import org.lungbench.model.circuit.Circuit;
import org.lungbench.model.circuit.CircuitPackage;
import org.lungbench.xml.internal.SafeXml;

/**
 * Reads and writes {@code .lung} files: a {@link Circuit} as XML, with the version of the format.
 *
 * @since 1.0
 */
public final class LungFile {
    /** The newest version of the format. It added groups and positions, and a circuit without them is written as 1. */
    public static final int VERSION = 2;

    /** What the production Char of XML 1.0 leaves out. */
    private static final Pattern NOT_IN_XML = Pattern.compile("[\\x00-\\x1F\\p{Cs}\\uFFFE\\uFFFF&&[^\\t\\n\\r]]");

    private LungFile() {}

    /**
     * Reads a file. It resolves no entities, and opens nothing else.
     *
     * @throws InputException if it is no circuit, or is in a newer format
     */
    public static Circuit read(Path file) throws InputException {
        return (Circuit) SafeXml.read(file, CircuitPackage.Literals.CIRCUIT, VERSION, 128, Map.of());
    }

    /**
     * Reads what {@link #write} wrote.
     *
     * @param name stands for the bytes in messages
     * @since 1.1
     */
    public static Circuit read(byte[] bytes, Path name) throws InputException {
        return (Circuit) SafeXml.read(bytes, name, CircuitPackage.Literals.CIRCUIT, VERSION, Map.of());
    }

    /** Writes a circuit, and leaves the stream open. */
    public static void write(Circuit circuit, OutputStream out) throws IOException {
        Circuit copy = EcoreUtil.copy(circuit);
        boolean drawn = copy.getElement().stream()
                .anyMatch(each ->
                        !each.getGroup().isEmpty() || !each.getPosition().isEmpty());
        copy.setVersion(drawn ? VERSION : 1);
        requireWritable(copy);
        Resource resource = new XMLResourceImpl();
        resource.getContents().add(copy);
        resource.save(
                out,
                Map.of(
                        XMLResource.OPTION_ENCODING,
                        "UTF-8",
                        Resource.OPTION_LINE_DELIMITER,
                        "\n",
                        XMLResource.OPTION_SKIP_ESCAPE_URI,
                        true));
    }

    private static void requireWritable(EObject part) throws IOException {
        for (EAttribute attribute : part.eClass().getEAllAttributes()) {
            if (part.eGet(attribute) instanceof String text) {
                Matcher found = NOT_IN_XML.matcher(text);
                if (found.find()) {
                    throw new IOException("XML cannot hold the character U+%04X in the %s '%s'"
                            .formatted((int) found.group().charAt(0), attribute.getName(), text));
                }
            }
        }
        for (EObject each : part.eContents()) {
            requireWritable(each);
        }
    }
}
