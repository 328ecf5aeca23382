package org.lungbench.core;

import java.util.Collection;

/**
 * The request is wrong whatever the input: an unknown name, or a value outside its range.
 *
 * @since 1.0
 */
public final class UsageException extends LungbenchException {
    private static final long serialVersionUID = 1L;

    /** Creates a failure that names the wrong part of the request. */
    public UsageException(String message) {
        super(message);
    }

    /** Reports an unknown name of some kind, such as a method, and lists the names that exist. */
    public static UsageException unknown(String kind, String name, Collection<String> known) {
        String choices = known.isEmpty() ? "there are none" : "choose from " + String.join(", ", known);
        return new UsageException("unknown " + kind + " '" + name + "': " + choices);
    }
}
