package org.lungbench.mechanics.internal.reference;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.lungbench.testing.Expect.assertContains;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.UserFolder;
import org.lungbench.core.analysis.Combination;
import org.lungbench.core.analysis.Method;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.testing.Analyses;
import org.lungbench.testing.Checkout;

/** The workbooks have GLI's layouts, and invented numbers. */
class SpirometryReferencesTest {
    private static final String[] GIRL = {"sex=female", "age=10.1", "height=142cm"};

    private final Path folder;

    SpirometryReferencesTest(@TempDir Path folder) {
        this.folder = folder;
    }

    @AfterEach
    void forgetTheWorkbooks() throws IOException {
        Files.deleteIfExists(UserFolder.resolve("references.properties"));
    }

    /** Analyses a blow of a volume in L. */
    private static Result run(Method method, double volume) throws LungbenchException {
        Signal flow = Signal.times(0, 100, 700)
                .map(t -> t < 0.5 ? 0 : -volume / 0.48 * (Math.exp(-(t - 0.5) / 0.5) - Math.exp(-(t - 0.5) / 0.02)));
        return method.apply(Recording.builder(100).flow(flow).build(), Progress.NONE);
    }

    private static Method method(String[] subject, String... more) throws LungbenchException {
        return Method.of(
                "spirometry",
                Analyses.pairs(
                        Stream.concat(Stream.of(subject), Stream.of(more)).toArray(String[]::new)));
    }

    private static Result run(String[] subject, String... more) throws LungbenchException {
        return run(method(subject, more), 2);
    }

    /** The splines of M, S and L are age / 100, age / 200 and 0, in the order of the headings. */
    private static void splines(Worksheet sheet, int top, int left, String... headings) {
        for (int column = 0; column < headings.length; column++) {
            sheet.value(top, left + column, headings[column]);
            double divisor = Map.of('A', 1.0, 'a', 1.0, 'M', 100.0, 'S', 200.0)
                    .getOrDefault(headings[column].charAt(0), Double.POSITIVE_INFINITY);
            for (int quarter = 12; quarter <= 380; quarter++) {
                sheet.value(top + quarter - 11, left + column, quarter / 4.0 / divisor);
            }
        }
    }

    private String workbook(boolean global) throws IOException {
        Path file = folder.resolve(global ? "global.xlsx" : "2012.xlsx");
        try (OutputStream out = Files.newOutputStream(file);
                Workbook book = new Workbook(out, "test", "1.0")) {
            for (String sex : List.of("Male", "Female")) {
                for (String value : List.of("FEV1", "FVC", "FEV1 FVC")) {
                    double constant = sex.equals("Male") ? -9 : -10;
                    if (global) {
                        Worksheet sheet = book.newWorksheet(sex + " " + value);
                        splines(sheet, 0, 0, "Age", "M Spline", "S Spline", "Lspline");
                        labelled(
                                sheet,
                                5,
                                "M",
                                "exp(" + constant + " + 2.2*ln(height) – 0.1*ln(age) +  M Spline) ",
                                "S",
                                "exp(-2.3 + 0.05*ln(age) + S spline)",
                                "L",
                                "1.5  -0.2*ln(age)");
                    } else {
                        Worksheet sheet =
                                book.newWorksheet(value.replace(" ", "") + " " + sex.toLowerCase(Locale.ROOT) + "s");
                        splines(sheet, 1, 1, "age", "Lspline", "Mspline", "Sspline");
                        labelled(
                                sheet, 7, "a0", constant, "a1", 2.2, "a2", -0.1, "a3", -0.15, "a4", -0.03, "a5", -0.09,
                                "a6", -0.07);
                        labelled(sheet, 10, "p0", -2.3, "p1", 0.05, "p2", 0.1, "p3", -0.3, "p4", 0.03, "p5", 0.01);
                        labelled(sheet, 13, "q0", 1.5, "q1", -0.2);
                    }
                }
            }
        }
        return "reference_tables=" + file;
    }

    private static void labelled(Worksheet sheet, int column, Object... pairs) {
        for (int k = 0; k < pairs.length; k++) {
            if (pairs[k] instanceof Double number) {
                sheet.value(3 + k / 2, column + k % 2, number);
            } else {
                sheet.value(3 + k / 2, column + k % 2, pairs[k].toString());
            }
        }
    }

    private static void assertLms(Row summary, double inM, double inS) {
        double m = Math.exp(-10 + 2.2 * Math.log(142) - 0.1 * Math.log(10.1) + 0.101 + inM);
        double s = Math.exp(-2.3 + 0.05 * Math.log(10.1) + 0.0505 + inS);
        double l = 1.5 - 0.2 * Math.log(10.1);
        assertEquals(m, summary.number("fvc_predicted"), 1e-9);
        assertEquals((Math.pow(summary.number("fvc") / m, l) - 1) / (l * s), summary.number("fvc_z"), 1e-9);
    }

    @Test
    void gliGlobalIsTheDefaultOnceItsWorkbookHasBeenGiven() throws Exception {
        Result before = run(GIRL);
        assertContains(before.warnings(), "gli-global-2022", "the setting reference_tables");

        assertLms(run(GIRL, "reference=gli-global-2022", workbook(true)).summary(), 0, 0);
        Result after = run(GIRL);

        assertEquals("gli-global-2022", after.summary().text("reference"));
        assertLms(after.summary(), 0, 0);
        assertEquals(1, after.provenance().files().size());
        assertLms(Combination.apply(List.of(after, after)).summary(), 0, 0);
        assertEquals(
                Optional.empty(),
                Combination.apply(List.of(before, before)).summary().value("fvc_z"));
    }

    @Test
    void aResponseIsJudgedAgainstTheChosenReference() throws Exception {
        Method method = method(GIRL, workbook(true));
        double tenth = run(method, 2).summary().number("fvc_predicted") / 10;
        Method after = method.against(run(method, 2));

        assertEquals(Optional.of(true), run(after, 2.01 + tenth).summary().value("fvc_response"));
        assertEquals(Optional.of(false), run(after, 1.99 + tenth).summary().value("fvc_response"));
    }

    @Test
    void aWorkbookThatHasGoneIsNamed() throws Exception {
        Result stored = run(new String[] {"sex=male", "age=40", "height=1.8"}, workbook(true));
        Files.delete(folder.resolve("global.xlsx"));
        Result result = run(new String[] {"sex=male", "age=40", "height=1.8"});

        assertEquals("ecsc-1993", result.summary().text("reference"));
        assertContains(result.warnings(), "tables were not used", "global.xlsx");
        Result combined = Combination.apply(List.of(stored, stored));
        assertEquals(Optional.empty(), combined.summary().value("fvc_z"));
        assertContains(combined.warnings(), "global.xlsx");
    }

    @Test
    void thePlacesOfVersionOneAreRead() throws Exception {
        Files.createDirectories(UserFolder.resolve(""));
        Files.copy(
                Checkout.root().resolve("releng/fixtures/references-1/references.properties"),
                UserFolder.resolve("references.properties"));

        assertEquals("/tables/gli.xlsx", method(GIRL).settings().value("reference_tables"));
    }

    @Test
    void aWrongFileIsRefusedAndNotRemembered() throws Exception {
        assertContains(
                Analyses.failure(run(GIRL, "reference_tables=" + Checkout.sample("decay.csv"))), "save it as xlsx");
        assertFalse(Files.exists(UserFolder.resolve("references.properties")));
    }

    @Test
    void gli2012HasATermForEachGroup() throws Exception {
        assertContains(
                run(new String[] {"sex=male", "age=40", "height=1.8"}, workbook(false))
                        .warnings(),
                "gli-2012",
                "the setting ethnicity");
        assertLms(run(GIRL, "ethnicity=caucasian").summary(), 0, 0);
        assertLms(run(GIRL, "ethnicity=african-american").summary(), -0.15, 0.1);
        assertLms(run(GIRL, "ethnicity=south-east-asian").summary(), -0.09, 0.03);
    }

    /** Worked out from the paper's coefficients. A woman of 18 has the equation for adults, and a man has not. */
    @ParameterizedTest
    @CsvSource({
        "male, 40, 180, caucasian, 4.32495, 3.51787",
        "male, 18, 180, caucasian, 4.53392, 3.72684",
        "female, 18, 160, caucasian, 3.24844, 2.68191",
        "female, 10, 140, african-american, 1.74272, 1.29192"
    })
    void nhanesPutsItsLowerLimitAtTheFifthCentile(
            String sex, int age, int height, String group, double predicted, double lowerLimit) throws Exception {
        Row summary = run(new String[] {"sex=" + sex, "age=" + age, "height=" + height + "cm"}, "ethnicity=" + group)
                .summary();

        assertEquals("nhanes-1999", summary.text("reference"));
        assertEquals(predicted, summary.number("fev1_predicted"), 1e-4);
        assertEquals(
                1.645 * (summary.number("fev1") - predicted) / (predicted - lowerLimit),
                summary.number("fev1_z"),
                1e-3);
    }
}
