package org.lungbench.simulation.network;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lungbench.core.UsageException;

/**
 * A signal inside a network: the pressure of one node over another, or the flow into an element's first terminal.
 *
 * @param name its heading
 * @param element the element whose flow it is, or "" for a pressure
 * @param node the node whose pressure it is
 * @param reference the node that the pressure is relative to
 * @since 1.0
 */
public record Gauge(String name, String element, String node, String reference) {
    private static final Pattern FORM =
            Pattern.compile("(?i)\\s*([pvqi])\\(\\s*([^\\s,()]+)\\s*(?:,\\s*([^\\s,()]+)\\s*)?\\)\\s*");

    /**
     * Reads {@code p(node)}, {@code p(node,node)} or {@code q(element)}, or the same with SPICE's v and i.
     *
     * @throws UsageException if the text is none of these
     */
    public static Gauge parse(String text) throws UsageException {
        Matcher match = FORM.matcher(text);
        boolean matches = match.matches();
        if (matches && "pPvV".contains(match.group(1))) {
            return new Gauge(
                    text.strip(), "", match.group(2), Objects.requireNonNullElse(match.group(3), Branch.ATMOSPHERE));
        }
        if (matches && match.group(3) == null) {
            return new Gauge(text.strip(), match.group(2), "", "");
        }
        throw new UsageException("'" + text + "' is no probe: use p(node), p(node,node) or q(element)");
    }

    /** Tells whether it is a flow, and not a pressure. */
    public boolean isFlow() {
        return !element.isEmpty();
    }
}
