package org.lungbench.study.ui.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.jface.dialogs.MessageDialog;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.study.Study;
import org.lungbench.study.StudyDraft;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.documents.EditorSite;
import org.lungbench.ui.internal.shared.ReviewHolder;
import org.lungbench.ui.internal.shared.Wording;
import org.lungbench.ui.internal.shared.WordsDialog;
import org.lungbench.ui.widgets.Exports;
import org.lungbench.ui.widgets.Widgets;

/** The changes to a study that begin with a question. */
record StudyEdits(StudyDocument document) {
    private static final List<String> USUAL_REASONS =
            List.of("poor cooperation", "leak", "too few accepted", "fault of the device", "repeated", "not eligible");

    /** A change that takes time, and returns warnings. */
    @FunctionalInterface
    private interface Slow {
        List<String> on(Study study, Progress progress) throws LungbenchException;
    }

    private Workbench workbench() {
        return document.workbench();
    }

    private Optional<String> ask(String title, String question, String start, Stream<String> usual) {
        return WordsDialog.ask(
                workbench().shell(),
                title,
                question,
                start,
                usual.filter(each -> !each.isEmpty()).distinct().limit(12).toList());
    }

    void toggle(List<StudyDraft.Entry> entries) {
        Optional<String> reason = Optional.of("");
        if (entries.stream().anyMatch(entry -> entry.excluded().isEmpty())) {
            String question = "Why is the whole recording left out? Choose a reason, or type one.";
            reason = ask("Exclude", question, "", USUAL_REASONS.stream())
                    .map(text -> text.isEmpty() ? "by the user" : text);
        }
        reason.ifPresent(text -> document.edit(study -> {
            for (StudyDraft.Entry entry : entries) {
                study.exclude(entry.path(), text);
            }
        }));
    }

    /** The file stays where it is. */
    void remove(List<StudyDraft.Entry> entries) {
        document.edit(study -> {
            for (StudyDraft.Entry entry : entries) {
                study.removeRecording(entry.path());
            }
        });
    }

    void removeSubject(String subject) {
        document.edit(study -> {
            for (StudyDraft.Entry entry : document.state().recordings()) {
                if (entry.subject().equals(subject)) {
                    study.removeRecording(entry.path());
                }
            }
            study.removeSubject(subject);
        });
    }

    void assign(StudyDraft.Entry entry) {
        Stream<String> subjects = document.state().groups().keySet().stream();
        Stream<String> conditions = document.state().recordings().stream().map(StudyDraft.Entry::condition);
        ask("Subject", "Whose recording is " + entry.path() + "?", entry.subject(), subjects)
                .ifPresent(subject -> ask(
                                "Condition", "Under which condition was it made?", entry.condition(), conditions)
                        .ifPresent(
                                condition -> document.edit(study -> study.assign(entry.path(), subject, condition))));
    }

    void setGroup(String subject) {
        Map<String, String> groups = document.state().groups();
        ask("Group", "Which group is " + subject + " in?", groups.getOrDefault(subject, ""), groups.values().stream())
                .ifPresent(group -> document.edit(study -> study.setGroup(subject, group)));
    }

    /** Returns the id of the new analysis. */
    Optional<String> addAnalysis() {
        return WordsDialog.ask(workbench().shell(), "Add Analysis", "Which method is added?", "", Analysis.POINT.ids())
                .filter(method -> !method.isEmpty())
                .map(document::addAnalysis);
    }

    void importSubjects() {
        workbench()
                .dialogs()
                .open(workbench().shell(), "Choose the list of subjects")
                .ifPresent(file -> slowly("Importing subjects", (study, progress) -> study.importSubjects(file)));
    }

    /** Lets the study know a recording by what its file holds now. */
    void acceptContents(StudyDraft.Entry entry) {
        slowly(
                "Accepting the contents",
                (study, progress) -> study.add(
                        List.of(document.file(entry)), new Study.Owner("", "", ""), ImportOptions.NONE, progress));
    }

    void addRecordings() {
        IntakeDialog.ask(workbench(), Optional.of(document.state()))
                .ifPresent(intake -> slowly("Adding recordings", intake::addTo));
    }

    /**
     * Closes the editors of the single recordings in a folder, so that their reviews are saved before a study takes
     * them over.
     */
    static boolean closeLooseEditors(Workbench workbench, Path folder) {
        return List.copyOf(workbench.editors().get()).stream()
                .filter(site -> site.file().startsWith(folder)
                        && site.document() instanceof ReviewHolder
                        && !(site.document() instanceof StudyDocument))
                .allMatch(EditorSite::close);
    }

    private void slowly(String title, Slow change) {
        StudyDraft before = document.state();
        List<String> warnings = new ArrayList<>();
        workbench()
                .start(
                        title,
                        progress -> before.edit(study -> warnings.addAll(change.on(study, progress))),
                        after -> {
                            if (document.state().equals(before)) {
                                document.change(after, "");
                                warn(workbench(), title, warnings);
                            } else {
                                // The study was edited meanwhile, and that edit must not be lost.
                                slowly(title, change);
                            }
                        },
                        "The study was not changed");
    }

    static void warn(Workbench workbench, String title, List<String> warnings) {
        if (!warnings.isEmpty()) {
            MessageDialog.openWarning(workbench.shell(), title, Widgets.literal(String.join("\n\n", warnings)));
        }
    }

    void exportReport() {
        String name = document.title(document.path()) + "-report";
        Consumer<StudyDocument.Run> export =
                run -> Exports.report(workbench(), run.report(), name, "html", document.recordings());
        Runnable refuse =
                () -> workbench().showError("There is no report", Wording.attention(document.fault().stream()));
        document.readiness().whenReady(() -> document.run().ifPresentOrElse(export, refuse));
    }
}
