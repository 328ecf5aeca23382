package org.lungbench.mechanics.internal.spirometry;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.lungbench.mechanics.internal.spirometry.Effort.RATE;
import static org.lungbench.mechanics.internal.spirometry.Effort.blow;
import static org.lungbench.mechanics.internal.spirometry.Effort.half;
import static org.lungbench.mechanics.internal.spirometry.Effort.quietBreaths;
import static org.lungbench.mechanics.internal.spirometry.Effort.session;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.analysis.Combination;
import org.lungbench.core.analysis.Method;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.testing.Analyses;

/** Blows of a lung that empties from a fast and a slow compartment, with the faults of real sessions. */
class AcceptabilityTest {

    private static Result run(Effort... efforts) throws LungbenchException {
        return Analyses.run("spirometry", session(efforts));
    }

    @ParameterizedTest
    @CsvSource({"3.95, 3.9, 30, A", "3.82, 3.7, 30, C", "3.77, 3.6, 30, D", "3.6, 3.5, 30, E", "3.7, 3.6, 5, A"})
    void theBestTwoGiveTheGrade(double second, double third, int age, String grade) throws LungbenchException {
        Row summary = Analyses.run(
                        "spirometry",
                        session(Effort.healthy(second), Effort.healthy(4), Effort.healthy(third)),
                        "age=" + age)
                .summary();
        assertEquals(grade, summary.text("fvc_grade"));
        assertWithin(4, summary.number("fvc"), 0.005);
        assertWithin(Effort.healthy(4).expired(1.02), summary.number("fev1"), 0.005);
    }

    @Test
    void aCoughInTheFirstSecondSpoilsOnlyTheFev1() throws LungbenchException {
        Result result = run(
                Effort.healthy(4),
                Effort.healthy(4.1)
                        .with(time -> time > 0.3 && time < 0.38 ? 0.1 : time >= 0.38 && time < 0.5 ? 1.8 : 1));
        assertContains(result.rows().get(1).text("reason"), "cough");
        assertEquals(
                List.of("E", "B"),
                List.of(result.summary().text("fev1_grade"), result.summary().text("fvc_grade")));
        assertWithin(4.1, result.summary().number("fvc"), 0.005);
    }

    @ParameterizedTest
    @CsvSource({"0.4, false", "1.3, true"})
    void aClosedGlottisSpoilsWhatComesAfterIt(double from, boolean fev1) throws LungbenchException {
        Row row = run(
                        Effort.healthy(4),
                        new Effort(4, 0.6, 1.1, 9, time -> time > from && time < from + 0.5 ? 0 : 1, 0.02))
                .rows()
                .get(1);
        assertContains(row.text("reason"), "glottic closure");
        assertEquals(List.of(fev1, false), List.of(row.is("fev1_acceptable"), row.is("fvc_acceptable")));
    }

    @Test
    void aHesitantStartIsRejected() throws LungbenchException {
        Result result = run(Effort.healthy(4), new Effort(4, 0.25, 1.1, 8, time -> time < 0.5 ? 0.08 : 1, 0.02));
        assertContains(result.rows().get(1).text("reason"), "slow start");
        assertEquals(1, result.summary().number("accepted"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.5, 2.5, 4})
    void blowsThatAllStopEarlyGiveNoRatio(double lasts) throws LungbenchException {
        Result result = run(Effort.obstructed(lasts), Effort.obstructed(lasts), Effort.obstructed(lasts));
        assertEquals(Optional.empty(), result.summary().value("fev1_over_fvc"));
        assertEquals(
                List.of("A", "F"),
                List.of(result.summary().text("fev1_grade"), result.summary().text("fvc_grade")));
        assertContains(result.warnings(), "no FVC", "stopped early");
    }

    @Test
    void severeObstructionAndASmallChildAreMeasured() throws LungbenchException {
        for (Effort effort : List.of(
                Effort.obstructed(15.5),
                new Effort(1.5, 0.9, 4, 16, time -> time < 0.1 ? 2 : 1, 0.02),
                new Effort(0.7, 0.1, 0.5, 3.5, time -> 1.3, 0.02))) {
            Row summary = run(effort, effort, effort).summary();
            assertEquals("A", summary.text("fvc_grade"), summary.toString());
            assertWithin(effort.expired(1.02) / effort.expired(20), summary.number("fev1_over_fvc"), 0.02);
        }
    }

    @Test
    void theBestBlowsOfSeveralFilesAreGradedTogether() throws LungbenchException {
        List<Result> results = new ArrayList<>();
        for (double volume : new double[] {3.9, 4, 3.5}) {
            results.add(
                    Analyses.run("spirometry", session(Effort.healthy(volume)), "sex=male", "age=50", "height=1.75"));
        }
        Row summary = Combination.apply(results).summary();
        double predicted = 5.76 * 1.75 - 0.026 * 50 - 4.34;
        assertEquals("A", summary.text("fvc_grade"));
        assertWithin(400 / predicted, summary.number("fvc_percent_predicted"), 0.005);
        assertWithin((summary.number("fvc") - predicted) * 1.64, summary.number("fvc_z"), 1e-9);
    }

    @ParameterizedTest
    @CsvSource({"3.3, false", "3.5, true"})
    void aResponseIsARiseOfOverATenthOfPredicted(double after, boolean responds) throws LungbenchException {
        Row summary = Method.of("spirometry", Analyses.pairs("sex=male", "age=50", "height=1.75"))
                .against(run(Effort.healthy(3)))
                .apply(session(Effort.healthy(after)), Progress.NONE)
                .summary();
        assertEquals(Optional.of(responds), summary.value("fvc_response"));
        assertEquals((after - 3) / 4.44, summary.number("fvc_change_of_predicted"), 0.005);
    }

    @Test
    void aGradeHasTheCausesOfItsBlowsAndABaselineKeepsThem() throws LungbenchException {
        Result baseline = run(Effort.obstructed(2.5), Effort.obstructed(2.5));
        Result result =
                Method.of("spirometry", Map.of()).against(baseline).apply(session(Effort.healthy(4)), Progress.NONE);

        assertEquals(
                List.of("withheld: reference", "withheld: stopped early", "note: too few"),
                result.findings().stream()
                        .map(each -> each.severity() + ": " + each.cause())
                        .toList());
        assertEquals("sex", result.findings().get(0).remedies().get(0).name());
    }

    @Test
    void aSlowTailIsNotTakenForAnOffset() throws LungbenchException {
        Effort slow = new Effort(2.4, 0.85, 9, 15.5, time -> 1, 0.02);
        Result result = Effort.run(blow(slow));
        assertWithin(slow.expired(20), result.summary().number("fvc"), 0.01);
        assertContains(result.warnings(), "zero of flow could not be checked");
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.03, -0.01, 0.01, 0.02})
    void aRestAfterTheManoeuvreShowsTheOffset(double offset) throws LungbenchException {
        Effort effort = Effort.obstructed(15.5);
        Result result = Effort.run(Stream.of(
                        quietBreaths(),
                        half(1.7, 1.5),
                        blow(effort),
                        half(effort.expired(20), 1.5),
                        half(-1.7, 2),
                        half(0, 2))
                .flatMapToDouble(part -> part)
                .map(each -> each + offset));
        assertWithin(effort.expired(20), result.summary().number("fvc"), 0.01);
    }

    @Test
    void theHeartbeatIsNoClosureAndTheRelaxedBreathNoBlow() throws LungbenchException {
        Effort effort = Effort.obstructed(15.5);
        double[] flows = effort.flows();
        Result result = Effort.run(
                quietBreaths(),
                half(1.7, 1.5),
                half(0, 0.3),
                IntStream.range(0, flows.length)
                        .mapToDouble(i -> (i < RATE ? 0 : 0.04 * Math.sin(2 * Math.PI * 1.2 * i / RATE)) - flows[i]),
                half(effort.expired(20), 1.5),
                blow(new Effort(2.3, 0.8, 3.2, 4, time -> 1, 0.05)),
                quietBreaths());
        assertEquals(1, result.rows().size());
        assertWithin(effort.expired(20), result.summary().number("fvc"), 0.015);
    }

    @Test
    void anExtraBreathSpoilsTheFvc() throws LungbenchException {
        Result result = Effort.run(
                quietBreaths(),
                half(2.6, 1.5),
                blow(new Effort(4, 0.25, 1.1, 2, time -> 1, 0.02)),
                half(0.5, 0.5),
                half(-0.68, 1.5),
                half(2, 1.5));
        assertContains(result.rows().get(0).text("reason"), "extra breath");
    }

    @Test
    void threeAlikeBlowsOfSixSecondsGiveTheirFvcAndFev6() throws LungbenchException {
        Effort effort = new Effort(3.2, 0.8, 5, 6.02, time -> time < 0.1 ? 2 : 1, 0.02);
        Result result = run(effort, effort, effort);

        assertEquals("B", result.summary().text("fvc_grade"));
        assertWithin(effort.expired(1.02) / effort.expired(7), result.summary().number("fev1_over_fvc"), 0.02);
        assertWithin(effort.expired(6.02), result.summary().number("fev6"), 0.01);
        assertContains(result.warnings(), "may be too low");
    }

    @Test
    void aLaterClosureLeavesTheFvcUsable() throws LungbenchException {
        Effort effort = new Effort(4, 0.6, 1.1, 9, time -> time > 1.3 && time < 1.8 ? 0 : 1, 0.02);
        Row summary = run(effort, effort, effort).summary();

        assertEquals(List.of("A", "U"), List.of(summary.text("fev1_grade"), summary.text("fvc_grade")));
        assertWithin(4, summary.number("fvc"), 0.01);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.08, 0.4})
    void aSmallChildsFev075SurvivesALaterCoughOrClosure(double shutFor) throws LungbenchException {
        Effort effort = new Effort(1.4, 0.5, 0.8, 5, time -> time < 0.82 ? 1 : time < 0.82 + shutFor ? 0 : 2, 0.02);
        Row summary = Analyses.run("spirometry", session(effort, effort, effort), "age=4")
                .summary();

        assertEquals(List.of("A", "F"), List.of(summary.text("fev0_75_grade"), summary.text("fev1_grade")));
        assertWithin(effort.expired(0.77), summary.number("fev0_75"), 0.01);
    }
}
