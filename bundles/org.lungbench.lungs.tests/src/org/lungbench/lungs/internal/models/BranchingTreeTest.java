package org.lungbench.lungs.internal.models;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.UsageException;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Result;
import org.lungbench.simulation.network.Gauge;
import org.lungbench.simulation.network.Impedance;
import org.lungbench.testing.Analyses;
import org.lungbench.testing.Simulations;

class BranchingTreeTest {

    private static Impedance impedance(String model, double hertz, String... settings) throws LungbenchException {
        return Simulations.of(model, "", settings).lung().impedance(hertz).get(0);
    }

    private static Result inside(String... settings) throws LungbenchException {
        Result.Builder result = Result.builder();
        Simulations.of("branching", "breathing", "depth=5", "breaths=1", "rate=100", "reynolds_factor=0")
                .with(Analyses.pairs(settings))
                .run(Progress.NONE, result);
        return result.build("simulate", Provenance.NONE);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 5, 30})
    void anEvenSymmetricTreeIsTheTreeOfGenerations(double hertz) throws LungbenchException {
        Simulations.assertMatches(
                impedance("tree", hertz, "narrowing=0.2"),
                impedance(
                        "branching",
                        hertz,
                        "narrowing=0.2",
                        "depth=10",
                        "major_share=0.5",
                        "unevenness=0",
                        "reynolds_factor=0"),
                0.04);
    }

    @Test
    void theTracheaLosesWhatItsReynoldsNumberSays() throws LungbenchException {
        Recording run = Simulations.of("branching", "ventilation", "depth=1", "breaths=1")
                .probing(Gauge.parse("p(g0,m1)"))
                .probing(Gauge.parse("q(R1)"))
                .run(Progress.NONE);
        double flow = Simulations.channel(run, "q(R1)").max();
        double diameter = 0.018 * Math.sqrt(0.784);
        double poiseuille = 128 * 18.88e-6 * 0.12 / (Math.PI * Math.pow(diameter, 4)) / 1000;
        double reynolds = 4 * 1.14 * flow / 1000 / (Math.PI * 18.88e-6 * diameter);
        assertWithin(
                poiseuille * (1 + 0.0035 * reynolds) * flow,
                Simulations.channel(run, "p(g0,m1)").max(),
                1e-4);
    }

    @Test
    void theSeedAloneDecidesTheUnevenness() throws LungbenchException {
        assertEquals(impedance("branching", 5, "tree_seed=4"), impedance("branching", 5, "tree_seed=4"));
        assertNotEquals(impedance("branching", 5, "tree_seed=4"), impedance("branching", 5, "tree_seed=5"));
    }

    @Test
    void aClosedHalfIsNotVentilated() throws LungbenchException {
        assertEquals(0, inside("major_share=0.5", "unevenness=0").summary().number("ventilation_cv"), 1e-6);
        // One half has twice the mean and the other none, which is a CV of 1.
        Result half = inside("major_share=0.5", "unevenness=0", "narrowing=0.95", "narrow_region=b");
        assertEquals(1, half.summary().number("ventilation_cv"), 0.06);
        assertEquals(3, half.figures().size());
    }

    @ParameterizedTest
    @ValueSource(strings = {"left", "a,", "aaaaa"})
    void aRegionThatDoesNotExistIsNamed(String region) {
        assertContains(
                assertThrows(UsageException.class, () -> inside("narrow_region=" + region))
                        .getMessage(),
                "narrow_region",
                region);
    }
}
