package org.lungbench.occlusion;

import org.lungbench.core.analysis.Exclusions;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;

/**
 * The reason why an occlusion gives no value. Its message starts with a fixed phrase for the kind of reason.
 *
 * @since 1.1
 */
public final class Rejection extends Exception {
    private static final long serialVersionUID = 1L;

    private final transient Finding finding;

    /** Takes a fixed phrase such as "too short", and the details that follow it. */
    public Rejection(String kind, String detail) {
        this(Finding.rejected(Cause.of(kind), detail));
    }

    /**
     * Takes the finding that the occlusion's row gets.
     *
     * @since 1.2
     */
    public Rejection(Finding finding) {
        super(finding.text(), null, false, false);
        this.finding = finding;
    }

    /**
     * Returns the reason as data.
     *
     * @since 1.2
     */
    public Finding finding() {
        return finding;
    }

    /** Returns the fixed phrase. */
    public String kind() {
        return finding.cause().toString();
    }

    static Rejection excluded() {
        return new Rejection(Exclusions.REJECTION);
    }
}
