package org.lungbench.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.UsageException;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.testing.Simulations;

/** What a contributed valve can tell its user. */
class ValveTest {
    /** A valve with a pair of settings for its geometry, and one for its motion. */
    public static final class Blade implements Valve {
        private static final Setting<Double> OPEN = part("blade_open", 1);
        private static final Setting<Double> SHUT = part("blade_shut", 0);
        private static final Setting<Double> STARTS = part("blade_starts", 0);
        private static final Setting<Double> ARRIVES = part("blade_arrives", 1);

        private static Setting<Double> part(String name, double usual) {
            return Setting.number(name, Unit.FRACTION, usual, 0, 1, name);
        }

        @Override
        public List<Setting<?>> settings() {
            return List.of(OPEN, SHUT, STARTS, ARRIVES);
        }

        @Override
        public DoubleUnaryOperator geometry(Settings settings) throws UsageException {
            if (settings.get(SHUT) >= settings.get(OPEN)) {
                throw new UsageException("it must narrow");
            }
            return travel -> settings.get(OPEN) * (1 - travel) + settings.get(SHUT) * travel;
        }

        @Override
        public DoubleUnaryOperator motion(Settings settings) throws UsageException {
            if (settings.get(STARTS) >= settings.get(ARRIVES)) {
                throw new UsageException("it must start before it arrives");
            }
            return part -> (part - settings.get(STARTS)) / (settings.get(ARRIVES) - settings.get(STARTS));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "blade_open=0.5, blade_shut=0.6, it must narrow",
        "blade_starts=0.5, blade_arrives=0.4, it must start before it arrives"
    })
    void contradictingSettingsAreAUsageErrorInItsOwnWords(String one, String other, String message)
            throws LungbenchException {
        Simulation sound = Simulations.of("dubois", "interruption", "valve=test-blade", one);
        assertTrue(sound.run(Progress.NONE).size() > 0);
        Simulation wrong = Simulations.of("dubois", "interruption", "valve=test-blade", one, other);
        assertEquals(
                message,
                assertThrows(UsageException.class, () -> wrong.run(Progress.NONE))
                        .getMessage());
    }
}
