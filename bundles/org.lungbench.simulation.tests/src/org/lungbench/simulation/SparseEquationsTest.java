package org.lungbench.simulation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.lungbench.testing.Expect.assertContains;

import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.UsageException;
import org.lungbench.core.recording.Channel;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.model.CircuitBuilder;
import org.lungbench.simulation.network.Gauge;
import org.lungbench.simulation.network.Impedance;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Simulations;

/** The sparse equations against the dense ones, which share no numerical code with them, and against known answers. */
class SparseEquationsTest {

    static void assertSame(Simulation simulation, double ofPeak) throws LungbenchException {
        Recording dense = simulation
                .with(Map.of("equations", "dense", "tolerance", "1e-8"))
                .run(Progress.NONE);
        Recording sparse = simulation.with(Map.of("equations", "sparse")).run(Progress.NONE);
        assertEquals("sparse-radau", sparse.provenance().reading().get("solvers"));
        for (int k = 0; k < dense.channels().size(); k++) {
            Channel expected = dense.channels().get(k);
            double peak = dense.channels().stream()
                    .filter(each -> each.unit().equals(expected.unit()))
                    .mapToDouble(
                            each -> Math.max(each.signal().max(), -each.signal().min()))
                    .max()
                    .orElseThrow();
            assertArrayEquals(
                    expected.signal().toArray(),
                    sparse.channels().get(k).signal().toArray(),
                    ofPeak * peak,
                    expected.name());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "dubois, interruption, start=0.0703",
        "dubois, interruption, valve=ideal",
        "dubois, interruption, valve=shutter closing=20ms pressure_filter=100",
        "dubois, interruption, valve=leak",
        "viscoelastic, multisine, duration=1 settling=0",
        "one-compartment, ventilation, K2=900 breaths=1",
        "tree, breathing, breaths=1 nonlinear=true cheeks=true",
        "flow-limited, interruption, start=0.2",
        "flow-limited, breathing, breaths=1",
        "test-lung, ovw, resistors=parabolic periods=1 settling=0 rate=100",
        "branching, interruption, depth=3 narrowing=0.5 narrow_region=b"
    })
    void everyKindOfElementAndValveGivesTheSame(String model, String protocol, String settings)
            throws LungbenchException {
        assertSame(Simulations.of(model, protocol, settings.split(" ")), 1e-4);
    }

    @Test
    void anUnevenTreeOfAThousandAirwaysMatchesItsKnownSolution() throws Exception {
        Recording run = Simulations.run(Checkout.sample("branching.cir"), "");
        List<String> exact = Files.readAllLines(Checkout.sample("branching-exact.csv"));
        for (int column = 1; column <= 2; column++) {
            int k = column;
            Simulations.assertMatches(
                    Signal.of(exact.stream()
                            .skip(1)
                            .mapToDouble(line -> Double.parseDouble(line.split(",")[k]))
                            .toArray()),
                    run.channels().get(k - 1).signal(),
                    1e-4);
        }
    }

    @Test
    void aNetlistStartsFromRestAndItsSwitchTurnsInTime() throws LungbenchException {
        assertSame(
                Simulations.of(Checkout.sample("tree.cir"), "")
                        .probing(Gauge.parse("q(Vrecoil)"))
                        .probing(Gauge.parse("q(Cm)")),
                1e-4);
    }

    private static Lung relaxing() throws LungbenchException {
        return Lung.of(new CircuitBuilder("a vent that opens at 300 Pa and shuts at 100 Pa")
                .add("flow-source", "Q", "0", "alv")
                .set("waveform", "0.5")
                .add("compliance", "C", "alv", "0")
                .set("compliance", 1e-4)
                .add("resistance", "R", "mouth", "alv")
                .set("resistance", 3000)
                .add("switch", "S", "alv", "0", "alv", "0")
                .set("on", 100)
                .set("off", 1e7)
                .set("threshold", 200)
                .set("hysteresis", 100)
                .build());
    }

    @Test
    void aSwitchThatSensesTheCircuitTurnsAtTheSameMoments() throws LungbenchException {
        Simulation simulation = Simulation.of(relaxing(), "interruption");
        assertSame(simulation, 1e-4);
        List<Direction> directions = List.of(Direction.of("C", 1e-4), Direction.of("S.threshold", 200));
        for (String equations : List.of("sparse", "dense")) {
            Traces traces = simulation.with(Map.of("equations", equations)).trace(directions, Progress.NONE);
            Simulations.assertMatches(
                    difference(simulation, "C"), traces.pressure().get(1), 2e-3);
            Simulations.assertMatches(
                    difference(simulation, "S.threshold"), traces.pressure().get(2), 2e-3);
        }
    }

    private static Signal difference(Simulation simulation, String name) throws LungbenchException {
        Simulation exact = simulation.with("tolerance", 1e-11);
        Signal above = exact.with(name, (1 + 1e-5) * exact.number(name))
                .run(Progress.NONE)
                .pressure();
        Signal below = exact.with(name, (1 - 1e-5) * exact.number(name))
                .run(Progress.NONE)
                .pressure();
        return Signal.generate(above.size(), i -> (above.get(i) - below.get(i)) / 2e-5);
    }

    /** Sections of a resistance in series and a compliance to the atmosphere, closed at the far end. */
    private static Lung ladder(int sections, double resistance, double compliance) throws LungbenchException {
        CircuitBuilder ladder = new CircuitBuilder("ladder");
        for (int i = 0; i < sections; i++) {
            ladder.add("resistance", "R" + i, i == 0 ? "mouth" : "n" + i, "n" + (i + 1))
                    .set("resistance", resistance / sections)
                    .add("compliance", "C" + i, "n" + (i + 1), "0")
                    .set("compliance", compliance / sections);
        }
        return Lung.of(ladder.build());
    }

    @Test
    void aLongLadderHasTheImpedanceOfALine() throws LungbenchException {
        // Z = sqrt(R / sC) × coth(sqrt(sRC))
        Complex s = new Complex(0, 2 * Math.PI * 5);
        Complex root = s.multiply(300 * 1e-3).sqrt();
        Complex line = root.tanh().multiply(root).reciprocal().multiply(300);
        Simulations.assertMatches(
                new Impedance(line.getReal(), line.getImaginary()),
                ladder(10_000, 300, 1e-3).impedance(5).get(0),
                3e-4);
    }

    @Test
    void aSeriesCircuitHasItsResistanceAtAndAroundItsExactResonance() throws LungbenchException {
        Lung lung = Lung.of(new CircuitBuilder("series")
                .add("resistance", "R", "mouth", "a")
                .set("resistance", 200)
                .add("inertance", "L", "a", "b")
                .set("inertance", 1)
                .add("compliance", "C", "b", "0")
                .set("compliance", 1.0 / 1024)
                .build());
        double hertz = 32 / (2 * Math.PI);
        for (int k = -4; k <= 4; k++) {
            Simulations.assertMatches(
                    new Impedance(200, 0),
                    lung.impedance(hertz + k * Math.ulp(hertz)).get(0),
                    1e-12);
        }
    }

    /** Its admittances differ by many orders. The answer is from nodal analysis of its netlist with 60 digits. */
    @Test
    void theTreeKeepsItsDigitsAtALowFrequency() throws LungbenchException {
        Simulations.assertMatches(
                new Impedance(242.04759220393953, -11263.912645883747),
                Lung.open("tree").impedance(0.01).get(0),
                1e-12);
    }

    @Test
    void theImpedanceOfALargeTreeIsThatOfItsRunAndHasItsDerivatives() throws LungbenchException {
        Simulation simulation = Simulations.of(
                "branching",
                "multisine",
                "depth=6",
                "frequencies=4,20",
                "settling=8",
                "duration=1",
                "rate=100",
                "reynolds_factor=0");
        Lung lung = simulation.lung();
        Recording run = simulation.with(Map.of("equations", "sparse")).run(Progress.NONE);
        Simulations.assertMatches(lung.impedance(20).get(0), Simulations.impedance(run, 20), 2e-3);
        Lung large = lung.with(lung.settings().with(Map.of("depth", "9", "reynolds_factor", "0.0035")));
        Impedance slope = large.impedance(new double[] {0.01}, List.of(Direction.of("Lm", 1)))
                .get(1)
                .get(0);
        assertEquals(2 * Math.PI * 0.01, slope.reactance(), 2e-3);
    }

    @Test
    void aNamedSolverIsRefusedOnlyWhereItCannotWork() throws LungbenchException {
        assertEquals(
                "radau",
                Simulations.run(
                                "branching",
                                "",
                                "depth=5",
                                "solver=radau",
                                "reynolds_factor=0",
                                "hold=5ms",
                                "start=5ms",
                                "tail=0")
                        .provenance()
                        .reading()
                        .get("solvers"));
        assertContains(
                assertThrows(
                                LungbenchException.class,
                                () -> Simulations.run("branching", "", "depth=10", "solver=radau"))
                        .getMessage(),
                "too large",
                "leave solver");
        assertContains(
                assertThrows(
                                UsageException.class,
                                () -> Simulations.run("dubois", "", "equations=sparse", "solver=exact"))
                        .getMessage(),
                "needs dense equations");
    }
}
