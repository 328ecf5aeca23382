package org.lungbench.study.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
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
import java.util.stream.Stream;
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
import org.lungbench.core.units.Unit;
import org.lungbench.study.internal.control.Study;
import org.lungbench.study.internal.stored.Source;
import org.lungbench.study.internal.tables.Tables;
import org.lungbench.testing.Checkout;

/** A cohort whose pressures are the sample session's times a known factor, so that each Rint is known too. */
class StudyTest {
    private static final Unit KPA = Unit.of("kPa");
    private static final double RINT = 243.6;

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
        study.add(List.of(root.resolve("raw")), "{subject}_{condition}", ImportOptions.NONE, Progress.NONE);
        study.setAnalysis("rint", "rint", Map.of());
    }

    private Path record(String name, double factor) throws IOException {
        List<String> lines = Files.readAllLines(Checkout.sample("rint-session.csv"));
        return Files.write(
                Files.createDirectories(root.resolve("raw")).resolve(name),
                Stream.concat(
                                lines.stream().limit(1),
                                lines.stream()
                                        .skip(1)
                                        .limit(8000)
                                        .map(line -> line.split(","))
                                        .map(cells -> cells[0] + "," + factor * Double.parseDouble(cells[1]) + ","
                                                + cells[2]))
                        .toList());
    }

    private int analysed() throws LungbenchException {
        return new Runner(file).run(Shard.WHOLE, 0, Progress.NONE).analysed();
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
        study.setAnalysis("net", "rint", Map.of("apparatus", "30"));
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
        file.edit(cohort -> Edits.omit(cohort, "S2_pre.csv", "", "1.087"));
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
        study.setAnalysis("rint", "rint", Map.of("algorithm", "rocc"));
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
        new Runner(file).run(new Shard(1, 3), 0, Progress.NONE);
        new Runner(file).run(new Shard(3, 3), 1, Progress.NONE);
        assertContains(
                assertThrows(InputException.class, () -> new Runner(file).collect(Progress.NONE))
                        .getMessage(),
                "missing: shard 2/3");
        new Runner(new StudyFile(other)).run(new Shard(2, 3), 0, Progress.NONE);
        new Runner(file).adopt(other);
        assertEquals(single, json(Tables.of(new Runner(file).collect(Progress.NONE), KPA)));
    }

    @Test
    void whatAMissingPluginWroteSurvives() throws Exception {
        Path xml = folder.resolve(StudyFile.NAME);
        Files.writeString(
                xml,
                Files.readString(xml)
                        .replace("version=\"1\"", "xmlns:lab=\"urn:lab\" version=\"1\"")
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
                List.of("version=\"1\"", "version=\"2\"", "format version 2"),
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
        assertContains(study.add(List.of(visit), "", ImportOptions.NONE, Progress.NONE), "Not added", "S100.csv");
        Source added = Edits.source(file.read(), "post S10 b.csv");
        assertEquals("S10 post", added.getSubject() + " " + added.getCondition());
        assertContains(
                assertThrows(UsageException.class, () -> file.edit(cohort -> Edits.remove(cohort, "subject", "S10")))
                        .getMessage(),
                "unchanged");
    }
}
