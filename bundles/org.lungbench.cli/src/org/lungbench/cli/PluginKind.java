package org.lungbench.cli;

import java.util.List;
import java.util.Map;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.extensions.ExtensionPoint;

/**
 * An extension point as {@code lungbench plugins} knows it, with its conformance kit. Contributed to {@code
 * org.lungbench.cli.kinds}.
 *
 * @since 1.0
 */
public interface PluginKind {
    /** The extension point. */
    ExtensionPoint<PluginKind> POINT =
            new ExtensionPoint<>("org.lungbench.cli.kinds", "kind of plug-in", PluginKind.class);

    /** One thing that every contribution of a kind must do.
     *
     * @param claim what it shows, such as "closes fully" @param test how it is shown */
    record Check(String claim, Test test) {}

    /** The test of a check. */
    @FunctionalInterface
    interface Test {

        /**
         * Tests the contribution with an id, and throws the reason if it fails.
         *
         * @param settings what the user gave with {@code --set}
         * @throws NotApplicable if the check cannot be made, or does not concern this contribution
         */
        void on(String id, Map<String, String> settings) throws LungbenchException;
    }

    /** Says that a check was neither passed nor failed. */
    final class NotApplicable extends LungbenchException {
        private static final long serialVersionUID = 1L;

        /** Takes the reason. */
        public NotApplicable(String reason) {
            super(reason);
        }
    }

    /** Returns the point whose contributions are of this kind. */
    ExtensionPoint<?> point();

    /** Returns the conformance kit. That a contribution loads and declares sound settings is always checked. */
    default List<Check> checks() {
        return List.of();
    }

    /** Fails a check unless a condition holds. */
    static void require(boolean condition, String otherwise) throws LungbenchException {
        if (!condition) {
            throw new LungbenchException(otherwise);
        }
    }
}
