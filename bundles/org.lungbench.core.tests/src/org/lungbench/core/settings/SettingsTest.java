package org.lungbench.core.settings;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.lungbench.testing.Expect.assertContains;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lungbench.core.UsageException;
import org.lungbench.core.units.Unit;

class SettingsTest {
    private static final Setting<Double> HOLD = Setting.number("hold", Unit.TIME, 0.1, 0.01, 1, "How long");
    private static final Setting<Double> TAIL = Setting.number("tail", Unit.TIME, Double.NaN, 0, 9, "After")
            .defaultingTo("twice the hold", all -> 2 * all.get(HOLD));
    private static final Setting<Integer> COUNT = Setting.integer("count", 3, 1, 9, "How many");
    private static final Setting<String> VALVE = Setting.choice("valve", "disc", List.of("disc", "latch"), "Which");
    private static final Settings DEFAULTS = Settings.defaults(List.of(HOLD, TAIL, COUNT, VALVE));

    @Test
    void valuesTakeUnitsAndDefaultsFollowThem() throws UsageException {
        Settings settings = DEFAULTS.with(Map.of("hold", "70ms", "valve", "Latch"));
        assertEquals(Map.of("hold", 0.07, "tail", 0.14, "count", 3, "valve", "latch"), settings.toMap());
        assertEquals(0.1, DEFAULTS.get(HOLD));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "hold|100|from 0.01 to 1 s",
                "hold|5kPa|measured in s",
                "hold|NaN|must be a number",
                "hold|0,5|decimal point",
                "count|2.5|whole number",
                "valve|iris|choose from disc, latch",
                "holt|1|choose from hold, tail"
            })
    void aWrongValueSaysWhatIsAllowed(String name, String value, String message) {
        assertContains(
                assertThrows(UsageException.class, () -> DEFAULTS.with(Map.of(name, value)))
                        .getMessage(),
                message);
    }
}
