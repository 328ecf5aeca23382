package org.lungbench.ui.internal.shared;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.analysis.Exclusions;
import org.lungbench.core.reference.Subject;
import org.lungbench.core.result.Finding;
import org.lungbench.core.review.Review;
import org.lungbench.core.settings.Settings;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.documents.EditorSite;

/** A document that holds the reviews of recordings: a study, or the review file of a single one. */
public interface ReviewHolder {
    /** Tells whether a setting is one that each review has for itself, whatever the analysis. */
    static boolean isOfRecording(String name) {
        return name.equals(Exclusions.SETTING.name())
                || Settings.defaults(Subject.SETTINGS).declares(name);
    }

    /** Tells whether an editor shows a recording. */
    static boolean showsRecording(EditorSite site) {
        return site.document() instanceof ReviewHolder holder
                && holder.recordings().contains(site.file());
    }

    /** Returns the editors that show a recording. */
    static List<EditorSite> editors(Workbench workbench) {
        return workbench.editors().get().stream()
                .filter(ReviewHolder::showsRecording)
                .toList();
    }

    /** Returns the review of a recording that it holds, with any unsaved changes. */
    Review review(Path recording);

    /**
     * Changes a review, as an edit that can be undone.
     *
     * @throws LungbenchException if a part of it is wrong, and then nothing is changed
     */
    void change(Path recording, Review review, String gesture) throws LungbenchException;

    /** Returns the analyses that can be chosen, as the id of the method for the id of each. */
    Map<String, String> analyses();

    /** Returns the ids of those analyses that are meant for a recording, in order. */
    default List<String> analysesOf(Path recording) {
        return List.copyOf(analyses().keySet());
    }

    /** Adds an analysis with a method, as an edit that can be undone, and returns its id. */
    default String addAnalysis(String method) {
        return method;
    }

    /** Returns its recordings in order. */
    List<Path> recordings();

    /** Returns the files that are read as one recording. */
    default List<Path> files(Path recording) {
        return List.of(recording);
    }

    /** Returns the folder in which the files that settings name are sought. */
    default Path settingsFolder() {
        return Path.of("");
    }

    /** Returns the id of a recording's subject, if the recording is one of a study. */
    default Optional<String> subject(Path recording) {
        return Optional.empty();
    }

    /** Returns what the editor of a recording must say besides its result. */
    List<Finding> findings(Path recording);
}
