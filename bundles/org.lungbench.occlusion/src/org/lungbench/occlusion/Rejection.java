package org.lungbench.occlusion;

import org.lungbench.core.analysis.Exclusions;

/**
 * The reason why an occlusion gives no value. Its message starts with a fixed phrase for the kind of reason.
 *
 * @since 1.1
 */
public final class Rejection extends Exception {
    private static final long serialVersionUID = 1L;

    private final String kind;

    /** Takes a fixed phrase such as "too short", and the details that follow it. */
    public Rejection(String kind, String detail) {
        super(kind + ": " + detail, null, false, false);
        this.kind = kind;
    }

    /** Returns the fixed phrase. */
    public String kind() {
        return kind;
    }

    static Rejection excluded() {
        String[] parts = Exclusions.REASON.split(": ", 2);
        return new Rejection(parts[0], parts[1]);
    }
}
