package org.lungbench.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.lungbench.testing.Expect.assertContains;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Product;

/** What a user stored in version 1 of each format must always open. The fixtures are never written again. */
class StoredFormatsTest {
    private final Product product;

    StoredFormatsTest(@TempDir Path folder) throws Exception {
        product = new Product(folder);
        assertEquals(
                0,
                product.shell("cp -R '" + Checkout.root().resolve("releng/fixtures/version-1") + "'/. .")
                        .status());
    }

    @Test
    void aCircuitARecordingAProfileAndACalibration() throws Exception {
        assertContains(
                product.run("impedance", "circuit.lung", "--frequencies", "5").out(), "resistance");
        assertContains(
                product.run("analyze", "recording.bdf", "--profile", "rig", "--json")
                        .out(),
                "\"accepted\" : 1",
                "flow_zero=",
                "\"sign_from\" : \"option\"");
        assertContains(
                product.run(
                                "station",
                                "record",
                                "--device",
                                "simulated",
                                "--protocol",
                                "monitor",
                                "--duration",
                                "0.1",
                                "--out",
                                "new.bdf")
                        .out(),
                "flow_zero=0.02");
    }

    @Test
    void aStudyWithTheResultOfAPluginThatIsGone() throws Exception {
        Product.Outcome outcome = product.run("study", "report", "study");
        assertEquals(0, outcome.status(), outcome.err());
        assertContains(outcome.out(), "peak.peak", "0.123", "cough");
        assertContains(outcome.err(), "lab-peak is not installed");
    }
}
