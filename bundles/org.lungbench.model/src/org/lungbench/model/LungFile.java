package org.lungbench.model;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.emf.ecore.xmi.XMIException;
import org.eclipse.emf.ecore.xmi.XMLResource;
import org.eclipse.emf.ecore.xmi.impl.XMLResourceImpl;
import org.lungbench.core.InputException;
import org.lungbench.model.circuit.Circuit;
import org.lungbench.model.circuit.CircuitPackage;
import org.xml.sax.SAXParseException;

/**
 * Reads and writes {@code .lung} files: a {@link Circuit} as XML, with the version of the format.
 *
 * @since 1.0
 */
public final class LungFile {
    /** The version that is written, and the newest that is read. */
    public static final int VERSION = 1;

    private static final long MAX_BYTES = 16 << 20;
    private static final Pattern STATED_VERSION =
            Pattern.compile("<(?:\\w+:)?Circuit\\s[^>]*?(?<![:\\w])version=[\"'](\\d{1,9})[\"']");

    private LungFile() {}

    /**
     * Reads a file. It resolves no entities, and opens nothing else.
     *
     * @throws InputException if it is no circuit, or is in a newer format
     */
    public static Circuit read(Path file) throws InputException {
        CircuitPackage.eINSTANCE.eClass();
        Resource resource = new XMLResourceImpl(URI.createURI("circuit.lung"));
        byte[] bytes;
        try {
            if (Files.size(file) > MAX_BYTES) {
                throw new InputException(file, "the file is too large: the limit for a circuit is 16 MiB");
            }
            bytes = withoutUtf16(Files.readAllBytes(file));
        } catch (IOException e) {
            throw new InputException(file, e);
        }
        if (bytes.length == 0) {
            throw new InputException(file, "the file is empty");
        }
        // A newer file may not parse at all, and should be refused for the right reason.
        Matcher version = STATED_VERSION.matcher(
                new String(bytes, 0, Math.min(bytes.length, 4096), StandardCharsets.ISO_8859_1).replace("\0", ""));
        if (version.find() && Integer.parseInt(version.group(1)) > VERSION) {
            throw InputException.newerFormat(file, version.group(1), VERSION);
        }
        try {
            resource.load(new ByteArrayInputStream(bytes), SafeXml.OPTIONS);
        } catch (IOException | RuntimeException e) {
            throw explain(file, e);
        }
        if (resource.getContents().size() != 1 || !(resource.getContents().get(0) instanceof Circuit circuit)) {
            throw new InputException(file, "it holds no circuit");
        }
        if (circuit.getVersion() < 1 || circuit.getVersion() > VERSION) {
            throw new InputException(file, "its Circuit needs the attribute version=\"" + VERSION + "\"");
        }
        return circuit;
    }

    /** An editor that saves as UTF-16 leaves the XML declaration as it was, so the byte order mark overrules it. */
    private static byte[] withoutUtf16(byte[] bytes) {
        int mark = bytes.length < 2 ? 0 : (bytes[0] & 0xFF) << 8 | bytes[1] & 0xFF;
        return mark == 0xFEFF || mark == 0xFFFE
                ? new String(bytes, StandardCharsets.UTF_16)
                        .replaceFirst("^<\\?xml[^>]*>", "")
                        .getBytes(StandardCharsets.UTF_8)
                : bytes;
    }

    private static InputException explain(Path file, Exception failure) {
        if (failure.getCause() instanceof SAXParseException fault) {
            return new InputException(
                    file, fault.getLineNumber(), "it is not well-formed XML without a DOCTYPE: " + fault.getMessage());
        }
        if (failure.getCause() instanceof XMIException fault) {
            return new InputException(
                    file, fault.getLine(), String.valueOf(fault.getMessage()).replaceFirst(" \\(circuit\\.lung.*", ""));
        }
        return new InputException(file, "it is not a circuit: " + failure.getMessage());
    }

    /** Writes a circuit, and leaves the stream open. */
    public static void write(Circuit circuit, OutputStream out) throws IOException {
        Circuit copy = EcoreUtil.copy(circuit);
        copy.setVersion(VERSION);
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
}
