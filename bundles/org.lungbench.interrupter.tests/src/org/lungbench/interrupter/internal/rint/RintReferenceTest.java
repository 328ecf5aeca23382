package org.lungbench.interrupter.internal.rint;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Result;
import org.lungbench.interrupter.internal.Findings;
import org.lungbench.testing.Analyses;
import org.lungbench.testing.Checkout;

/** The simulated recordings with known answers, and recordings that hold no occlusion. */
class RintReferenceTest {
    private static Result run(String sample, String... settings) throws LungbenchException {
        return Analyses.run("rint", Analyses.open(Checkout.sample(sample)), settings);
    }

    private static void assertStarts(Result result, double... starts) {
        assertArrayEquals(
                starts,
                result.rows().stream().mapToDouble(row -> row.number("time")).toArray(),
                0.01);
    }

    @Test
    void sessionRejectsTheLeakAndTheVoice() throws LungbenchException {
        Result result = run("rint-session.csv");
        assertStarts(result, 1.084, 3.793, 6.607, 9.481, 12.432, 15.298, 18.284, 21.277, 24.378, 27.353);
        assertContains(result.rows().get(3).text("reason"), "leak");
        assertContains(result.rows().get(7).text("reason"), "voicing");
        assertEquals(8, result.summary().number("accepted"));
        assertWithin(242.6, result.summary().number("rint"), 0.01);
        result.rows().stream()
                .filter(row -> row.is("accepted"))
                .forEach(row -> assertWithin(242.6, row.number("rint"), 0.03));
        assertEquals(List.of(), result.warnings());
    }

    @Test
    void roccInTheLfxLayout() throws LungbenchException {
        Result result = run("lfx-layout.csv", "algorithm=rocc");
        assertStarts(result, 3.859, 9.675, 15.395, 20.83, 26.697);
        assertEquals(5, result.summary().number("accepted"));
        assertWithin(389, result.summary().number("rint"), 0.03);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"ventilated", "linear", "rocc", "curvilinear", "end-oscillation", "end-interruption", "opening"})
    void everyAlgorithmReadsThePlainResistorOfTheTestLung(String algorithm) throws LungbenchException {
        Result result = run("test-lung-hold.csv", "algorithm=" + algorithm);
        assertStarts(result, 2.525, 12.525, 22.525);
        assertEquals(3, result.summary().number("accepted"));
        assertWithin(1420, result.summary().number("rint"), 0.03);
        assertContains(result.warnings(), "only 3 accepted");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ventilated", "rocc", "curvilinear", "end-oscillation", "end-interruption", "opening"})
    void everyAlgorithmIsNearTheOthersOnTheSession(String algorithm) throws LungbenchException {
        Result result = run("rint-session.csv", "algorithm=" + algorithm);
        assertEquals(8, result.summary().number("accepted"));
        assertWithin(243, result.summary().number("rint"), 0.15);
    }

    @Test
    void theApparatusIsSubtracted() throws LungbenchException {
        double whole = run("rint-session.csv").summary().number("rint");
        assertEquals(
                whole - 98.0665,
                run("rint-session.csv", "apparatus=1cmH2O*s/L").summary().number("rint"),
                1e-9);
        assertContains(Analyses.failure(run("rint-session.csv", "apparatus=500")), "below the apparatus: 8");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 5, 10})
    void lowerRatesGiveTheSameVerdicts(int every) throws LungbenchException {
        Recording whole = Analyses.open(Checkout.sample("rint-session.csv"));
        Result result = Analyses.run(
                "rint",
                Analyses.recording(
                        1000.0 / every,
                        whole.pressure().blockMeans(every),
                        whole.flow().blockMeans(every)));
        assertWithin(242.6, result.summary().number("rint"), 0.05);
        assertEquals(every > 5, result.warnings().toString().contains("200 Hz"));
        assertTrue(
                every > 5 || result.summary().number("accepted") == 8,
                result.rows().toString());
    }

    @Test
    void ringingIsNotTakenForVoiceOrLeak() throws LungbenchException {
        Result result = run("dubois-noisy.csv");
        assertEquals(1, result.summary().number("accepted"));
        assertWithin(250, result.summary().number("rint"), 0.25);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ovw-healthy.csv", "ovw-asthma.csv"})
    void oscillationHoldsNoOcclusion(String sample) throws LungbenchException {
        assertContains(Analyses.failure(run(sample)), "no occlusion was found");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "quicklung/covent_pc_1.dat",
                "quicklung/covent_pc_3.dat",
                "quicklung/covent_pc_6.dat",
                "quicklung/covent_pc_8.dat",
                "quicklung/labchart_PEEP-Control.txt",
                "servo-u/1769620119673.txt",
                "servo-u/1769619974162.txt",
                "pb840/holds.csv"
            })
    void ventilatorsWithoutAShutterGiveNoNumber(String name) throws LungbenchException {
        Result result = Analyses.run("rint", Analyses.open(Checkout.real(name)));
        assertEquals(0, result.summary().number("accepted"), result.rows().toString());
    }

    @Test
    void theWrongSignIsPointedOut() throws LungbenchException {
        Recording right = Analyses.open(Checkout.sample("rint-session.csv"));
        Result result = Analyses.run(
                "rint", Analyses.recording(1000, right.pressure(), right.flow().map(q -> -q)));
        assertEquals(
                List.of("invert_flow="),
                Findings.remedies(Findings.assertFound(result, Finding.Severity.WITHHELD, Cause.SIGN)));
    }

    @Test
    void contradictoryTimesAreWrongUsage() {
        assertContains(
                assertThrows(UsageException.class, () -> run("rint-session.csv", "first_point=80ms"))
                        .getMessage(),
                "second_point");
    }

    @Test
    void provenanceHoldsTheTimesThatWereUsed() throws LungbenchException {
        Provenance provenance = run("lfx-layout.csv", "algorithm=rocc").provenance();
        assertEquals(0.075, provenance.settings().get("second_point"));
        assertContains(
                provenance.plugins(), "org.lungbench.core", "org.lungbench.formats", "org.lungbench.interrupter");
    }
}
