package org.lungbench.study.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.common.util.Diagnostic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.Shard;
import org.lungbench.core.UsageException;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.result.Report;
import org.lungbench.core.result.ResultWriter;
import org.lungbench.core.result.Row;
import org.lungbench.core.review.Review;
import org.lungbench.core.review.ReviewFile;
import org.lungbench.core.units.Unit;
import org.lungbench.study.Study;
import org.lungbench.study.StudyDraft;
import org.lungbench.study.internal.stored.StoredRecording;

/** A cohort whose pressures are the sample session's times a known factor, so that each Rint is known too. */
class StudyTest {
    private static final Unit KPA = Unit.of("kPa");
    private static final double RINT = Sessions.RINT;

    private final Path root;
    private final Path folder;
    private final Study study;
    private final StudyFile file;

    StudyTest(@TempDir Path root) throws Exception {
        this.root = root;
        folder = root.resolve("cohort");
        study = Study.create(folder);
        file = new StudyFile(folder);
        study.importSubjects(Files.writeString(
                root.resolve("s.csv"),
                "id;group;sex;age;height" + " (cm)\nS1;a;F;6;118,5\nS2;a;M;7;124\nS3;b;M;6;120\nS10;b;F;5;110\n"));
        List<String> ids = List.of("S1", "S2", "S3", "S10");
        for (int k = 0; k < ids.size(); k++) {
            record(ids.get(k) + "_pre.csv", 1 + k);
            record(ids.get(k) + "_post.csv", 0.8 * (1 + k));
        }
        study.add(
                List.of(root.resolve("raw")),
                new Study.Owner("{subject}_{condition}", "", ""),
                ImportOptions.NONE,
                Progress.NONE);
        study.setAnalysis("rint", "rint", Map.of(), List.of());
    }

    private Path record(String name, double factor) throws IOException {
        return Sessions.write(root.resolve("raw").resolve(name), factor);
    }

    private int analysed() throws LungbenchException {
        return study.runShard(Shard.WHOLE, 0, Progress.NONE).analysed();
    }

    private List<Row> table(String input, String name) throws LungbenchException {
        return study.run(KPA, Progress.NONE).results().stream()
                .filter(each ->
                        each.method().equals(name) && each.provenance().input().startsWith(input))
                .findFirst()
                .orElseThrow()
                .rows();
    }

    private static String json(Report report) throws Exception {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ResultWriter.POINT.get("json").instance().write(report, out);
        return out.toString(UTF_8);
    }

    private Path copy(String name) throws IOException {
        Path target = root.resolve(name);
        try (Stream<Path> all = Files.walk(folder)) {
            for (Path each : all.toList()) {
                Files.copy(each, target.resolve(folder.relativize(each)));
            }
        }
        return target;
    }

    @Test
    void theTablesHoldTheKnownValues() throws LungbenchException {
        assertWithin(3.5 * RINT, table("rint.rint", "by-group").get(1).number("mean"), 0.02);
        Row paired = table("rint.rint", "paired").get(0);
        assertEquals("pre", paired.text("from"));
        assertWithin(-0.2 * 1.5 * RINT, paired.number("change"), 0.02);
        assertWithin(8, table("rint.rint", "anova").get(0).number("f"), 0.001);
        assertEquals(8, table("rint.rint_z", "by-subject").size());
        assertTrue(table("cohort", "paper-groups")
                .get(0)
                .text("group b")
                .matches("0\\.8\\d\\d ± 0\\.17\\d \\(0\\.7\\d\\d–0\\.9\\d\\d\\)"));
    }

    @Test
    void agreementAndAddedResistance() throws LungbenchException {
        study.setAnalysis("net", "rint", Map.of("apparatus", "30"), List.of());
        file.edit(cohort -> {
            cohort.getComparison().add(Edits.pair("rint.rint", "net.rint"));
            Edits.condition(cohort, "pre").setResistance(0.2 * 1.5 * RINT);
            Edits.condition(cohort, "post").setResistance(0.0);
        });
        Row row = table("net.rint against", "agreement").get(0);
        assertEquals(-30, row.number("bias"), 1e-6);
        assertEquals(-30, row.number("upper_limit"), 1e-6);
        assertEquals(1, row.number("pearson"), 1e-9);
        assertWithin(1, table("rint.rint", "added-resistance").get(0).number("slope"), 0.02);
    }

    @Test
    void onlyWhatChangedIsRedone() throws Exception {
        assertEquals(8, analysed());
        assertEquals(0, analysed());
        study.excludeRows("S2_pre.csv", "", "1.087");
        assertEquals(1, analysed());
        file.edit(cohort -> Edits.subject(cohort, "S1").setHeight(1.3));
        assertEquals(2, analysed());
        Files.copy(
                record("other.csv", 9),
                folder.resolve("recordings/raw/S3_pre.csv"),
                StandardCopyOption.REPLACE_EXISTING);
        assertEquals(1, analysed());
        assertContains(study.run(KPA, Progress.NONE).results().get(0).warnings(), "S3_pre.csv has changed");
        Files.writeString(
                ResultFile.of(folder, "rint", "recordings/raw/S1_pre.csv").path(), "<torn");
        assertEquals(1, analysed());
        study.setAnalysis("rint", "rint", Map.of("algorithm", "rocc"), List.of());
        assertEquals(8, analysed());
    }

    @Test
    void aFailedFileIsNamedAndTheRestGoOnAndAMovedStudyIsTheSame() throws Exception {
        Files.delete(folder.resolve("recordings/raw/S2_post.csv"));
        Report report = study.run(KPA, Progress.NONE);
        assertEquals(1, report.errors().size());
        assertContains(report.errors().get(0).message(), "recordings/raw/S2_post.csv", "no such file");
        assertEquals(json(report), json(Study.open(copy("moved elsewhere")).run(KPA, Progress.NONE)));
        study.exclude("S2_post.csv", "lost");
        assertEquals(List.of(), study.run(KPA, Progress.NONE).errors());
    }

    @Test
    void mergedShardsAreTheSingleRunOrNameWhatIsMissing() throws Exception {
        Path other = copy("other");
        String single = json(Study.open(copy("single")).run(KPA, Progress.NONE));
        study.runShard(new Shard(1, 3), 0, Progress.NONE);
        study.runShard(new Shard(3, 3), 1, Progress.NONE);
        assertContains(
                assertThrows(InputException.class, () -> study.merge(List.of(), Progress.NONE))
                        .getMessage(),
                "missing: shard 2/3");
        Study.open(other).runShard(new Shard(2, 3), 0, Progress.NONE);

        assertEquals(single, json(study.merge(List.of(other), Progress.NONE).report(KPA)));
    }

    @Test
    void whatAMissingPluginWroteSurvives() throws Exception {
        Path xml = folder.resolve(StudyFile.NAME);
        Files.writeString(
                xml,
                Files.readString(xml)
                        .replace("version=\"3\"", "xmlns:lab=\"urn:lab\" version=\"3\"")
                        .replace("<subject id=\"S1\"", "<subject lab:ward=\"7\" id=\"S1\"")
                        .replace(
                                "</study:Cohort>",
                                "<analysis id=\"x\" method=\"gone\"><set name=\"k\"" + " value=\"v\"/></analysis>"
                                        + "<lab:diary day=\"1\">dear</lab:diary></study:Cohort>"));
        study.exclude("S1_pre.csv", "cough");
        assertContains(
                Files.readString(xml),
                "lab:ward=\"7\"",
                "method=\"gone\"",
                "value=\"v\"",
                "day=\"1\"",
                "dear",
                "cough");
        assertEquals(7, study.run(KPA, Progress.NONE).errors().size());
    }

    @Test
    void aNewerOrUnsafeFileIsRefusedAndLeftAlone() throws IOException {
        Path xml = folder.resolve(StudyFile.NAME);
        String good = Files.readString(xml);
        for (List<String> change : List.of(
                List.of("version=\"3\"", "version=\"4\"", "format version 4"),
                List.of(
                        "<condition ",
                        "<x>".repeat(20_000) + "</x>".repeat(20_000) + "<condition ",
                        "the limit is 100 levels"),
                List.of("?>", "?><!DOCTYPE a [<!ENTITY e SYSTEM 'none.txt'>]>", "DOCTYPE"),
                List.of("id=\"rint\"", "id=\"../x\"", "in its id"),
                List.of("path=\"", "path=\"../", "outside"),
                List.of("id=\"S2\"", "id=\"S1\"", "twice"))) {
            String bad = good.replace(change.get(0), change.get(1));
            Files.writeString(xml, bad);
            assertContains(
                    assertThrows(InputException.class, () -> study.exclude("S1_pre.csv", "x"))
                            .getMessage(),
                    "study.xml",
                    change.get(2));
            assertEquals(bad, Files.readString(xml));
        }
    }

    @Test
    void subjectsAreKnownInPathsWithoutAPattern() throws Exception {
        Path visit = Files.createDirectories(root.resolve("visit"));
        Files.move(record("x.csv", 7), visit.resolve("post S10 b.csv"));
        Files.move(record("x.csv", 8), visit.resolve("S100.csv"));
        assertContains(
                study.add(List.of(visit), new Study.Owner("", "", ""), ImportOptions.NONE, Progress.NONE),
                "Not added",
                "S100.csv");
        StoredRecording added = new Locator(folder, file.read()).named("post S10 b.csv");
        assertEquals("S10 post", added.getSubject() + " " + added.getCondition());
        assertContains(
                assertThrows(UsageException.class, () -> study.removeSubject("S10"))
                        .getMessage(),
                "unchanged");
    }

    @Test
    void resultsThatAreNoLongerCurrentAreStillReported() throws Exception {
        List<Row> before = table("rint.rint", "by-subject");
        study.setAnalysis("rint", "rint", Map.of("apparatus", "50"), List.of());
        Report stored = study.stored(Progress.NONE).report(KPA);
        assertEquals(
                before.toString(),
                stored.results().stream()
                        .filter(each -> each.method().equals("by-subject"))
                        .findFirst()
                        .orElseThrow()
                        .rows()
                        .toString());
        assertContains(stored.results().get(0).warnings(), "not current", "made by Lungbench 1.", "has changed since");
    }

    @Test
    void aDiagnosticPointsAtTheElementAtFault() throws Exception {
        assertEquals(Diagnostic.OK, Study.validate(folder).getSeverity());
        Path xml = folder.resolve(StudyFile.NAME);
        Files.writeString(xml, Files.readString(xml).replaceFirst("subject=\"S1\"", "subject=\"nobody\""));
        Diagnostic fault = Study.validate(folder).getChildren().get(0);
        assertEquals("nobody", ((StoredRecording) fault.getData().get(0)).getSubject());
        assertContains(fault.getMessage(), "who is not in the study");
    }

    @Test
    void theValidatorPointsAtTheRecordingAtFault() throws Exception {
        assertEquals(List.of(), Study.validate(folder).getChildren());
        Path xml = folder.resolve("study.xml");
        Files.writeString(xml, Files.readString(xml).replaceFirst("subject=\"S2\"", "subject=\"nobody\""));
        Diagnostic fault = Study.validate(folder).getChildren().get(0);
        assertContains(fault.getMessage(), "nobody");
        assertContains(fault.getData().get(0), "S2_");
    }

    @Test
    void addingARecordingAgainKeepsItsOwnerAndItsChoicesOfReading() throws Exception {
        String path = "recordings/raw/S1_pre.csv";
        List<Path> one = List.of(folder.resolve(path));
        Study.Owner unnamed = new Study.Owner("", "", "");
        study.add(
                one,
                new Study.Owner("", "S10", "post"),
                ImportOptions.NONE.with(Map.of("flow", "3:0.1L/s")),
                Progress.NONE);
        study.add(one, unnamed, ImportOptions.NONE.with(Map.of("to", "5")), Progress.NONE);
        study.add(List.of(folder), unnamed, ImportOptions.NONE, Progress.NONE);
        StudyDraft.Entry entry = StudyDraft.read(folder).recording(one.get(0)).orElseThrow();
        assertEquals(List.of("S10", "post"), List.of(entry.subject(), entry.condition()));
        assertEquals(Set.of("flow", "to"), entry.review().reading().keySet());
        assertContains(
                String.join(
                        " ",
                        study.add(
                                one,
                                new Study.Owner("{subject}_{condition}", "", ""),
                                ImportOptions.NONE,
                                Progress.NONE)),
                "another subject or condition",
                path);
    }

    @Test
    void aResultOfAMissingAlgorithmIsNotReplacedByAFailure() throws Exception {
        study.run(KPA, Progress.NONE);
        Path stored = ResultFile.of(folder, "rint", "recordings/raw/S1_pre.csv").path();
        String text = Files.readString(stored).replace("org.lungbench.interrupter", "lab.gone");
        Files.writeString(stored, text);
        file.edit(cohort -> Edits.fill(cohort.getAnalysis().get(0).getSet(), Map.of("algorithm", "gone")));
        assertEquals(8, study.run(KPA, Progress.NONE).errors().size());
        assertEquals(text, Files.readString(stored));
        assertContains(
                String.join(
                        " ",
                        study.stored(Progress.NONE).report(KPA).results().get(0).warnings()),
                "lab.gone is not installed");
    }

    @Test
    void aDraftChangesNothingUntilItIsSavedAndThenItsResultsAreCurrent() throws Exception {
        String path = "recordings/raw/S1_pre.csv";
        String stored = Files.readString(folder.resolve("study.xml"));
        StudyDraft draft = StudyDraft.read(folder)
                .edit(each -> each.setReview(path, each.review(path).excluding("rint", 1.087, "cough")));
        assertEquals(
                1,
                draft.run(Progress.NONE).entries().stream()
                        .filter(entry ->
                                entry.result().rows().get(0).text("reason").startsWith("excluded"))
                        .count());
        assertEquals(stored, Files.readString(folder.resolve("study.xml")));
        assertFalse(Files.exists(folder.resolve("results")));
        draft.saveOver(StudyDraft.read(folder));
        draft.saveResults();
        assertEquals(draft, StudyDraft.read(folder));
        assertEquals(0, analysed());
        assertContains(Files.readString(folder.resolve("study.xml")), "version=\"3\"", "cough");
    }

    @Test
    void aRecordingThatJoinsBringsItsReview() throws Exception {
        Path loose = record("S4_pre.csv", 5);
        new ReviewFile(loose)
                .write(Review.NONE
                        .excluding("rint", 1.087, "cough")
                        .withSubject(Map.of("height", "1.2"))
                        .withComment("restless"));
        study.add(List.of(loose), new Study.Owner("{subject}_{condition}", "", ""), ImportOptions.NONE, Progress.NONE);
        Review review = study.review("S4_pre.csv");
        assertEquals(
                List.of("1.087 s (cough)", "restless", Map.of("height", "1.2")),
                List.of(review.describeExclusions("rint"), review.comment(), review.subject()));
    }
}
