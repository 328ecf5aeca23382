package org.lungbench.xml.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.xmi.XMIException;
import org.eclipse.emf.ecore.xmi.XMLResource;
import org.eclipse.emf.ecore.xmi.impl.XMLResourceImpl;
import org.lungbench.core.InputException;
import org.xml.sax.SAXParseException;

/**
 * How every XML file is loaded: with no DOCTYPE, hence no entities, and with no schema fetched from anywhere.
 */
public final class SafeXml {
    /** The limit on how deeply elements lie within each other, since EMF walks them by recursion. */
    private static final int DEEPEST = 100;

    /** Options for loading an EMF resource. */
    public static final Map<String, Object> OPTIONS = Map.of(
            XMLResource.OPTION_PARSER_FEATURES,
            Map.of("http://apache.org/xml/features/disallow-doctype-decl", true),
            XMLResource.OPTION_PARSER_PROPERTIES,
            Map.of("jdk.xml.maxElementDepth", DEEPEST),
            XMLResource.OPTION_USE_PACKAGE_NS_URI_AS_LOCATION,
            false);

    private static final String NAME = "stored-model";

    private SafeXml() {}

    /**
     * Reads a model whose root has an attribute {@code version}. The root stays in its resource.
     *
     * @param newest the latest version of the format that is known
     * @param mebibytes the limit on the file's size
     * @param options further options for loading
     */
    public static EObject read(Path file, EClass root, int newest, int mebibytes, Map<String, Object> options)
            throws InputException {
        try {
            if (Files.size(file) > (long) mebibytes << 20) {
                throw new InputException(file, "the file is too large: the limit is " + mebibytes + " MiB");
            }
            return read(withoutUtf16(Files.readAllBytes(file)), file, root, newest, options);
        } catch (IOException e) {
            throw new InputException(file, e);
        }
    }

    /** Reads a model from the bytes of a file. */
    public static EObject read(byte[] bytes, Path file, EClass root, int newest, Map<String, Object> options)
            throws InputException {
        if (bytes.length == 0) {
            throw new InputException(file, "the file is empty");
        }
        // A newer file may not parse at all, and should be refused for the right reason.
        Matcher version = Pattern.compile(
                        "<(?:\\w+:)?" + root.getName() + "\\s[^>]*?(?<![:\\w])version=[\"'](\\d{1,9})[\"']")
                .matcher(new String(bytes, 0, Math.min(bytes.length, 4096), ISO_8859_1).replace("\0", ""));
        if (version.find() && Integer.parseInt(version.group(1)) > newest) {
            throw InputException.newerFormat(file, version.group(1), newest);
        }
        Resource resource = new XMLResourceImpl(URI.createURI(NAME));
        Map<String, Object> all = new HashMap<>(options);
        all.putAll(OPTIONS);
        String kind = root.getName().toLowerCase(Locale.ROOT);
        try {
            resource.load(new ByteArrayInputStream(bytes), all);
        } catch (IOException | RuntimeException e) {
            throw explain(file, kind, e);
        }
        if (resource.getContents().size() != 1
                || !root.isInstance(resource.getContents().get(0))) {
            throw new InputException(file, "it holds no " + kind);
        }
        EObject content = resource.getContents().get(0);
        if (!(content.eGet(root.getEStructuralFeature("version")) instanceof Integer stated
                && stated >= 1
                && stated <= newest)) {
            throw new InputException(file, "its " + root.getName() + " needs the attribute version=\"1\"");
        }
        return content;
    }

    /** An editor that saves as UTF-16 leaves the declaration at UTF-8, which a parser refuses. */
    private static byte[] withoutUtf16(byte[] bytes) {
        int mark = bytes.length < 2 ? 0 : (bytes[0] & 0xFF) << 8 | bytes[1] & 0xFF;
        return mark == 0xFEFF || mark == 0xFFFE
                ? new String(bytes, StandardCharsets.UTF_16)
                        .replaceFirst("^<\\?xml[^>]*>", "")
                        .getBytes(UTF_8)
                : bytes;
    }

    private static InputException explain(Path file, String kind, Exception failure) {
        if (failure.getCause() instanceof SAXParseException fault) {
            return new InputException(
                    file,
                    fault.getLineNumber(),
                    String.valueOf(fault.getMessage()).contains("maxElementDepth")
                            ? "its elements lie too deeply within each other: the limit is " + DEEPEST + " levels"
                            : "it is not well-formed XML without a DOCTYPE: " + fault.getMessage());
        }
        if (failure.getCause() instanceof XMIException fault) {
            return new InputException(
                    file, fault.getLine(), String.valueOf(fault.getMessage()).replaceFirst(" \\(" + NAME + ".*", ""));
        }
        return new InputException(file, "it is not a " + kind + ": " + failure.getMessage());
    }
}
