package org.lungbench.study.ui.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lungbench.core.result.Result;
import org.lungbench.study.StudyDraft;
import org.lungbench.study.StudyResults;
import org.lungbench.ui.documents.NavigatorItem;
import org.lungbench.ui.documents.NavigatorItem.MenuEntry;
import org.lungbench.ui.internal.shared.Wording;
import org.lungbench.ui.widgets.Digits;

/** A study as the navigator shows it: its subjects, and their recordings with the result of the first analysis. */
final class StudyTree {
    private final StudyDocument document;
    private final StudyEdits edits;
    private final Map<String, List<Result>> results;

    StudyTree(StudyDocument document) {
        this.document = document;
        edits = new StudyEdits(document);
        results = document.run().stream()
                .flatMap(run -> run.results().entries().stream())
                .collect(Collectors.groupingBy(
                        StudyResults.Entry::recording,
                        Collectors.mapping(StudyResults.Entry::result, Collectors.toList())));
    }

    NavigatorItem root() {
        Map<String, List<StudyDraft.Entry>> bySubject =
                document.state().recordings().stream().collect(Collectors.groupingBy(StudyDraft.Entry::subject));
        List<NavigatorItem> subjects = new ArrayList<>();
        document.state().groups().forEach((subject, group) -> {
            List<StudyDraft.Entry> own = bySubject.getOrDefault(subject, List.of());
            subjects.add(new NavigatorItem(
                    subject,
                    "subject",
                    group,
                    own.isEmpty() ? "The subject has no recording." : "",
                    Optional.empty(),
                    List.of(
                            new MenuEntry("Set the Group…", () -> edits.setGroup(subject)),
                            new MenuEntry("Remove from the Study", () -> edits.removeSubject(subject))),
                    own.stream().map(this::recording).toList()));
        });
        return new NavigatorItem(
                document.title(document.path()),
                "study",
                "",
                Wording.attention(document.fault().stream()),
                Optional.of(document.path()),
                List.of(
                        new MenuEntry("Add Recordings…", edits::addRecordings),
                        new MenuEntry("Import Subjects…", edits::importSubjects),
                        new MenuEntry("Export Report…", edits::exportReport)),
                subjects);
    }

    private NavigatorItem recording(StudyDraft.Entry entry) {
        boolean excluded = !entry.excluded().isEmpty();
        return new NavigatorItem(
                document.label(entry),
                excluded ? "exclude" : "recording",
                value(entry),
                attention(entry),
                Optional.of(document.file(entry)),
                List.of(
                        new MenuEntry(
                                excluded ? "Restore the Recording" : "Exclude the Recording…",
                                () -> edits.toggle(List.of(entry))),
                        new MenuEntry("Change Its Subject or Condition…", () -> edits.assign(entry)),
                        new MenuEntry("Accept Its Present Contents", () -> edits.acceptContents(entry)),
                        new MenuEntry("Remove from the Study", () -> edits.remove(List.of(entry)))),
                List.of());
    }

    String value(StudyDraft.Entry entry) {
        return entry.excluded().isEmpty()
                ? results.getOrDefault(entry.path(), List.of()).stream()
                        .findFirst()
                        .map(new Digits(document.workbench().pressureUnit())::headline)
                        .orElse("")
                : "excluded: " + entry.excluded();
    }

    String attention(StudyDraft.Entry entry) {
        return Wording.attention(Stream.concat(
                document.remarksOn(entry),
                results.getOrDefault(entry.path(), List.of()).stream().flatMap(Wording::findings)));
    }
}
