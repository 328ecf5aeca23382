package org.lungbench.ui.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.eventually;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import org.eclipse.swt.widgets.Text;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lungbench.core.AtomicFile;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.result.Figure;
import org.lungbench.plots.OverviewStrip;
import org.lungbench.study.Study;
import org.lungbench.study.StudyDraft;
import org.lungbench.testing.Product;
import org.lungbench.ui.internal.shared.ReviewHolder;

/** Reviews a study as a physiologist would. */
class StudyReviewTest {
    private final Path folder;
    private final Path settings;
    private final Path cohort;

    StudyReviewTest(@TempDir Path folder) throws IOException {
        this.folder = folder;
        settings = folder.resolve("workbench");
        cohort = Cohort.in(folder);
    }

    private static List<String> overlaid(Pilot pilot) throws Exception {
        return pilot.find(
                "the overlay",
                screen -> screen.plots()
                        .map(plot -> plot.figure().panels().get(0).series().stream()
                                .map(Figure.Series::name)
                                .toList())
                        .filter(names -> names.size() == 2 && names.stream().allMatch(name -> name.contains(": ")))
                        .findFirst());
    }

    private static long recordingsInSight(Pilot pilot) {
        return pilot.look(screen -> screen.all(OverviewStrip.class).count());
    }

    @Test
    void withTheMouseAloneAndEverythingIsThereAfterARestart() throws Exception {
        try (Pilot pilot = new Pilot(settings)) {
            pilot.answering(cohort).click("New Study");
            pilot.sees("S01_pre.csv S01 pre");
            pilot.click("OK");
            pilot.sees("S01 pre 1.60", "S01 post 0.500");
            pilot.doubleClick("S01/pre");
            pilot.contextMenu("S01/post", "Open to the Side");
            pilot.sees("S01 post: 5 of 5");
            pilot.click("S01 pre");
            assertEquals(2, recordingsInSight(pilot));
            for (String time : List.of("1.4", "3.4", "5.4")) {
                pilot.clickRow(time, true);
                pilot.click("cough");
                pilot.sees(time + "50 excluded: cough");
            }
            pilot.sees("rint  0.798 kPa·s/L", "pre  0.798 kPa·s/L", "*S01 pre", "*cohort");
            pilot.click("Compare");
            assertEquals(List.of("S01 pre: 0.798 kPa·s/L", "S01 post: 0.500 kPa·s/L"), overlaid(pilot));
            pilot.click("Study");
            pilot.sees("S01 pre 0.798");
            pilot.answering(folder.resolve("report.html")).click("Export Report…");
            pilot.sees("Wrote " + folder.resolve("report.html"));
            assertContains(
                    Files.readString(folder.resolve("report.html")), "1.45 (cough),3.45 (cough),5.45 (cough)", "0.798");
            pilot.click("Results");
            pilot.menu("File", "Quit");
            pilot.sees("cohort has changes that are not saved");
            pilot.click("Save");
            pilot.awaitEnd();
        }
        try (Pilot pilot = new Pilot(settings)) {
            pilot.sees(
                    "S01 pre - Lungbench",
                    "rint  0.798 kPa·s/L",
                    "rint  0.500 kPa·s/L",
                    "S01 pre: 2 of 5",
                    "3.450 excluded: cough");
            assertEquals(2, recordingsInSight(pilot));
            assertEquals(List.of("S01 pre: 0.798 kPa·s/L", "S01 post: 0.500 kPa·s/L"), overlaid(pilot));
            assertFalse(pilot.look(Screen::text).contains("*"));
        }
        Product product = new Product(folder);
        assertContains(product.succeed("lungbench study report cohort --table by-subject"), "0.798");
        assertContains(
                product.succeed("lungbench analyze cohort/S01_pre.csv --json"),
                "\"rint\" : 798.",
                "1.45 s (cough)",
                "study.xml");
    }

    private Study study() throws LungbenchException {
        Study study = Study.create(cohort);
        study.add(List.of(cohort), new Study.Owner("{subject}_{condition}", "", ""), ImportOptions.NONE, Progress.NONE);
        study.setAnalysis("rint", "rint", Map.of(), List.of());
        return study;
    }

    @Test
    void keysStepThroughRowsAndRecordingsAndEveryEditCanBeUndone() throws Exception {
        study();
        String stored = Files.readString(cohort.resolve("study.xml"));
        try (Pilot pilot = new Pilot(settings)) {
            pilot.openFile(cohort.resolve("S01_post.csv"));
            pilot.figure("Occlusion at 1.4");
            pilot.key("alt+Down");
            pilot.figure("Occlusion at 3.4");
            pilot.type("Height", "116");
            pilot.key("alt+Right");
            pilot.sees("S02 pre - Lungbench", "Subject S02");
            assertEquals(
                    "",
                    pilot.find(
                            "the height",
                            screen -> screen.withTip(Text.class, "Height").map(Text::getText)));
            assertEquals(
                    Map.of("height", "1.16"),
                    pilot.ask(() -> ((ReviewHolder)
                                    pilot.workbench().editors().get().get(0).document())
                            .review(cohort.resolve("S01_pre.csv"))
                            .subject()));
            pilot.contextMenu("S03/pre", "Exclude the Recording");
            pilot.click("leak");
            pilot.sees("pre  excluded: leak");
            pilot.key("ctrl+z");
            pilot.key("ctrl+z");
            pilot.sees("pre  0.820", "| S02 pre |");
            pilot.key("ctrl+shift+z");
            pilot.key("ctrl+w");
            pilot.click("Cancel");
            pilot.sees("*S02 pre");
            pilot.key("ctrl+w");
            pilot.click("Discard");
            pilot.sees("| cohort |");
        }
        assertEquals(stored, Files.readString(cohort.resolve("study.xml")));
        assertFalse(Files.exists(cohort.resolve("results")));
    }

    @Test
    void theChangesOfAnotherProgramAreMergedAndAConflictIsAsked() throws Exception {
        Study study = study();
        study.setAnalysis("breaths", "breaths", Map.of(), List.of());
        try (Pilot pilot = new Pilot(settings)) {
            pilot.openFile(cohort.resolve("S01_pre.csv"));
            for (String time : List.of("1.4", "3.4")) {
                pilot.clickRow(time, true);
                pilot.click("cough");
            }
            study.exclude("S02_pre.csv", "elsewhere");
            study.excludeRows("S01_pre.csv", "", "1.45", "speech");
            pilot.click("Save");
            pilot.sees("has been changed by another program", "exclusion at 1.45 s, reason cough speech");
            pilot.click("Take the File's");
            pilot.sees(
                    "pre  excluded: elsewhere", "S01 pre: 3 of 5", "What was replaced is kept in backups/study.xml.");
            assertEquals(
                    "1.45 s (speech), 3.45 s (cough)",
                    study.review("S01_pre.csv").describeExclusions("breaths"));
            new Product(folder).succeed("grep 'time=.1.45.*cough' cohort/backups/study.xml.*.bak");

            Files.move(cohort.resolve("S03_pre.csv"), cohort.resolve("renamed.csv"));
            Files.writeString(cohort.resolve("S01_pre.csv"), Cohort.simulated(300, 300));
            pilot.menu("Help", "About");
            pilot.click("OK");
            pilot.sees("rint  0.30", "pre  0.30", "S01_pre.csv has changed since it was added");
            pilot.contextMenu("S01/pre", "Accept Its Present Contents");
            pilot.sees("now known by their new contents");
            pilot.click("OK");
            pilot.doubleClick("S03/pre");
            pilot.sees("S03 pre: 5 of 5");
        }
    }

    @Test
    void unsavedChangesAreRecoveredFromWhatAKillLeaves() throws Exception {
        study();
        Path left = folder.resolve("left");
        try (Pilot pilot = new Pilot(settings)) {
            pilot.openFile(cohort.resolve("S01_pre.csv"));
            pilot.clickRow("1.4", true);
            pilot.click("swallow");
            pilot.openFile(Files.writeString(folder.resolve("a.csv"), Cohort.simulated(500, 500)));
            pilot.type("Age", "7");
            eventually(
                    "the copy and the layout",
                    () -> new Product(folder)
                                    .shell("cat workbench/recovery/*/*.unsaved workbench/layout.xmi"
                                            + " >all && grep -q swallow all"
                                            + " && grep -q subject.age all && grep -q"
                                            + " active.*a.csv all && cp -R workbench left")
                                    .status()
                            == 0);
        }
        try (Pilot pilot = new Pilot(left)) {
            pilot.sees("a.csv and cohort were recovered", "*a.csv | ");
            pilot.click("Undo", "S01 pre");
            pilot.sees("| a.csv | ", "*S01 pre", "1.450 excluded: swallow");
            pilot.click("Save");
            pilot.sees("Saved");
        }
        assertEquals(
                "1.45 s (swallow)", Study.open(cohort).review("S01_pre.csv").describeExclusions("rint"));
    }

    /** Writes what a window leaves that is killed after a change to the study as it is stored now. */
    private void leaveUnsaved(String run, long minutesAgo, StudyDraft.Change change) throws Exception {
        StudyDraft saved = StudyDraft.read(cohort);
        Properties parts = new Properties();
        parts.putAll(Map.of(
                "version",
                "1",
                "path",
                cohort.toString(),
                "saved",
                saved.text(),
                "edited",
                saved.edit(change).text()));
        Path copy = Files.createDirectories(settings.resolve("recovery").resolve(run))
                .resolve("a.unsaved");
        AtomicFile.write(copy, out -> parts.store(out, null));
        Files.setLastModifiedTime(copy, FileTime.from(Instant.now().minusSeconds(60 * minutesAgo)));
    }

    @Test
    void twoKilledWindowsAndSavedWorkAreAllKept() throws Exception {
        Study study = study();
        leaveUnsaved("b", 2, each -> each.excludeRows("S01_pre.csv", "", "1.45", "cough"));
        leaveUnsaved("a", 1, each -> each.excludeRows("S01_pre.csv", "", "1.45,3.45", "leak"));
        study.excludeRows("S01_pre.csv", "", "5.45", "saved");
        try (Pilot pilot = new Pilot(settings)) {
            pilot.sees("exclusion at 1.45 s, reason leak cough");
            pilot.click("Keep the Present");
            pilot.sees("cohort were recovered", "What was replaced is kept");
            pilot.click("Save");
            pilot.sees("Saved");
        }
        assertEquals(
                "1.45 s (cough), 3.45 s (leak), 5.45 s (saved)",
                study.review("S01_pre.csv").describeExclusions("rint"));
        new Product(folder)
                .succeed("grep 'time=.1.45.*leak' cohort/backups/study.xml.*.bak"
                        + " && ! ls workbench/recovery/*/*.unsaved");
    }

    @Test
    void recordingsAreAddedReassignedAndRemoved() throws Exception {
        study();
        Path more = Files.createDirectory(folder.resolve("more"));
        Files.writeString(more.resolve("S04_pre.csv"), Cohort.simulated(300, 300));
        try (Pilot pilot = new Pilot(settings)) {
            pilot.openFile(cohort.resolve("study.xml"));
            pilot.answering(more).contextMenu("Studies/cohort", "Add Recordings");
            pilot.click("OK");
            pilot.sees("Added subjects who were not listed: S04");
            pilot.click("OK");
            pilot.sees("S04 pre 0.300");
            pilot.contextMenu("S04/pre", "Change Its Subject");
            pilot.click("S03", "post");
            pilot.sees("post (2)  0.300");
            pilot.answering(cohort).contextMenu("Studies/*cohort", "Add Recordings");
            pilot.sees("S04_pre.csv S03 post in the study already");
            pilot.click("OK");
            pilot.sees("The study has these already");
            pilot.click("OK");
            pilot.contextMenu("S02/pre", "Remove from the Study");
            pilot.click("Save");
            pilot.sees("Saved");
        }
        StudyDraft saved = StudyDraft.read(cohort);
        assertEquals(
                "S03",
                saved.recording(cohort.resolve("recordings/more/S04_pre.csv"))
                        .orElseThrow()
                        .subject());
        assertEquals(Optional.empty(), saved.recording(cohort.resolve("S02_pre.csv")));
        assertTrue(Files.exists(cohort.resolve("S02_pre.csv")));
    }
}
