package org.lungbench.study.internal;

import java.util.List;
import java.util.Locale;

/** What happened to files that were offered to a study, with the warning that says so. */
enum IntakeNote {
    UNOWNED("Not added, as the path names no single subject: %s."),
    KEPT("The study has these already, and keeps their subjects, conditions and import options: %s. To change"
            + " them, add the files themselves."),
    REASSIGNED("The pattern gave these another subject or condition than they had: %s."),
    CHANGED("These have other contents than when they were added: %s. Put them back, or add the files themselves"
            + " to accept that."),
    ACCEPTED("These are now known by their new contents, and keep their reviews: %s."),
    SAVED_AGAIN("Not added, as they have the samples of the recordings that had their names: %s. Add such a file"
            + " itself to use it in place of the other."),
    SKIPPED("Not added, as the study has their contents: %s."),
    EXCLUDED("Excluded, so that no recording counts twice: %s. Restore one to let it count."),
    UNLISTED("Added subjects who were not listed: %s.");

    private final String warning;

    IntakeNote(String warning) {
        this.warning = warning;
    }

    String about(List<String> names) {
        return String.format(Locale.ROOT, warning, Edits.some(names));
    }
}
