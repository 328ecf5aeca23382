package org.lungbench.oscillometry.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.testing.Analyses;
import org.lungbench.testing.Checkout;

class BurstTest {
    private static final double CM_H2O = 98.0665;

    private static double modulus(Row row) {
        return row.number("modulus");
    }

    @ParameterizedTest
    @CsvSource({"25, 4.16", "200, 5", "1000, 11.3"})
    void eachBurstAmidBreathingHasItsOwnImpedance(double rate, double hertz) throws LungbenchException {
        Signal times = Signal.times(0, rate, (int) (120 * rate));
        DoubleUnaryOperator tone =
                t -> t > 30 && t < 42 || t > 80 && t < 88 ? 40 * Math.sin(2 * Math.PI * hertz * t) : 0;
        DoubleUnaryOperator breath = t -> t > 27 && t < 45 ? 0 : 0.4 * Math.sin(1.5 * t);
        Result result = Analyses.run(
                "impedance",
                Analyses.recording(
                        rate,
                        Analyses.noisy(
                                times.map(t -> 800 + tone.applyAsDouble(t) - 50 * breath.applyAsDouble(t)), 1, 1),
                        Analyses.noisy(
                                times.map(t -> tone.applyAsDouble(t) / (t < 60 ? 3000 : 500) + breath.applyAsDouble(t)),
                                0.0005,
                                2)));
        assertEquals(2, result.rows().size());
        assertEquals(30.5, result.rows().get(0).number("time"), 1);
        assertWithin(hertz, result.rows().get(0).number("frequency"), 0.005);
        assertWithin(3000, result.rows().get(0).number("resistance"), 0.03);
        assertWithin(500, result.rows().get(1).number("resistance"), 0.03);
    }

    @Test
    void theBurstsOfARealCpapDevice() throws LungbenchException {
        Result obstructive = Analyses.run("impedance", Analyses.open(Checkout.real("resmed/fot_1_BRP.edf")));
        assertEquals(1, obstructive.rows().size());
        assertWithin(4.16, obstructive.rows().get(0).number("frequency"), 0.01);
        assertWithin(37 * CM_H2O, modulus(obstructive.rows().get(0)), 0.05);
        Result central = Analyses.run("impedance", Analyses.open(Checkout.real("resmed/fot_2_BRP.edf")));
        assertEquals(2, central.rows().size());
        central.rows().forEach(row -> assertWithin(6 * CM_H2O, modulus(row), 0.2));
        central.rows().forEach(row -> assertContains(row.text("reason"), "impossible: resistance"));
        assertContains(central.warnings(), "negative", "delay between the channels");
    }
}
