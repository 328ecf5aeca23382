package org.lungbench.mechanics.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;

import java.util.List;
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

class MechanicsTest {
    private static final double CM_H2O = 98.0665;

    @ParameterizedTest
    @CsvSource({"50, 500, 5e-4", "200, 2000, 2e-4", "1000, 800, 4e-4"})
    void recoversAKnownLung(double rate, double resistance, double compliance) throws LungbenchException {
        Ventilation lung = new Ventilation();
        lung.rate = rate;
        lung.resistance = resistance;
        lung.compliance = compliance;
        Result result = Analyses.run("mechanics", lung.record(5));
        assertEquals(5, result.summary().number("accepted"));
        assertWithin(resistance, result.summary().number("resistance"), 0.04);
        assertWithin(compliance, result.summary().number("compliance"), 0.02);
        assertEquals(List.of(), result.warnings());
    }

    @Test
    void recoversRohrersConstants() throws LungbenchException {
        Ventilation lung = new Ventilation();
        lung.rohrer = 1200;
        Row plain = Analyses.run("mechanics", lung.record(5)).summary();
        Row curved =
                Analyses.run("mechanics", lung.record(5), "flow_dependent=true").summary();
        assertWithin(800, curved.number("k1"), 0.03);
        assertWithin(1200, curved.number("k2"), 0.03);
        assertTrue(curved.number("rms_residual") < plain.number("rms_residual") / 3);
    }

    @Test
    void aDelayIsNoticedAndCanBeCorrected() throws LungbenchException {
        Recording prompt = new Ventilation().record(5);
        Signal flow = prompt.flow();
        Recording late = Analyses.recording(
                prompt.rate(), prompt.pressure(), Signal.generate(flow.size(), i -> flow.get(Math.max(0, i - 16))));
        assertContains(Analyses.run("mechanics", late).warnings(), "lag the pressure by 80 ms");
        Result corrected = Analyses.run("mechanics", late, "flow_delay=80ms");
        assertWithin(800, corrected.summary().number("resistance"), 0.02);
        assertEquals(List.of(), corrected.warnings());
    }

    @ParameterizedTest
    @ValueSource(strings = {"rint-session.csv", "lfx-layout.csv"})
    void spontaneousBreathingGivesNoNumber(String sample) throws LungbenchException {
        Result result = Analyses.run("mechanics", Analyses.open(Checkout.sample(sample)));
        assertContains(Analyses.failure(result), "passive lung");
        assertTrue(Double.isNaN(result.summary().number("compliance")));
    }

    @ParameterizedTest
    @CsvSource({"1, 50", "3, 20", "6, 20", "8, 10"})
    void quickLungHasTheComplianceThatWasSet(int run, double mlPerHectopascal) throws LungbenchException {
        Result result = Analyses.run("mechanics", Analyses.open(Checkout.real("quicklung/covent_pc_" + run + ".dat")));
        assertWithin(mlPerHectopascal * 1e-5, result.summary().number("compliance"), 0.1);
    }

    @Test
    void servoUWarnsOfItsLateFlow() throws LungbenchException {
        Result result = Analyses.run("mechanics", Analyses.open(Checkout.real("servo-u/1769620119673.txt")));
        assertContains(result.warnings(), "lag the pressure");
        assertWithin(0.016 / CM_H2O, result.summary().number("compliance"), 0.1);
    }
}
