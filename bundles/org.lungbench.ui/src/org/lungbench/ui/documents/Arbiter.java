package org.lungbench.ui.documents;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.lungbench.core.review.Merge;

/**
 * Settles the conflicts of a {@link Document}'s merge.
 *
 * @since 1.2
 */
@FunctionalInterface
public interface Arbiter {
    /** Returns those conflicts in which the unsaved side counts, or nothing if there is to be no merge. */
    Optional<Set<Merge.Conflict>> settle(List<Merge.Conflict> conflicts);

    /** Learns of the file in which a state is kept that lost a conflict. */
    default void backedUp(Path file) {}
}
