package org.lungbench.occlusion;

import java.util.List;
import java.util.Optional;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Remedy;

/**
 * The reason why an occlusion gives no value. Its message starts with a fixed phrase for the kind of reason.
 *
 * @since 1.1
 */
public final class Rejection extends Exception {
    private static final long serialVersionUID = 1L;

    private final transient Finding finding;

    /** Takes a fixed phrase such as "too short", which is also the name of its cause, and the details that follow. */
    public Rejection(String kind, String detail) {
        this(Cause.of(kind), detail);
    }

    /**
     * Takes a cause, whose name is the fixed phrase, and the details that follow it.
     *
     * @since 1.2
     */
    public Rejection(Cause cause, String detail) {
        this(Finding.rejected(cause, detail));
    }

    /**
     * Takes a fixed phrase that is more particular than its cause, and what the user can change.
     *
     * @since 1.2
     */
    public Rejection(Cause cause, String phrase, String detail, Remedy... remedies) {
        this(Finding.rejected(cause, phrase, detail, remedies));
    }

    Rejection(Finding finding) {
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

    /** Returns the name of its cause. */
    public String kind() {
        return finding.cause().toString();
    }

    /** Returns the findings of an occlusion's row, with the time from its closure to its reopening. */
    static List<Finding> ofRow(Optional<Rejection> rejection, Occlusion occlusion, Recording recording) {
        double origin = recording.time(0);
        return rejection.stream()
                .map(each -> each.finding.during(origin + occlusion.start(), origin + occlusion.end()))
                .toList();
    }
}
