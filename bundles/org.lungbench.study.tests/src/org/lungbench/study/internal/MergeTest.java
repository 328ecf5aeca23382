package org.lungbench.study.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.lungbench.testing.Expect.assertContains;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Event;
import org.lungbench.core.review.Merge;
import org.lungbench.study.Study;
import org.lungbench.study.StudyDraft;

/** Two drafts of one study are merged decision by decision. */
class MergeTest {
    private static final String FILE = "A_pre_1.csv";

    private final Path folder;
    private final Study study;
    private final StudyDraft earlier;

    MergeTest(@TempDir Path folder) throws Exception {
        this.folder = folder;
        study = Sessions.study(folder);
        study.excludeRows(FILE, "", "9", "old");
        earlier = StudyDraft.read(folder);
    }

    private Merge merge(StudyDraft mine, StudyDraft theirs) throws LungbenchException {
        return new Merge(earlier.decisions(), mine.decisions(), theirs.decisions());
    }

    private StudyDraft merged(StudyDraft mine, StudyDraft theirs, boolean keepsMine) throws LungbenchException {
        Merge merge = merge(mine, theirs);
        return theirs.mergedWith(mine, merge.result(keepsMine ? Set.copyOf(merge.conflicts()) : Set.of()));
    }

    @Test
    void anyTwoSeparateDecisionsGiveWhatOneWriterWould() throws Exception {
        Path more = Sessions.write(folder.resolve("C_late.csv"), 4);
        List<StudyDraft.Change> changes = List.of(
                each -> each.excludeRows(FILE, "", "1.087", "cough"),
                each -> each.excludeRows(FILE, "rint", "3", "leak"),
                each -> each.setReview(FILE, each.review(FILE).restoring("", 9)),
                each -> each.setReview(FILE, each.review(FILE).withComment("restless")),
                each -> each.setReview(FILE, each.review(FILE).withMarkers(List.of(new Event(2, 0, "drug")))),
                each -> each.setReview(FILE, each.review(FILE).withSubject(Map.of("age", "7"))),
                each -> each.setReview(FILE, each.review(FILE).withReading(Map.of("to", "6"))),
                each -> each.exclude(FILE, "leak"),
                each -> each.assign("A_pre_2.csv", "D", "post"),
                each -> each.setGroup("A", "asthma"),
                each -> each.setCondition("pre", 40),
                each -> each.setAnalysis("rint", "rint", Map.of("apparatus", "30"), List.of()),
                each -> each.compare("rint.rint", "rint.mean"),
                each -> each.removeRecording("B_pre_1.csv"),
                each -> Sessions.add(each, more));
        for (StudyDraft.Change first : changes) {
            for (StudyDraft.Change second :
                    changes.stream().filter(each -> each != first).toList()) {
                StudyDraft mine = earlier.edit(first);
                StudyDraft theirs = earlier.edit(second);
                assertEquals(List.of(), merge(mine, theirs).conflicts());
                assertEquals(
                        theirs.edit(first).decisions(),
                        merged(mine, theirs, false).decisions());
            }
        }
    }

    @Test
    void aConflictShowsBothValuesAndDecidesNothingElse() throws Exception {
        StudyDraft mine = earlier.edit(each -> each.excludeRows(FILE, "", "1.087,3", "cough"));
        StudyDraft theirs = earlier.edit(each -> each.excludeRows(FILE, "", "1.087,5", "leak"));

        assertEquals(
                List.of(new Merge.Conflict(
                        List.of("recording " + FILE, "exclusion at 1.087 s", "reason"), "cough", "leak")),
                merge(mine, theirs).conflicts());
        for (boolean keepsMine : List.of(true, false)) {
            assertEquals(
                    "1.087 s (" + (keepsMine ? "cough" : "leak") + "), 3 s (cough), 5 s (leak), 9 s (old)",
                    merged(mine, theirs, keepsMine).recordings().get(0).review().describeExclusions("rint"));
        }
    }

    @Test
    void aRemovalConflictsWithADecisionAboutTheSameRecording() throws Exception {
        StudyDraft removed = earlier.edit(each -> {
            each.removeRecording("B_pre_1.csv");
            each.removeSubject("B");
        });
        StudyDraft reviewed = earlier.edit(each -> each.exclude("B_pre_1.csv", "cough"));

        assertEquals(
                List.of(new Merge.Conflict(List.of("recording B_pre_1.csv"), "removed", "excluded cough")),
                merge(removed, reviewed).conflicts());
        assertEquals(removed, merged(removed, reviewed, true));
        assertEquals(reviewed, merged(removed, reviewed, false));
        assertEquals(reviewed, merged(reviewed, removed, true));
    }

    @Test
    void aMoveAndWhatAnotherProgramAddedToTheFileSurviveAMerge() throws Exception {
        StudyDraft mine = earlier.edit(each -> each.exclude(FILE, "cough"));
        Files.move(folder.resolve(FILE), folder.resolve("renamed.csv"));
        Path xml = folder.resolve("study.xml");
        Files.writeString(
                xml,
                Files.readString(xml)
                        .replace("<subject id=\"A\"", "<subject xmlns:lab=\"urn:lab\" lab:ward=\"7\" id=\"A\""));
        StudyDraft stored = StudyDraft.read(folder);

        assertContains(
                assertThrows(InputException.class, () -> mine.saveOver(earlier)).getMessage(), "another program");
        merged(mine, stored, false).saveOver(stored);

        assertEquals(
                "cough",
                StudyDraft.read(folder)
                        .recording(folder.resolve("renamed.csv"))
                        .orElseThrow()
                        .excluded());
        assertContains(Files.readString(xml), "ward=\"7\"");
    }
}
