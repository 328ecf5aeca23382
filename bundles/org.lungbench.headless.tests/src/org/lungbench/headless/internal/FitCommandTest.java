package org.lungbench.headless.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lungbench.testing.Checkout;

class FitCommandTest {
    private static final Path NOISY = Checkout.sample("dubois-noisy.csv");

    @TempDir
    Path folder = Path.of("");

    @Test
    void fitHasThePromisedKeys() throws IOException {
        Outcome outcome = Outcome.of("fit", NOISY, "--model", "dubois", "--set", "Raw=390", "--json");
        assertEquals("true", outcome.json().get("/results/0/summary/converged"));
        assertEquals(1, outcome.number("summary/reduced_chi_square"), 0.1);
        assertEquals("Raw", outcome.json().get("/results/0/rows/1/parameter"));
        assertEquals(150, outcome.number("rows/1/value"), 4 * outcome.number("rows/1/sd"));
    }

    @Test
    void designHasThePromisedKeys() throws IOException {
        Outcome outcome = Outcome.of("design", "dubois", "--closing", "1ms,5ms", "--hold", "50ms,100ms", "--json");
        assertEquals(0.005, outcome.number("rows/1/closing"));
        assertEquals(0.05, outcome.number("rows/1/hold"));
        assertWithin(0.00479926, outcome.number("rows/1/d_mse"), 0.001);
        assertWithin(0.00199283, outcome.number("rows/1/d_Raw"), 0.001);
    }

    @ParameterizedTest
    @ValueSource(strings = {"z.json", "z.csv"})
    void aSavedImpedanceGoesStraightIntoFit(String name) throws IOException {
        assertEquals(
                0,
                Outcome.of(
                                "impedance",
                                "viscoelastic",
                                "--set",
                                "R=333",
                                "--frequencies",
                                "0.1,0.3,1,3,10",
                                "--out",
                                folder.resolve(name))
                        .status());
        assertWithin(
                333,
                Outcome.of("fit", folder.resolve(name), "--model", "viscoelastic", "--json")
                        .number("rows/0/value"),
                1e-5);
    }

    @Test
    void aMeasuredImpedanceGoesStraightIntoFit() throws IOException {
        Path spectrum = folder.resolve("z.json");
        assertEquals(
                0,
                Outcome.of("analyze", Checkout.sample("ovw-asthma.csv"), "--method", "impedance", "--out", spectrum)
                        .status());
        Outcome fit = Outcome.of("fit", spectrum, "--model", "one-compartment", "--json");
        assertWithin(1645, fit.number("rows/0/value"), 0.002);
        assertWithin(0.001, fit.number("rows/1/value"), 0.002);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--set Raw=1|--model",
                "--model dubois --fix Rx|unknown parameter 'Rx'",
                "--model dubois --bound Raw=5:1|no room",
                "--model dubois --fix *|no parameter is free",
                "--model dubois --set estimator=x|multistart",
                "--model one-compartment --free K2|needs a start above 0",
                "--model dubois --group x|NAME=NAMES"
            })
    void wrongUsage(String options, String message) {
        Outcome outcome = Outcome.of(Stream.concat(Stream.of("fit", NOISY.toString()), Stream.of(options.split(" ")))
                .toArray());
        assertEquals(2, outcome.status());
        assertContains(outcome.err(), message);
    }
}
