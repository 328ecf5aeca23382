package org.lungbench.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Product;

/** Runs the study of the page Getting started, and compares its tables with what is true of the simulated cohort. */
class SimulatedCohortTest {
    private static List<Double> numbers(String json, String key) {
        return Pattern.compile('"' + key + "\" : ([-\\d.eE]+)")
                .matcher(json)
                .results()
                .map(each -> Double.valueOf(each.group(1)))
                .toList();
    }

    @Test
    void theManualsCommandsGiveTableOneOfTheFlowLimitationPaper(@TempDir Path folder) throws Exception {
        Product product = new Product(folder);
        List<String> commands = Files.readAllLines(Checkout.root().resolve("docs/getting-started.md")).stream()
                .filter(line -> line.startsWith("    lungbench") && line.contains(" cohort"))
                .toList();
        String truth = product.succeed(commands.get(0) + " --json");
        product.succeed(String.join(" &&\n", commands.subList(1, commands.size())));
        String report = Files.readString(folder.resolve("report.html"));
        assertContains(
                report,
                "spirometry.fev1_percent_predicted",
                "spirometry.vc_percent_predicted",
                "plethysmography.effective_resistance",
                "plethysmography.frc_over_tlc",
                "decay.resistance",
                "4 of 4",
                "0 of 4");
        assertTrue(report.indexOf("paper-groups") < report.indexOf("by-subject"));
        assertContains(
                report.substring(report.lastIndexOf("<section>")),
                "12 subjects (4 in group AO+",
                "ATS/ERS standard of 2019",
                "ECSC 1993",
                "Cohen");

        List<String> rows = product.succeed(
                        "lungbench study report cohort --table by-subject --out values.csv >/dev/null && cat"
                                + " values.csv")
                .lines()
                .toList();
        int value = List.of(rows.get(0).split(",")).indexOf("value [L]");
        for (String measure : List.of("plethysmography.frc", "plethysmography.tlc", "spirometry.vc")) {
            List<Double> expected = numbers(truth, measure.substring(measure.indexOf('.') + 1));
            List<String> own =
                    rows.stream().filter(row -> row.startsWith(measure + ",")).toList();
            assertEquals(List.of(12, 12), List.of(expected.size(), own.size()));
            for (int k = 0; k < own.size(); k++) {
                assertWithin(expected.get(k), Double.parseDouble(own.get(k).split(",")[value]), 0.015);
            }
        }
        assertContains(product.run("cohort", "cohort").err(), "not empty");
    }
}
