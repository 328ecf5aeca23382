package org.lungbench.lungs.internal.models;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;

import java.io.IOException;
import java.util.Comparator;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.simulation.Lung;
import org.lungbench.simulation.Simulation;
import org.lungbench.simulation.network.Gauge;
import org.lungbench.simulation.network.Impedance;
import org.lungbench.testing.Analyses;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Simulations;

class ModelsTest {
    private static Signal reference(String file, String column) throws IOException {
        return Signal.of(Checkout.column(Checkout.sample(file), column));
    }

    @Test
    void duBoisBehindARotatingDisc() throws LungbenchException, IOException {
        Recording run = Simulations.run("dubois", "interruption");
        Simulations.assertMatches(reference("dubois-exact.csv", "pressure [Pa]"), run.pressure(), 2e-5);
        Simulations.assertMatches(reference("dubois-exact.csv", "flow [L/s]"), run.flow(), 2e-5);
        assertEquals("exact, radau", run.provenance().reading().get("solvers"));
    }

    @Test
    void theTreeFromMorphometryIsTheReferenceNetlist() throws LungbenchException, IOException {
        Recording run = Simulations.of(
                        "tree",
                        "breathing",
                        "breaths=1",
                        "period=2",
                        "valve=leak",
                        "leak_area=3.16228e-5",
                        "closing=0",
                        "Rvalve=0.001",
                        "after=0.2005")
                .probing(Gauge.parse("p(alv)"))
                .run(Progress.NONE);
        Simulations.assertMatches(reference("tree-exact.csv", "v(mouth)"), run.pressure(), 1e-3);
        Simulations.assertMatches(reference("tree-exact.csv", "v(alv)"), Simulations.channel(run, "p(alv)"), 1e-3);
    }

    @Test
    void everyGenerationHasItsValues() throws IOException {
        Map<String, ToDoubleFunction<Generation>> columns = Map.of(
                "R [Pa*s/L]",
                Generation::resistance,
                "L [Pa*s^2/L]",
                Generation::inertance,
                "Cwall [L/Pa]",
                Generation::wallCompliance,
                "volume [L]",
                Generation::volume);
        for (String column : columns.keySet()) {
            Signal expected = reference("tree-generations.csv", column);
            for (int i = 0; i < Generation.COUNT; i++) {
                assertWithin(expected.get(i), columns.get(column).applyAsDouble(Generation.of(i, 1)), 1e-4);
            }
        }
    }

    @Test
    void theTreeRingsNearThePapersTwoResonances() throws LungbenchException {
        Signal closed = Simulations.run("tree", "interruption", "valve=ideal")
                .pressure()
                .slice(70, 171);
        Signal shaped = Signal.generate(
                100, i -> (closed.get(i + 1) - closed.get(i)) * Math.pow(Math.sin(Math.PI * (i + 0.5) / 100), 2));
        Signal power = Signal.generate(
                250,
                hertz -> DoubleStream.of(Simulations.amplitude(shaped, 1000, hertz))
                        .map(part -> part * part)
                        .sum());
        int[] peaks = IntStream.range(1, 249)
                .filter(f -> power.get(f) > Math.max(power.get(f - 1), power.get(f + 1)))
                .boxed()
                .sorted(Comparator.comparingDouble(f -> -power.get(f)))
                .limit(2)
                .mapToInt(f -> f)
                .sorted()
                .toArray();
        assertWithin(80, peaks[0], 0.1);
        assertWithin(130, peaks[1], 0.1);
    }

    @Test
    void narrowingRaisesResistanceByTheFourthPower() throws LungbenchException {
        Lung lung = Lung.open("tree");
        double normal = lung.impedance(0.2).get(0).resistance();
        double narrowed = lung.with(lung.settings().with(Analyses.pairs("narrowing=20%", "narrow_to=3")))
                .impedance(0.2)
                .get(0)
                .resistance();
        assertWithin((1.43061 + 1.34452 + 1.2526 + 1.20893) * (Math.pow(0.8, -4) - 1), narrowed - normal, 0.05);
    }

    @ParameterizedTest
    @CsvSource({"healthy, 410, -407.44", "emphysema, 410, -1018.59", "asthma, 1645, -407.44"})
    void theTestLungUnderTheOptimisedWaveform(String condition, double resistance, double reactance)
            throws LungbenchException {
        Simulation simulation = Simulations.of("test-lung", "ovw", "condition=" + condition);
        Simulations.assertMatches(
                new Impedance(resistance, reactance),
                simulation.lung().impedance(0.390625).get(0),
                1e-5);
        Simulations.assertMatches(
                new Impedance(resistance, reactance),
                Simulations.impedance(simulation.run(Progress.NONE), 0.390625),
                1e-4);
    }

    @Test
    void impedancesHaveTheirClosedForms() throws LungbenchException {
        double omega = 2 * Math.PI * 0.5;
        Simulations.assertMatches(
                new Impedance(200 + 400 / (1 + omega * omega), -1000 / omega - 400 * omega / (1 + omega * omega)),
                Lung.open("viscoelastic").impedance(0.5).get(0),
                1e-9);
        double scale = Math.pow(omega, -2 / Math.PI * Math.atan(5));
        Simulations.assertMatches(
                new Impedance(150 + 200 * scale, omega - 1000 * scale),
                Lung.open("constant-phase").impedance(0.5).get(0),
                1e-9);
        assertContains(
                assertThrows(LungbenchException.class, () -> Simulations.run("constant-phase", ""))
                        .getMessage(),
                "only in the frequency domain");
    }

    @Test
    void theUpperAirwayFollowsItsPowerLaw() throws LungbenchException {
        Recording run = Simulations.of("tree", "interruption", "nonlinear=true")
                .probing(Gauge.parse("p(um,mouth)"))
                .probing(Gauge.parse("q(Rm)"))
                .run(Progress.NONE);
        assertWithin(
                109.4 * Math.pow(-Simulations.channel(run, "q(Rm)").get(60), 1.68),
                Simulations.channel(run, "p(um,mouth)").get(60),
                1e-6);
    }

    @Test
    void moreEffortGivesTheLimitedPatientNoMoreFlow() throws LungbenchException {
        for (boolean collapsible : new boolean[] {true, false}) {
            double[] flows = new double[2];
            for (int k = 0; k < 2; k++) {
                // A stiffer chest wall at the same lung volume is more expiratory pressure and nothing else.
                double wall = 1e-3 / (k + 1);
                flows[k] = -Simulations.run(
                                "flow-limited",
                                "interruption",
                                "collapsible=" + collapsible,
                                "Cw=" + wall,
                                "P0=" + (1 / wall + 1 / 4e-3),
                                "start=0.2")
                        .flow()
                        .get(150);
            }
            assertEquals(collapsible ? 1 : 1.55, flows[1] / flows[0], collapsible ? 0.06 : 0.2);
        }
    }

    @ParameterizedTest
    @CsvSource({"true, 0.012, 0.06", "false, -0.005, 0.006"})
    void onlyTheCollapsibleAirwayGivesASpike(boolean collapsible, double least, double most) throws LungbenchException {
        Recording run = Simulations.run(
                "flow-limited", "interruption", "collapsible=" + collapsible, "start=0.2", "hold=0.25", "tail=0.5");
        Signal after = run.flow().slice(460, 860).map(flow -> -flow);
        double slope = (after.mean(250, 400) - after.mean(100, 250)) / 150;
        double area = IntStream.range(0, 100)
                        .mapToDouble(i -> after.get(i) - after.mean(100, 400) - slope * (i - 249.5))
                        .sum()
                / 1000;
        assertTrue(area > least && area < most, "spike of " + area + " L");
    }
}
