package org.lungbench.kits.internal.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;

import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.UsageException;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Result;
import org.lungbench.core.units.Unit;
import org.lungbench.testing.Analyses;
import org.lungbench.testing.Checkout;

class BenchTest {
    static List<String> methods() {
        return Analysis.POINT.ids();
    }

    /** The row of the manual's table: what is checked, and the count of each outcome that is not right. */
    private static String tableRow(String id, Score score) throws UsageException {
        StringBuilder row =
                new StringBuilder("| `" + id + "` | " + Analysis.POINT.get(id).attribute("benchValues") + " |");
        for (Disturbance disturbance : Disturbance.values()) {
            row.append(cell(score, planted -> planted.equals(List.of(disturbance))));
        }
        return row.append(cell(score, planted -> planted.size() == 2)).toString();
    }

    private static String cell(Score score, Predicate<List<Disturbance>> planted) {
        Map<Trial.Outcome, Long> counts = score.trials().stream()
                .filter(each -> planted.test(each.planted()))
                .collect(Collectors.groupingBy(Trial::outcome, Collectors.counting()));
        String cell = (counts.containsKey(Trial.Outcome.WARNED) ? " " + counts.get(Trial.Outcome.WARNED) + "W" : "")
                + (counts.containsKey(Trial.Outcome.WITHHELD) ? " " + counts.get(Trial.Outcome.WITHHELD) + "N" : "");
        return (cell.isEmpty() ? " ✓" : cell) + " |";
    }

    @ParameterizedTest
    @MethodSource("methods")
    void eachMethodPassesAsTheManualSays(String id) throws Exception {
        Score score = Bench.of(id, Map.of()).run(Bench.seeds(id), Progress.NONE);
        assertEquals(Optional.empty(), score.fault());
        assertEquals(
                List.of(),
                score.trials().stream()
                        .filter(each -> each.note().contains("[" + Cause.OTHER))
                        .toList(),
                "a built-in method states its causes");
        String row = tableRow(id, score);
        assertTrue(
                Files.readString(Checkout.root().resolve("docs/disturbances.md"))
                        .contains(row),
                row);
    }

    @Test
    void aMethodThatTrustsAnOffsetFails() throws LungbenchException {
        Score score = Bench.of(
                        "breaths", Map.of("flow_offset", "0"), Optional.empty(), Optional.of("inspired_volume=0.5%"))
                .run(2, Progress.NONE);
        assertContains(score.fault(), "wrong or unexplained");
        assertTrue(score.trials().stream()
                .anyMatch(each ->
                        each.planted().equals(List.of(Disturbance.OFFSET)) && each.outcome() == Trial.Outcome.WRONG));
    }

    @Test
    void aMethodThatRefusesSoundDataFails() throws LungbenchException {
        assertContains(
                Bench.of("rint", Map.of("min_flow", "9")).run(1, Progress.NONE).fault(),
                "sound recordings are refused");
    }

    @Test
    void aSeedGivesTheSameTrialsAgain() throws LungbenchException {
        Optional<Recording> own = Optional.of(Analyses.open(Checkout.sample("spike.csv")));
        Bench bench = Bench.of("spike", Map.of(), own, Optional.of("end_pressure=5%"));
        assertEquals(bench.run(1, Progress.NONE), bench.run(1, Progress.NONE));
    }

    @ParameterizedTest
    @CsvSource({
        "NOTE, file format, RIGHT, 105",
        "NOTE, file format, WRONG, 120",
        "WARNING, noise, WRONG, 120",
        "WARNING, leak, WARNED, 120",
        "NOTE, leak, WRONG, 120",
        "WARNING, other, WARNED, 120",
        "WITHHELD, leak, WITHHELD, NaN",
        "WITHHELD, cut off, UNEXPLAINED, NaN"
    })
    void anOutcomeCountsOnlyWithThePlantedCause(
            Finding.Severity severity, String cause, Trial.Outcome outcome, double value) throws LungbenchException {
        Result.Builder clean = Result.builder();
        clean.summary().number("rint", Unit.RESISTANCE, 100);
        Result.Builder leaking = Result.builder()
                .add(new Finding(severity, List.of(Cause.of(cause)), "It may be a leak.", List.of(), 0, 1));
        leaking.summary().number("rint", Unit.RESISTANCE, value);
        Trial trial = Trial.judge(
                List.of(Disturbance.LEAK),
                1,
                new Disturbed(Recording.builder(1).flow(Signal.of(0, 1)).build(), ""),
                leaking.build("rint", Provenance.NONE),
                clean.build("rint", Provenance.NONE),
                Tolerances.parse("rint=10%"));
        assertEquals(outcome, trial.outcome());
    }

    @Test
    void sixSeedsHoldEveryPairOnce() {
        List<List<Disturbance>> pairs = IntStream.rangeClosed(1, Bench.SEEDS)
                .mapToObj(Disturbance::triedWith)
                .flatMap(List::stream)
                .filter(each -> each.size() == 2)
                .toList();
        int count = Disturbance.values().length;
        assertEquals(count * (count - 1) / 2, pairs.size());
        assertEquals(pairs.size(), Set.copyOf(pairs).size());
    }

    @Test
    void aValueScalesByItsUnit() {
        Scale mouse = new Scale(1e-3, 0.1);
        assertEquals(100, mouse.of(Unit.RESISTANCE), 1e-9);
        assertEquals(10, mouse.of(Unit.FREQUENCY), 1e-9);
        assertEquals(1, mouse.of(Unit.PRESSURE));
    }

    @Test
    void aMistypedValueIsNamed() {
        assertContains(
                assertThrows(
                        UsageException.class,
                        () -> Bench.of("rint", Map.of(), Optional.empty(), Optional.of("rnit=5%"))
                                .run(1, Progress.NONE)),
                "rnit");
        assertThrows(UsageException.class, () -> Tolerances.parse("rint=much"));
    }
}
