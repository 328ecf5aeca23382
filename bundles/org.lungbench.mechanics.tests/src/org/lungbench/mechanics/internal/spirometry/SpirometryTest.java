package org.lungbench.mechanics.internal.spirometry;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.testing.Analyses;
import org.lungbench.testing.Checkout;

class SpirometryTest {
    private static final double RATE = 100;

    @ParameterizedTest
    @CsvSource({"0.6, 0, resting level, F", "2.5, 4, next inspiration, U"})
    void aBlowThatDoesNotStartFromFullInspirationIsNotAcceptable(double before, double after, String why, String grade)
            throws LungbenchException {
        Signal flow = Signal.times(0, RATE, 2600).map(t -> {
            if (t < 14) {
                return (t < 12 ? 0.6 : before) * Math.PI / 4 * Math.sin(Math.PI * t / 2);
            }
            return t < 20
                    ? -2.6 / 0.49 * (Math.exp(-(t - 14) / 0.5) - Math.exp(-(t - 14) / 0.01))
                    : t < 22 ? after * Math.PI / 4 * Math.sin(Math.PI * t / 2) : 0;
        });
        Result result =
                Analyses.run("spirometry", Recording.builder(RATE).flow(flow).build());
        assertEquals(grade, result.summary().text("fev1_grade"));
        assertEquals(grade.equals("U"), result.summary().value("fev1").isPresent());
        assertContains(result.rows().get(0).text("reason"), "not from full inspiration", why);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.04, 0.03})
    void anOffsetIsTakenOffALongBlow(double offset) throws LungbenchException {
        Result result = Analyses.run(
                "spirometry",
                Recording.builder(200)
                        .flow(forced(1.5).flow().map(flow -> flow + offset))
                        .build());
        assertWithin(4, result.summary().number("fvc"), 0.02);
        assertContains(result.warnings(), "offset");
    }

    /** Quiet breaths, a full inspiration of 4.2 L, and a forced expiration of 4 L. */
    private static Recording forced(double timeConstant) {
        Signal flow = Signal.times(0, 200, 6000)
                .map(t -> t < 8
                        ? 0.5 * Math.sin(Math.PI * t / 2)
                        : t < 10
                                ? 4.2 * Math.PI / 4 * Math.sin(Math.PI * (t - 8) / 2)
                                : t < 10.5
                                        ? 0
                                        : -4
                                                / timeConstant
                                                * (Math.exp(-(t - 10.5) / timeConstant) - Math.exp(-(t - 10.5) / 0.01))
                                                / (1 - 0.01 / timeConstant));
        return Recording.builder(200).flow(Analyses.noisy(flow, 0.01, 4)).build();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1.5})
    void fev1AndVitalCapacity(double timeConstant) throws LungbenchException {
        Row summary = Analyses.run("spirometry", forced(timeConstant)).summary();
        assertEquals(1, summary.number("accepted"));
        assertWithin(4 * (1 - Math.exp(-1 / timeConstant)), summary.number("fev1"), 0.01);
        assertWithin(4, summary.number("fvc"), 0.01);
        assertWithin(4.2, summary.number("vc"), 0.01);
    }

    @Test
    void inspiredAirGrowsByATenthAndExpiredAirByAFiftieth() throws LungbenchException {
        Row summary = Analyses.run("spirometry", forced(0.5), "btps=true", "temperature=20", "humidity=100%")
                .summary();
        assertWithin(4.2 * 1.102, summary.number("vc"), 0.01);
        assertEquals(1.102, summary.number("btps_factor"), 0.001);
        assertWithin(4 * 1.02, summary.number("fvc"), 0.01);
    }

    @ParameterizedTest
    @ValueSource(strings = {"rint-session.csv", "lfx-layout.csv", "decay.csv"})
    void quietBreathingIsNoForcedExpiration(String sample) throws LungbenchException {
        assertContains(
                Analyses.failure(Analyses.run("spirometry", Analyses.open(Checkout.sample(sample)))),
                "no forced expiration");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void realBlowsGiveTheSpirometersOwnFigures(int trial) throws IOException, LungbenchException {
        Row summary = Analyses.run("spirometry", Analyses.open(Checkout.real("ndd/trial" + trial + ".csv")))
                .summary();
        List<String> lines = Files.readAllLines(Checkout.real("ndd/device-answers.csv"));
        List<String> names = List.of(lines.get(0).split(","));
        Map<String, String> ours = Map.of(
                "FEV1",
                "fev1",
                "FVC",
                "fvc",
                "PEF",
                "peak_flow",
                "FEF2575",
                "fef25_75",
                "FEF25",
                "fef25",
                "FEF50",
                "fef50",
                "FEF75",
                "fef75",
                "FEV_5",
                "fev0_5",
                "FEV_75",
                "fev0_75",
                "FET",
                "fet");
        ours.forEach((theirs, name) -> {
            double expected = Double.parseDouble(lines.get(trial).split(",")[names.indexOf(theirs)]);
            assertEquals(
                    expected,
                    summary.number(name),
                    name.equals("fev1") || name.equals("fvc") ? 0.005 : 0.01 * expected,
                    name);
        });
    }
}
