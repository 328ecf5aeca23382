package org.lungbench.core;

import java.util.Collection;
import java.util.stream.Collectors;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Remedy;

/**
 * The request is wrong whatever the input: an unknown name, or a value outside its range.
 *
 * @since 1.0
 */
public final class UsageException extends LungbenchException {
    private static final long serialVersionUID = 1L;
    private static final int MOST_LISTED = 50;

    /** Creates a failure that names the wrong part of the request. */
    public UsageException(String message) {
        super(Cause.USAGE, message);
    }

    /**
     * Creates a failure that also says what to change.
     *
     * @since 1.2
     */
    public UsageException(String message, Remedy... remedies) {
        super(Cause.USAGE, message, remedies);
    }

    /** Reports an unknown name of some kind, such as a method, and lists the names that exist. */
    public static UsageException unknown(String kind, String name, Collection<String> known) {
        String choices = known.isEmpty()
                ? "there are none"
                : "choose from " + known.stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
                        + (known.size() > MOST_LISTED ? " and more" : "");
        return new UsageException("unknown " + kind + " '" + name + "': " + choices);
    }
}
