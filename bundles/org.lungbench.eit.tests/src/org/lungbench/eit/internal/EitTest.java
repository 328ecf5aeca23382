package org.lungbench.eit.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.model.CircuitBuilder;
import org.lungbench.model.circuit.Circuit;
import org.lungbench.simulation.Lung;
import org.lungbench.simulation.Simulation;
import org.lungbench.simulation.network.Impedance;
import org.lungbench.testing.Analyses;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Simulations;

class EitTest {
    @Test
    void theSessionsAirwaysHave138OfIts243() throws LungbenchException {
        Row summary = Analyses.run("eit", Analyses.open(Checkout.sample("rint-session.csv")))
                .summary();
        assertWithin(137.7, summary.number("airway_resistance"), 0.1);
        assertEquals(137.7, summary.number("airway_resistance"), 2 * summary.number("airway_sd"));
        assertEquals(
                summary.number("rint"),
                summary.number("airway_resistance") + summary.number("tissue_resistance"),
                1e-9);
        assertEquals(8, summary.number("accepted"));
    }

    @ParameterizedTest
    @CsvSource({"narrowing=0.2715, cheeks=true, 210", "narrowing=0.4313, cheeks=false, 380"})
    void narrowedTreesOneOcclusionAtATime(String narrowing, String cheeks, double truth) throws LungbenchException {
        Result result = Analyses.run(
                "eit",
                Simulations.run(
                        "tree", "breathing", narrowing, cheeks, "breaths=2", "pressure_noise=1", "flow_noise=0.004"),
                "together=false");
        assertWithin(truth, result.summary().number("airway_resistance"), 0.15);
        result.rows().forEach(row -> assertEquals(truth, row.number("airway_resistance"), 3 * row.number("airway_sd")));
    }

    @Test
    void aSlowOrSmoothedRecordingGivesTheTotalAlone() throws LungbenchException {
        Recording smoothed = Simulations.run("tree", "breathing", "cheeks=true", "breaths=2", "pressure_filter=20");
        for (Recording recording : List.of(Analyses.open(Checkout.sample("lfx-layout.csv")), smoothed)) {
            Result result = Analyses.run("eit", recording);
            assertContains(result.warnings(), "cannot support the split");
            assertTrue(Double.isNaN(result.summary().number("airway_resistance"))
                    && result.summary().number("rint") > 200
                    && result.failure().isEmpty());
        }
    }

    @Test
    void aFitAtTheEdgeOfTheModelGivesOnlyTheTotal() throws LungbenchException {
        Result result = Analyses.run("eit", Analyses.open(Checkout.sample("dubois-noisy.csv")));
        assertContains(result.warnings(), "does not determine the split");
        assertTrue(Double.isNaN(result.summary().number("airway_resistance"))
                && result.summary().number("rint") > 0);
    }

    /** The tree with its values changed, behind sensors without noise. */
    private static Simulation tree(String settings) throws LungbenchException {
        Lung lung = Lung.of(Simulations.of("tree", "", "cheeks=true").lung().circuit());
        return Simulation.of(lung, "breathing")
                .with(Analyses.pairs(
                        "breaths=1", "period=1.2", "inspiration=0.7", "pressure_filter=300", "flow_filter=300"))
                .with(Analyses.pairs(settings.split(" ")));
    }

    /** No value of either lung is further than 1.3 SD of a plausible range from the usual one. */
    @Test
    void twoPlausibleLungsWhoseAirwaysDifferBy30PerCentRecordAlike() throws LungbenchException {
        Simulation one = tree("Rm=70.39 Lm=1.78 Cm=1.296e-6 Rcheek=1136 Ccheek=2.38e-6 CA=1.82 Rl=23.38 Ll=0.04721"
                + " Rtc=176.7 Rta=308.3 Ltc=0.1858 Lta=0.4693 R16=4.785 R8=12.44 Cw0=5.037e-6 Cw12=9.603e-6"
                + " Cw16=2.861e-5 Cl=0.002916 effort=480");
        Simulation other = tree("Rm=84.6 Lm=1.74 Cm=1.296e-6 Rcheek=1135 Ccheek=2.321e-6 CA=2.716 Rl=21.84 Ll=0.05569"
                + " Rtc=127.3 Rta=224.1 Ltc=0.2041 Lta=0.5205 R16=19.61 R8=17.32 Cw0=5.014e-6 Cw12=1.234e-5"
                + " Cw16=4.954e-5 Cl=0.002845 effort=483.3");
        assertWithin(113, airways(one), 0.005);
        assertWithin(147, airways(other), 0.005);
        Recording first = one.run(Progress.NONE);
        Recording second = other.run(Progress.NONE);
        assertArrayEquals(first.pressure().toArray(), second.pressure().toArray(), 0.5);
        assertArrayEquals(first.flow().toArray(), second.flow().toArray(), 0.003);
        Row summary = Analyses.run(
                        "eit",
                        one.with(Analyses.pairs("breaths=5", "pressure_noise=1", "flow_noise=0.004"))
                                .run(Progress.NONE))
                .summary();
        assertTrue(
                summary.number("airway_low") < airways(one) && summary.number("airway_high") > airways(other),
                summary.toString());
    }

    /** Mead's lung has compliant airways between a central resistance of 120 Pa·s/L and a peripheral one. */
    @ParameterizedTest
    @CsvSource({"600, 5e-5", "300, 2e-4"})
    void theIntervalHoldsNarrowSmallAirwaysBehindCompliantLargeOnes(double peripheral, double wall)
            throws LungbenchException {
        CircuitBuilder lung = new CircuitBuilder("Mead's lung");
        lung.add("compliance", "Cm", "mouth", "0").set("compliance", 1e-6);
        lung.add("resistance", "Rc", "mouth", "a").set("resistance", 120);
        lung.add("inertance", "Law", "a", "b").set("inertance", 2);
        lung.add("compliance", "Cb", "b", "pl").set("compliance", wall);
        lung.add("resistance", "Rp", "b", "alv").set("resistance", peripheral);
        lung.add("compliance", "Cg", "alv", "0").set("compliance", 3e-5);
        lung.add("compliance", "Cl", "alv", "pl").set("compliance", 2e-3);
        lung.add("resistance", "Rt", "pl", "t").set("resistance", 100);
        lung.add("inertance", "Lt", "t", "u").set("inertance", 0.2);
        lung.add("compliance", "Ct", "u", "mus").set("compliance", 2e-3);
        lung.add("muscle", "Pmus", "mus", "0");
        Result result = Analyses.run(
                "eit",
                Simulation.of(Lung.of(lung.build()), "breathing")
                        .with(Analyses.pairs("breaths=5", "effort=800", "pressure_noise=1", "flow_noise=0.004"))
                        .run(Progress.NONE));
        assertContains(result.warnings(), "narrow small airways");
        Row summary = result.summary();
        assertTrue(
                summary.number("airway_low") < 120 + peripheral && 120 + peripheral < summary.number("airway_high"),
                summary.toString());
    }

    private static double airways(Simulation tree) {
        return tree.number("Rm")
                + IntStream.range(0, 24).mapToDouble(g -> tree.number("R" + g)).sum();
    }

    /** Resistance grows with the inverse cube of the lengths, and inertance with their inverse. */
    @ParameterizedTest
    @ValueSource(doubles = {0.85, 0.75})
    void theIntervalHoldsTheAirwaysOfASmallLung(double length) throws LungbenchException {
        Simulation child = tree("breaths=5 effort=900 pressure_noise=1 flow_noise=0.004");
        for (String name : child.lung().parameters()) {
            int power = name.startsWith("R") ? -3 : name.startsWith("L") ? -1 : name.startsWith("C") ? 3 : 0;
            child = child.with(name, child.number(name) * Math.pow(length, power));
        }
        Row summary = Analyses.run("eit", child.run(Progress.NONE)).summary();
        assertWithin(airways(child), summary.number("airway_resistance"), 0.15);
        assertTrue(
                summary.number("airway_low") < airways(child) && airways(child) < summary.number("airway_high"),
                summary.toString());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"narrowing=0", "narrowing=0.5 narrow_from=2 narrow_region=b", "narrowing=0.5 narrow_from=9"})
    void theIntervalHoldsTheAirwaysOfAnUnevenBranchingLung(String settings) throws LungbenchException {
        Simulation simulation = Simulations.of(
                "branching",
                "breathing",
                ("depth=4 reynolds_factor=0 cheeks=true breaths=3 period=1.5 inspiration=0.7"
                                + " effort=480 pressure_noise=1 flow_noise=0.004 " + settings)
                        .split(" "));
        CircuitBuilder openings = new CircuitBuilder("");
        IntStream.range(8, 16)
                .forEach(unit -> openings.add("resistance", "open" + unit, "a" + unit, "0")
                        .set("resistance", 0));
        Circuit opened = simulation.lung().circuit();
        opened.getElement().addAll(openings.build().getElement());
        double truth = Lung.of(opened).impedance(1e-3).get(0).resistance();
        Row summary = Analyses.run("eit", simulation.run(Progress.NONE)).summary();
        assertTrue(
                summary.number("airway_low") < truth && truth < summary.number("airway_high"), truth + " " + summary);
        assertTrue(summary.number("airway_high") < 2 * summary.number("airway_low"));
    }

    @Test
    void theClosedFormIsTheCircuitsImpedance() throws LungbenchException {
        double[] point = new double[Trait.COUNT];
        Stream.of(
                        Trait.MOUTHPIECE,
                        Trait.CENTRAL_NARROWING,
                        Trait.MIDDLE_NARROWING,
                        Trait.PERIPHERAL_NARROWING,
                        Trait.WALL_DAMPING,
                        Trait.RELAXATION)
                .forEach(trait -> point[trait.ordinal()] = -30);
        double[] hertz = {5, 40, 78, 110, 132, 240};
        double[] closed = new LungFamily().impedance(point, hertz, 0);
        List<Impedance> circuit =
                Simulations.of("tree", "", "cheeks=true").lung().impedance(hertz);
        for (int k = 0; k < hertz.length; k++) {
            Simulations.assertMatches(circuit.get(k), new Impedance(closed[2 * k], closed[2 * k + 1]), 2e-3);
        }
        assertWithin(137.7, new LungFamily().airwayResistance(point), 1e-3);
    }

    @Test
    void aModelOfTheUsersChoiceGetsAWideInterval() throws LungbenchException {
        Result result = Analyses.run(
                "eit",
                Simulations.run(
                        "dubois", "breathing", "breaths=2", "effort=700", "pressure_noise=1", "flow_noise=0.004"),
                "model=dubois");
        assertWithin(150, result.summary().number("airway_resistance"), 0.05);
        assertTrue(result.summary().number("airway_high") > 1.5 * 150);
        assertTrue(result.findings().stream().anyMatch(each -> each.cause() == Cause.of("single model")));
    }
}
