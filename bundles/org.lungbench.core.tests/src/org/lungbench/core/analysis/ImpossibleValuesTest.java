package org.lungbench.core.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Range;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.testing.Analyses;

class ImpossibleValuesTest {
    private static final Settings EXCLUDING = Settings.defaults(List.of(Exclusions.SETTING));

    /** As a lab's analysis: a row for each volume, one a second, and their mean. */
    private static Result run(Settings declared, double... volumes) throws LungbenchException {
        ImpossibleValues.Run analysis = settings -> {
            Result.Builder result = Result.builder();
            Signal.Builder used = new Signal.Builder();
            for (int k = 0; k < volumes.length; k++) {
                boolean excluded = Exclusions.of(settings).covers(k);
                Row.Builder row =
                        Row.builder().number("time", Range.TIME, k).number("volume", Range.VOLUME, volumes[k]);
                result.row(
                        settings.declares("exclude")
                                ? row.flag("accepted", !excluded).text("reason", excluded ? Exclusions.REASON : "")
                                : row);
                if (!excluded) {
                    used.add(volumes[k]);
                }
            }
            Signal kept = used.build();
            result.summary().number("volume", Range.VOLUME, kept.mean(0, kept.size()));
            return result;
        };
        return ImpossibleValues.keptOutOf(analysis, declared).build("lab", Provenance.NONE);
    }

    @Test
    void theSummaryIsMadeAgainWithoutAnImpossibleRow() throws LungbenchException {
        Result result = run(EXCLUDING.with(Map.of("exclude", "3")), 1, 328_426, 2, 9);

        assertEquals(1.5, result.summary().number("volume"));
        assertEquals(Optional.empty(), result.rows().get(1).value("volume"));
        assertFalse(result.rows().get(1).is("accepted"));
        assertContains(result.rows().get(1).text("reason"), "impossible: volume", "cannot be over 100 L");
        assertEquals(Exclusions.REASON, result.rows().get(3).text("reason"));
    }

    @Test
    void aSummaryThatRestsOnSuchARowIsWithheldIfItCannotBeMadeAgain() throws LungbenchException {
        Result result = run(Settings.NONE, 1, 120, 2);

        assertEquals(
                List.of(true, false, true),
                result.rows().stream().map(row -> row.is("accepted")).toList());
        assertEquals(Optional.empty(), result.summary().value("volume"));
        assertContains(result.warnings(), "Rejected 1 row", "no volume");
    }

    @Test
    void aResultWithoutAPossibleRowFails() throws LungbenchException {
        for (Settings settings : List.of(Settings.NONE, EXCLUDING)) {
            assertContains(Analyses.failure(run(settings, -1, -2)), "physically possible", "cannot be under 0 L");
        }
    }

    @Test
    void possibleRowsAreLeftAsTheyAre() throws LungbenchException {
        assertEquals(
                "[[time=0.0, volume=0.0], [time=1.0, volume=55.0]]",
                run(Settings.NONE, 0, 55).rows().toString());
    }

    @Test
    void aNumberWithoutADeclaredRangeIsHeldToThatOfItsUnit() {
        assertTrue(new Field("limb", Unit.VOLUME).range().excludes(328_426));
        assertFalse(new Field("breathed_in_a_day", Unit.VOLUME).range().excludes(11_000));
        assertTrue(new Field("pressure", Unit.PRESSURE).range().excludes(-2e5));
    }
}
