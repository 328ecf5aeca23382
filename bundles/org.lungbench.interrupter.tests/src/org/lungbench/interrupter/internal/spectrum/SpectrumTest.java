package org.lungbench.interrupter.internal.spectrum;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.recording.Role;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.simulation.Simulation;
import org.lungbench.simulation.network.Impedance;
import org.lungbench.testing.Analyses;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Simulations;

class SpectrumTest {
    @Test
    void theTreeRingsAt78And132Hertz() throws LungbenchException {
        ImportOptions options =
                ImportOptions.NONE.with(Role.PRESSURE, "v(mouth):Pa").with(Role.FLOW, "i(Vflow):L/s");
        Row summary = Analyses.run(
                        "spectrum",
                        RecordingFile.open(Checkout.sample("tree-exact.csv"), options, Progress.NONE)
                                .recording())
                .summary();
        assertEquals(78, summary.number("first_peak"), 1.5);
        assertEquals(132, summary.number("second_peak"), 1.5);
    }

    @Test
    void oneResonanceIsNotMadeTwo() throws LungbenchException {
        Result result = Analyses.run("spectrum", Simulations.run("dubois", "", "pressure_noise=1", "flow_noise=0.01"));
        assertEquals(109, result.summary().number("first_peak"), 2);
        assertTrue(Double.isNaN(result.summary().number("second_peak")));
        assertContains(
                Analyses.failure(Analyses.run("spectrum", Analyses.open(Checkout.sample("lfx-layout.csv")))),
                "no resonance");
    }

    @ParameterizedTest
    @CsvSource({"dubois, Raw=300, 5000, 0.07", "tree, cheeks=true, 5000, 0.05", "tree, cheeks=true, 1000, 0.15"})
    void theImpedanceIsTheModelsOwn(String model, String setting, double rate, double tolerance)
            throws LungbenchException {
        Simulation simulation =
                Simulations.of(model, "", setting, "rate=" + rate, "hold=0.2", "start=0.15", "closing=6ms");
        List<Row> rows = Analyses.run("spectrum", simulation.run(Progress.NONE)).rows().stream()
                .filter(row -> !Double.isNaN(row.number("resistance")))
                .toList();
        assertTrue(rows.size() > 70, rows.size() + " frequencies");
        for (Row row : rows) {
            Simulations.assertMatches(
                    simulation.lung().impedance(row.number("frequency")).get(0),
                    new Impedance(row.number("resistance"), row.number("reactance")),
                    tolerance);
        }
    }
}
