package org.lungbench.estimation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.simulation.Lung;
import org.lungbench.simulation.Simulation;
import org.lungbench.testing.Analyses;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Simulations;

class DesignTest {
    private static final List<Double> CLOSINGS = List.of(0.001, 0.005, 0.01, 0.015, 0.02);
    private static final List<Double> HOLDS = List.of(0.05, 0.075, 0.1, 0.15);
    private static final List<String> NAMES = List.of("Cm", "Raw", "Law", "Cg", "Rt", "Lt", "Ct", "P0");

    private static Result run(
            String model, List<String> valves, List<Double> closings, List<Double> holds, String... settings)
            throws LungbenchException {
        return Design.of(Simulations.of(model, ""))
                .with(Analyses.pairs(settings))
                .run(valves, closings, holds, FreeParameters.DEFAULT, Progress.NONE);
    }

    private static void assertColumn(String expected, Result result, String actual) throws IOException {
        double[] reference = Checkout.column(Checkout.sample("valve-design.csv"), expected);
        assertEquals(reference.length, result.rows().size());
        for (int i = 0; i < reference.length; i++) {
            assertWithin(reference[i], result.rows().get(i).number(actual), 0.002);
        }
    }

    @Test
    void thePapersStudy() throws LungbenchException, IOException {
        Result result = run("dubois", List.of(), CLOSINGS, HOLDS, "precision=0.5%");
        for (String column : Stream.concat(
                        Stream.of("closing", "hold", "d_mse"), NAMES.stream().map(name -> "d_" + name))
                .toList()) {
            assertColumn(column, result, column);
        }
        assertColumn("d_mse_step10", run("dubois", List.of(), CLOSINGS, HOLDS, "sensitivities=differences"), "d_mse");
        Row slowest = result.rows().stream()
                .filter(row -> row.number("d_mse") <= 0.005)
                .max(Comparator.comparingDouble(row -> row.number("closing") - row.number("hold") / 1000))
                .orElseThrow();
        assertEquals(slowest.number("closing"), result.summary().number("recommended_closing"));
        assertEquals(slowest.number("hold"), result.summary().number("recommended_hold"));
    }

    @Test
    void intervalsCoverTheTruthInAThousandRepeats() throws LungbenchException {
        Row row = run("dubois", List.of(), List.of(0.005), List.of(0.1), "repeats=1000")
                .rows()
                .get(0);
        System.out.println("Coverage: "
                + NAMES.stream().map(name -> row.number("coverage_" + name)).toList());
        assertEquals(0, row.number("not_converged"));
        for (String name : NAMES) {
            assertEquals(0.95, row.number("coverage_" + name), 0.02, name);
            assertWithin(row.number("d_" + name), row.number("mc_d_" + name), 0.08);
        }
    }

    @Test
    void aSeedGivesTheSameResultOnAnyNumberOfThreads() throws LungbenchException {
        List<String> valves = List.of("shutter", "axial-latch");
        Result one = run("one-compartment", valves, List.of(0.01), List.of(0.1), "repeats=20", "threads=1");
        assertEquals(
                one.rows().toString(),
                run("one-compartment", valves, List.of(0.01), List.of(0.1), "repeats=20", "threads=3")
                        .rows()
                        .toString());
        assertNotEquals(one.rows().get(0).number("d_mse"), one.rows().get(1).number("d_mse"));
    }

    @Test
    void anImpossibleDesignSaysSo() throws LungbenchException {
        assertContains(
                run("dubois", List.of(), List.of(0.005), List.of(0.1), "precision=1e-6")
                        .warnings(),
                "No cell meets");
        Result entangled = run("test-lung", List.of(), List.of(0.005), List.of(0.1));
        assertContains(Analyses.failure(entangled), "cannot tell the parameters apart");
        assertEquals(List.of("fix=Rp"), FitTest.remedies(entangled, Cause.of("undetermined")));
    }

    @Test
    void itCanBeCancelled() {
        assertThrows(
                CancellationException.class,
                () -> Design.of(Simulations.of("dubois", ""))
                        .run(List.of(), CLOSINGS, HOLDS, FreeParameters.DEFAULT, fraction -> {
                            throw new CancellationException();
                        }));
    }

    @Test
    void aModelThatNothingDrivesIsRefused() throws LungbenchException {
        Design design = Design.of(
                Simulation.of(Lung.open(Checkout.sample("own-circuit.lung").toString()), "interruption"));
        assertContains(
                assertThrows(
                        LungbenchException.class,
                        () -> design.run(
                                List.of("rotating-disc"),
                                List.of(0.005),
                                List.of(0.1),
                                FreeParameters.DEFAULT,
                                Progress.NONE)),
                "nothing to design for");
    }
}
