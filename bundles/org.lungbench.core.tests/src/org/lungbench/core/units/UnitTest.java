package org.lungbench.core.units;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertWithin;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnitTest {
    @ParameterizedTest
    @CsvSource({
        "cmH2O, Pa, 98.0665",
        "cm H₂O, Pa, 98.0665",
        "MMHG, Pa, 133.322387",
        "mbar, Pa, 100",
        "l/m, L/s, 0.016666667",
        "mL·s-1, L/s, 0.001",
        "dm³/s, L/s, 1",
        "L min^-1, L/s, 0.016666667",
        "kPa*s/L, Pa·s/L, 1000",
        "cmH2O/(L/s), Pa·s/L, 98.0665",
        "hPa/L/s, Pa·s/L, 100",
        "mL/hPa, L/Pa, 1e-5",
        "µs, s, 1e-6",
        "1/min, Hz, 0.016666667"
    })
    void readsUnitsAsPeopleWriteThem(String text, String base, double factor) {
        Unit unit = Unit.parse(text).orElseThrow();
        assertTrue(unit.isCompatible(Unit.of(base)));
        assertWithin(factor, unit.toBase(1), 1e-7);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "V", "mV", "L/", "(L/s", "L/s)", "flow", "12"})
    void refusesWhatIsNoUnit(String text) {
        assertEquals(Optional.empty(), Unit.parse(text));
    }

    @Test
    void showsQuantitiesInTheReadersPressure() {
        assertEquals("0.243 kPa·s/L", Unit.RESISTANCE.forPeople(Unit.of("kPa")).format(243));
        assertEquals(
                "98.07 mL/cmH2O", Unit.COMPLIANCE.forPeople(Unit.of("cmH2O")).format(0.001));
        assertEquals("0.02 hPa·s²/L", Unit.INERTANCE.forPeople(Unit.of("hPa")).format(2));
        assertEquals("12.5 %", Unit.FRACTION.forPeople(Unit.PRESSURE).format(0.125));
        assertEquals("1.1e-6 L/Pa", Unit.COMPLIANCE.format(1.1e-6));
    }
}
