package org.lungbench.mechanics.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Channel;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;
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
    void aClearDelayIsCorrectedUnlessOneIsStated() throws LungbenchException {
        Recording prompt = new Ventilation().record(5);
        Recording late = Analyses.recording(
                prompt.rate(), prompt.pressure(), prompt.flow().later(16));
        Result found = Analyses.run("mechanics", late);
        assertContains(found.warnings(), "lag the pressure by 80 ms");
        assertEquals(List.of(Finding.Severity.NOTE), delays(found));
        assertWithin(800, found.summary().number("resistance"), 0.02);
        Result stated = Analyses.run("mechanics", late, "flow_delay=80ms");
        assertWithin(800, stated.summary().number("resistance"), 0.02);
        assertEquals(List.of(), stated.warnings());
        assertEquals(List.of(Finding.Severity.WARNING), delays(Analyses.run("mechanics", late, "flow_delay=0")));
    }

    private static List<Finding.Severity> delays(Result result) {
        return result.findings().stream()
                .filter(each -> each.cause() == Cause.DELAY)
                .map(Finding::severity)
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "800, 600, 0.4, 0, 0, 0",
        "400, 1200, 0.1, 0, 0, 0",
        "200, 800, 0.05, 0, 0, 0",
        "400, 0, 1, 2000, 0, 0",
        "800, 0, 1, 0, 1e-4, 0",
        "300, 0, 1, 0, 0, 1000"
    })
    void noLungIsTakenForADelay(double resistance, double visco, double time, double rohrer, double leak, double effort)
            throws LungbenchException {
        Ventilation lung = new Ventilation();
        lung.resistance = resistance;
        lung.viscoResistance = visco;
        lung.viscoTime = time;
        lung.rohrer = rohrer;
        lung.leak = leak;
        lung.muscles = (breath, since) -> Ventilation.pull(effort, since, -0.12, 0.8);
        Recording sharp = lung.record(6);
        // Soft edges show a delay least well.
        Recording soft = Analyses.recording(
                lung.rate, sharp.pressure().movingMean(10), sharp.flow().movingMean(10));
        assertEquals(List.of(), delays(Analyses.run("mechanics", sharp)));
        assertEquals(List.of(), delays(Analyses.run("mechanics", soft)));
    }

    @Test
    void aLagThatInertanceWouldExplainIsOnlySuspected() throws LungbenchException {
        Recording plain = new Ventilation().record(6);
        Signal flow = plain.flow().movingMean(10);
        Signal pressure = plain.pressure().movingMean(10);
        Signal inert = Signal.generate(
                flow.size(), i -> pressure.get(i) + 16 * (flow.interpolate(i + 1) - flow.interpolate(i - 1)) * 100);
        Result result = Analyses.run("mechanics", Analyses.recording(200, inert, flow));
        assertEquals(List.of(Finding.Severity.WARNING), delays(result));
        assertWithin(800, result.summary().number("resistance"), 0.02);
    }

    @Test
    void aLeakThatIsTakenOffAsAnOffsetIsWarnedOf() throws LungbenchException {
        Recording tight = new Ventilation().record(8);
        Signal pressure = tight.pressure();
        Signal flow = tight.flow();
        Signal leaking = Signal.generate(flow.size(), i -> flow.get(i) + 6e-5 * pressure.get(i));
        assertTrue(Analyses.run("mechanics", Analyses.recording(200, pressure, leaking)).findings().stream()
                .anyMatch(each -> each.needsAttention()
                        && each.cause() == Cause.LEAK
                        && !each.remedies().isEmpty()));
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
    void servoUHasItsLateFlowCorrected() throws LungbenchException {
        Result result = Analyses.run("mechanics", Analyses.open(Checkout.real("servo-u/1769620119673.txt")));
        assertContains(result.warnings(), "lag the pressure", "a small error in the delay biases it");
        assertEquals(List.of(Finding.Severity.WARNING, Finding.Severity.NOTE), delays(result));
        assertWithin(0.016 / CM_H2O, result.summary().number("compliance"), 0.1);
    }

    @Test
    void triggeredBreathsAreLeftOutUnlessASettingKeepsThem() throws LungbenchException {
        Ventilation lung = new Ventilation();
        lung.muscles = (breath, time) -> breath % 2 == 1 ? Ventilation.pull(600, time, -0.12, 0.7) : 0;
        Result result = Analyses.run("mechanics", lung.record(10));
        for (int k = 0; k < 10; k++) {
            assertEquals(k % 2 == 1, result.rows().get(k).is("triggered"));
        }
        assertEquals(5, result.summary().number("accepted"));
        assertWithin(800, result.summary().number("resistance"), 0.03);
        Result kept = Analyses.run("mechanics", lung.record(10), "keep_effort=true");
        assertEquals(10, kept.summary().number("accepted"));
        assertContains(kept.warnings(), "An effort was found in 5 accepted breaths");
    }

    @Test
    void anEffortWithoutATriggerIsLeftOutToo() throws LungbenchException {
        Ventilation lung = new Ventilation();
        lung.muscles = (breath, time) -> breath == 3 ? Ventilation.pull(400, time, 0.5, 1.3) : 0;
        Result result = Analyses.run("mechanics", lung.record(6));
        assertEquals(1, result.summary().number("rejected"));
        assertContains(result.rows().get(3).text("reason"), "effort");
    }

    @Test
    void anOesophagealPressureGivesTheLungsOwnValuesUnderEffort() throws LungbenchException {
        Ventilation lung = new Ventilation();
        lung.chestWall = 0.3;
        lung.muscles = (breath, time) -> Ventilation.pull(900, time, -0.12, 0.8);
        Row summary = Analyses.run("mechanics", lung.record(6)).summary();
        assertEquals(Optional.empty(), summary.value("compliance"));
        assertWithin(800, summary.number("lung_resistance"), 0.03);
        assertWithin(4e-4 / 0.7, summary.number("lung_compliance"), 0.03);
    }

    @Test
    void mechanicalPowerIsTheVentilatorsWorkOverTime() throws LungbenchException {
        Row summary = Analyses.run("mechanics", new Ventilation().record(5)).summary();
        double work = 0.5 * (Ventilation.PEEP + 800 * Ventilation.FLOW + 0.25 / 4e-4);
        assertWithin(work, summary.number("inspiratory_work"), 0.02);
        assertWithin(work / 6, summary.number("mechanical_power"), 0.02);
    }

    @Test
    void anotherResistanceInExpirationDoesNotBiasTheCompliance() throws LungbenchException {
        Ventilation lung = new Ventilation();
        lung.resistance = 2000;
        lung.expiratoryFactor = 2;
        lung.expiration = 1.5;
        lung.pause = 0;
        Result result = Analyses.run("mechanics", lung.record(12));
        assertWithin(4e-4, result.summary().number("compliance"), 0.03);
        assertContains(result.warnings(), "in expiration");
    }

    @Test
    void aRealPatientWhoTriggersGivesNoValues() throws LungbenchException {
        Result result = Analyses.run("mechanics", Analyses.open(Checkout.real("pb840/short_holds_1.csv")));
        assertEquals(Cause.EFFORT, result.failure().orElseThrow().finding().cause());
        assertTrue(result.summary().number("triggered") > result.rows().size() / 3.0);
    }

    /** Pressure support whose trigger is too brief to show, with a smooth effort and breaths of uneven length. */
    private static Recording supported(boolean balloon) {
        Random random = new Random(3);
        Signal.Builder airway = new Signal.Builder();
        Signal.Builder flows = new Signal.Builder();
        Signal.Builder pleural = new Signal.Builder();
        double volume = 0;
        for (int breath = 0; breath < 14; breath++) {
            double length = 3.5 + random.nextDouble();
            for (double time = 0; time < length; time += 0.01) {
                double pressure = 500 + (time < 0.8 ? 1000 * (1 - Math.exp(-time / 0.05)) : 0);
                double pull = time < 0.8 ? 400 * (1 - Math.exp(-time / 0.05)) : 0;
                double flow = (pressure - 500 + pull - volume / 5e-4) / 1000;
                volume += flow / 100;
                airway.add(pressure);
                flows.add(flow);
                pleural.add(volume / 2e-3 - pull);
            }
        }
        Recording.Builder recording = Recording.builder(100)
                .pressure(Analyses.noisy(airway.build(), 3, 1))
                .flow(Analyses.noisy(flows.build(), 0.004, 2));
        return (balloon ? recording.channel(new Channel("Pes", Role.OTHER, Unit.PRESSURE, pleural.build())) : recording)
                .build();
    }

    @Test
    void anEffortThatLooksPassiveIsShownByTheBalloonOrSuspectedFromTheRate() throws LungbenchException {
        Result with = Analyses.run("mechanics", supported(true));
        assertEquals(0, with.summary().number("accepted"));
        assertWithin(1000, with.summary().number("lung_resistance"), 0.03);
        assertContains(Analyses.run("mechanics", supported(false)).warnings(), "no fixed rate");
    }
}
