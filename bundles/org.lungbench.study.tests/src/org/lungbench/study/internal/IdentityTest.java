package org.lungbench.study.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.lungbench.study.internal.Sessions.add;
import static org.lungbench.study.internal.Sessions.factor;
import static org.lungbench.study.internal.Sessions.paths;
import static org.lungbench.study.internal.Sessions.run;
import static org.lungbench.study.internal.Sessions.said;
import static org.lungbench.testing.Expect.assertContains;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.Shard;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.study.Study;
import org.lungbench.study.StudyDraft;
import org.lungbench.study.StudyResults;
import org.lungbench.study.StudyReviews;

/** A recording is known by its contents, and only found by its path. */
class IdentityTest {
    private static final double TOLERANCE = 0.05;

    private final Path root;
    private final Path folder;
    private final Study study;

    IdentityTest(@TempDir Path root) throws Exception {
        this.root = root;
        folder = root.resolve("cohort");
        study = Sessions.study(folder);
    }

    private void move(String from, String to) throws IOException {
        Files.createDirectories(folder.resolve(to).getParent());
        Files.move(folder.resolve(from), folder.resolve(to), StandardCopyOption.REPLACE_EXISTING);
    }

    private int analysed() throws LungbenchException {
        return study.runShard(Shard.WHOLE, 0, Progress.NONE).analysed();
    }

    @Test
    void anExcludedRecordingStaysOutUnderAnotherName() throws Exception {
        study.exclude("A_pre_2.csv", "cough");
        move("A_pre_2.csv", "A_pre_9.csv");

        List<String> warnings = new ArrayList<>();
        new StudyReviews(folder).of(folder.resolve("A_pre_9.csv"), warnings::add);
        assertContains(warnings, "A_pre_9.csv is excluded from its study: cough");
        assertContains(add(study, folder), "A_pre_2.csv is now A_pre_9.csv");
        assertEquals(1, factor(run(study), "A"), TOLERANCE);
        assertContains(said(run(study), "remarks"), "A_pre_9.csv||excluded|cough");
    }

    @Test
    void movedRecordingsKeepTheirReviewsAndResultsAndLeaveTheirNamesFree() throws Exception {
        study.excludeRows("A_pre_1.csv", "", "1.087", "swallow");
        run(study);
        for (String name : paths(study)) {
            move(name, "raw/" + name);
        }

        assertEquals(
                "1.087 s (swallow)",
                new StudyReviews(folder)
                        .of(folder.resolve("raw/A_pre_1.csv"), warning -> {})
                        .orElseThrow()
                        .describeExclusions("rint"));
        assertEquals(0, analysed());
        assertContains(said(run(study), "remarks"), "Found again", "raw/A_pre_1.csv|rint|rows omitted|1.087 (swallow)");
        assertFalse(said(run(study), "remarks").contains("Found again"));
        Sessions.write(folder.resolve("B_pre_1.csv"), 2.01);
        add(study, folder);
        assertEquals(List.of("raw/A_pre_1.csv", "raw/A_pre_2.csv", "raw/B_pre_1.csv", "B_pre_1.csv"), paths(study));
        assertEquals(List.of(1, 0), List.of(analysed(), analysed()));
    }

    @Test
    void swappedNamesChangeNoNumberAndANameMeansWhatTheFileHolds() throws Exception {
        study.exclude("A_pre_2.csv", "cough");
        move("A_pre_2.csv", "x.csv");
        move("B_pre_1.csv", "A_pre_2.csv");
        move("x.csv", "B_pre_1.csv");

        assertEquals(2, factor(StudyDraft.read(folder).run(Progress.NONE), "B"), TOLERANCE);
        study.restore("B_pre_1.csv");
        study.exclude("A_pre_1.csv", "leak");
        assertEquals(3, factor(run(study), "A"), 2 * TOLERANCE);
    }

    @Test
    void aNewNameThatChangesTheAnalysesIsSaid() throws Exception {
        study.setRecordings("rint", "_pre");
        move("B_pre_1.csv", "B.csv");

        study.exclude("A_pre_1.csv", "cough");

        for (StudyResults results : List.of(StudyDraft.read(folder).run(Progress.NONE), run(study))) {
            assertContains(said(results, ""), "The analysis rint chooses by the path, and no longer takes B.csv");
        }
    }

    @Test
    void aCopyCountsOnlyIfTheUserRestoresIt() throws Exception {
        Files.copy(folder.resolve("A_pre_2.csv"), folder.resolve("A_pre_2 - Copy.csv"));
        Files.copy(folder.resolve("B_pre_1.csv"), folder.resolve("C_pre_1.csv"));

        assertContains(
                add(study, folder),
                "Not added, as the study has their contents: A_pre_2 - Copy.csv",
                "C_pre_1.csv (a copy of B_pre_1.csv)");
        assertEquals(3, run(study).entries().size());
        study.restore("C_pre_1.csv");
        add(study, folder);
        assertEquals(2, factor(run(study), "C"), TOLERANCE);
        assertContains(
                said(run(study), ""), "C_pre_1.csv was restored, and counts although it is a copy of B_pre_1.csv");
    }

    @Test
    void aCopyOfAnExcludedRecordingDoesNotCountEither() throws Exception {
        study.exclude("B_pre_1.csv", "cough");
        add(study, Files.copy(folder.resolve("B_pre_1.csv"), root.resolve("C_pre_1.csv")));

        assertEquals(2, run(study).entries().size());
    }

    @Test
    void rangesOfOneFileThatLieApartAreTwoRecordingsAndTheTablesNameThem() throws Exception {
        study.setReview(
                "B_pre_1.csv", study.review("B_pre_1.csv").withReading(Map.of("to", "4", "invert_flow", "false")));
        study.add(
                List.of(Files.copy(folder.resolve("B_pre_1.csv"), folder.resolve("B_post_1.csv"))),
                Sessions.PATTERN,
                ImportOptions.NONE.with(Map.of("from", "4")),
                Progress.NONE);

        assertEquals(4, run(study).entries().size());
        assertContains(
                said(run(study), "remarks"),
                "B_pre_1.csv||range|to 4 s",
                "B_post_1.csv||range|from 4 s",
                "B_pre_1.csv||import|invert_flow=false");
        assertContains(said(run(study), "methods"), "In 2 recordings, the investigators chose the range");
    }

    @Test
    void aFileThatIsOverwrittenByAnotherRecordingDoesNotCountAsIt() throws Exception {
        Files.copy(folder.resolve("A_pre_2.csv"), folder.resolve("B_pre_1.csv"), StandardCopyOption.REPLACE_EXISTING);

        assertContains(
                said(run(study), "remarks"),
                "B_pre_1.csv|rint|failed|it has been overwritten by a copy of A_pre_2.csv");
        assertEquals(Double.NaN, factor(run(study), "B"));
    }

    @Test
    void aLostFileIsTakenBackFromElsewhere() throws Exception {
        study.assign("B_pre_1.csv", "C", "pre");
        add(study, Files.move(folder.resolve("B_pre_1.csv"), root.resolve("backup.csv")));

        assertEquals(2, factor(run(study), "C"), TOLERANCE);
    }

    @Test
    void addingAFolderAgainChangesNothingThatWasSetByHand() throws Exception {
        study.assign("A_pre_2.csv", "B", "post");
        study.setGroup("A", "asthma");
        study.setReview("A_pre_1.csv", study.review("A_pre_1.csv").withReading(Map.of("to", "5")));
        StudyDraft before = StudyDraft.read(folder);

        for (Study.Owner owner : List.of(
                Sessions.PATTERN, new Study.Owner("{subject}_{group}_*", "", ""), new Study.Owner("", "A", "late"))) {
            assertContains(
                    study.add(List.of(folder), owner, ImportOptions.NONE.with(Map.of("to", "3")), Progress.NONE),
                    "The study has these already");
            assertEquals(before.text(), StudyDraft.read(folder).text());
        }
    }

    @Test
    void aNameHasOneSpelling() throws Exception {
        String mac = Normalizer.normalize("Zoë", Normalizer.Form.NFD);
        study.importSubjects(Files.writeString(root.resolve("list.csv"), "subject,group\n" + mac + "," + mac + "\n"));
        study.assign("A_pre_1.csv", "Zoë", mac);
        study.assign("A_pre_2.csv", mac, "Zoë");
        study.setControlGroup("Zoë");

        assertEquals(
                Map.of("A", "", "B", "", "Zoë", "Zoë"), StudyDraft.read(folder).groups());
        assertEquals(2, run(study).conditions().size());
        assertEquals(
                Optional.of(new Naming.Owner("Zoë", "", "")),
                Naming.of("", "", "").owner(mac + " 1.csv", List.of("Zoe", "Zoë"), List.of()));
    }

    @Test
    void aControlCharacterInANameIsRefused() throws Exception {
        Sessions.write(folder.resolve("C_pre\u0007.csv"), 5);

        assertContains(
                assertThrows(InputException.class, () -> add(study, folder)).getMessage(),
                "C_pre",
                "control character");
        assertEquals(3, run(study).entries().size());
    }

    @Test
    void whatAnEarlierReleaseListedTwiceIsJoinedOrExcluded() throws Exception {
        run(study);
        move("A_pre_2.csv", "A_pre_9.csv");
        Files.copy(folder.resolve("B_pre_1.csv"), folder.resolve("Z.csv"));
        Files.writeString(folder.resolve("study.xml"), """
                <study:Cohort xmlns:study="urn:lungbench:study" version="2" name="old">
                  <subject id="A"/><subject id="B"/>
                  <subject id="Zo&#xEB;" sex="female"/><subject id="Zoe&#x308;" age="7"/>
                  <condition id="pre"/><analysis id="rint" method="rint"/>
                  <recording path="A_pre_2.csv" sha256="%1$s" subject="A" condition="pre" excluded="cough"/>
                  <recording path="B_pre_1.csv" sha256="%2$s" subject="B" condition="pre">
                    <omit name="gone" value="1"/>
                  </recording>
                  <recording path="A_pre_9.csv" sha256="%1$s" subject="A" condition="pre" comment="later"/>
                  <recording path="Z.csv" sha256="%2$s" subject="Zoe&#x308;" condition="pre"/>
                </study:Cohort>
                """.formatted(
                        RecordingFile.checksum(folder.resolve("A_pre_9.csv")),
                        RecordingFile.checksum(folder.resolve("Z.csv"))));

        StudyResults results = run(study);
        assertEquals(
                List.of("B_pre_1.csv"),
                results.entries().stream().map(StudyResults.Entry::recording).toList());
        assertContains(
                said(results, "remarks"),
                "A_pre_9.csv||excluded|cough",
                "A_pre_9.csv||comment|later",
                "Z.csv||excluded|a copy of B_pre_1.csv",
                "the analysis 'gone', which the study does not have");
        assertEquals(
                Map.of("sex", "female", "age", "7.0"), study.review("Z.csv").subject());
    }

    @Test
    void aCopyCountsAsSoonAsItIsNone() throws Exception {
        add(study, Files.copy(folder.resolve("B_pre_1.csv"), folder.resolve("C_pre_1.csv")));
        Sessions.write(folder.resolve("C_pre_1.csv"), 4);
        add(study, folder);

        assertEquals(4, factor(run(study), "C"), 2 * TOLERANCE);
    }

    @Test
    void addingAFolderAcceptsNoDamageAndNoRecordingThatWasSavedAgain() throws Exception {
        Path file = folder.resolve("B_pre_1.csv");
        String whole = Files.readString(file);
        Files.writeString(file, whole.substring(0, whole.length() / 2).replace("\n", "\r\n"));
        assertContains(add(study, folder), "other contents than when they were added: B_pre_1.csv");

        Files.writeString(Files.createDirectory(folder.resolve("backup")).resolve("B_pre_1.csv"), whole);
        assertContains(
                add(study, folder), "is now backup/B_pre_1.csv", "the samples of the recordings that had their names");
        assertEquals(List.of("A_pre_1.csv", "A_pre_2.csv", "backup/B_pre_1.csv"), paths(study));
        add(study, file);
        assertEquals(List.of("A_pre_1.csv", "A_pre_2.csv", "B_pre_1.csv"), paths(study));
    }

    @Test
    void aChainOfRenamesIsFollowed() throws Exception {
        move("A_pre_1.csv", "new.csv");
        move("A_pre_2.csv", "A_pre_1.csv");
        study.exclude("new.csv", "cough");

        assertEquals(List.of("new.csv", "A_pre_1.csv", "B_pre_1.csv"), paths(study));
        assertEquals(3, factor(run(study), "A"), 2 * TOLERANCE);
    }

    @Test
    void whatACommandReplacesIsKeptAsABackup() throws Exception {
        study.exclude("A_pre_1.csv", "cough");
        assertFalse(Files.exists(folder.resolve("backups")));
        String before = Files.readString(folder.resolve("study.xml"));
        study.removeRecording("A_pre_1.csv");

        try (Stream<Path> backups = Files.list(folder.resolve("backups"))) {
            assertEquals(before, Files.readString(backups.findFirst().orElseThrow()));
        }
    }

    @Test
    void ofStoredCopiesOneWithItsFileCountsAndTakesTheExcludedRows() throws Exception {
        Files.copy(folder.resolve("B_pre_1.csv"), folder.resolve("B_pre_2.csv"));
        Files.writeString(folder.resolve("study.xml"), """
                <study:Cohort xmlns:study="urn:lungbench:study" version="2" name="old">
                  <subject id="A"/><subject id="B"/><condition id="pre"/><analysis id="rint" method="rint"/>
                  <recording path="gone.csv" sha256="%1$s" subject="B"><omit name="rint" value="1.087"/></recording>
                  <recording path="A_pre_1.csv" sha256="%1$s" subject="A" condition="pre"/>
                  <recording path="B_pre_1.csv" sha256="%2$s" subject="B" condition="pre" excluded="cough"/>
                  <recording path="B_pre_2.csv" sha256="%2$s" subject="B" condition="pre"/>
                </study:Cohort>
                """.formatted(
                        RecordingFile.checksum(folder.resolve("A_pre_1.csv")),
                        RecordingFile.checksum(folder.resolve("B_pre_1.csv"))));

        assertContains(
                said(run(study), "remarks"),
                "gone.csv||excluded|a copy of A_pre_1.csv",
                "A_pre_1.csv|rint|rows omitted|1.087",
                "B_pre_2.csv is left out as a copy of B_pre_1.csv, which is excluded (cough)");
        assertEquals(Double.NaN, factor(run(study), "B"));
        study.restore("B_pre_2.csv");
        assertEquals(2, factor(run(study), "B"), TOLERANCE);
    }

    @Test
    void givingACopyAReasonLeavesItsOriginalIn() throws Exception {
        add(study, Files.copy(folder.resolve("B_pre_1.csv"), folder.resolve("C_pre_1.csv")));
        study.exclude("C_pre_1.csv", "wrong export");

        assertEquals(2, factor(run(study), "B"), TOLERANCE);
    }
}
