package org.lungbench.oscillometry.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.analysis.Method;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.oscillometry.internal.spectrum.Excitation;
import org.lungbench.simulation.Lung;
import org.lungbench.simulation.network.Impedance;
import org.lungbench.testing.Analyses;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Simulations;

class ImpedanceTest {
    /** Simulated breathing is strictly periodic. At a period of 3.5 s, none of these is one of its harmonics. */
    private static final String ODD_TONES = "frequencies=5,7,11,13,17,19,23,29,31,37";

    private static final double[] OVW = {0.15625, 0.390625, 0.859375, 1.484375, 2.421875, 4.609375, 8.046875};

    private static Result run(String model, String protocol, String settings, String... own) throws LungbenchException {
        return Analyses.run("impedance", Simulations.run(model, protocol, settings.split(" ")), own);
    }

    private static Impedance of(Row row) {
        return new Impedance(row.number("resistance"), row.number("reactance"));
    }

    private static void assertModel(Result result, String model, int lines, double tolerance)
            throws LungbenchException {
        assertEquals(lines, result.rows().size(), result.rows().toString());
        for (Row row : result.rows()) {
            Simulations.assertMatches(
                    Lung.open(model).impedance(row.number("frequency")).get(0), of(row), tolerance);
        }
    }

    @ParameterizedTest
    @CsvSource({"healthy, 410, 1000", "emphysema, 410, 2500", "asthma, 1645, 1000"})
    void theReferenceWaveforms(String condition, double resistance, double elastance) throws LungbenchException {
        Result result = Analyses.run("impedance", Analyses.open(Checkout.sample("ovw-" + condition + ".csv")));
        assertArrayEquals(
                OVW,
                result.rows().stream()
                        .mapToDouble(row -> row.number("frequency"))
                        .toArray(),
                1e-3);
        for (int k = 0; k < OVW.length; k++) {
            Simulations.assertMatches(
                    new Impedance(resistance, -elastance / (2 * Math.PI * OVW[k])),
                    of(result.rows().get(k)),
                    0.005);
        }
        assertWithin(elastance, result.summary().number("elastance"), 0.005);
        assertWithin(resistance, result.summary().number("r5"), 0.005);
        assertTrue(Double.isNaN(result.summary().number("r20"))
                && Double.isNaN(result.rows().get(0).number("coherence")));
    }

    @ParameterizedTest
    @CsvSource({"1.3, 640", "2.5, 100", "3, 333"})
    void aRecordingNeedNotHoldWholePeriods(double periods, double rate) throws LungbenchException {
        Result result = run(
                "test-lung", "ovw", "periods=3 pressure_noise=1 flow_noise=0.002 rate=" + rate, "to=" + 12.8 * periods);
        assertModel(result, "test-lung", 7, 0.01);
        assertEquals((int) periods, result.summary().number("periods"));
    }

    @Test
    void aRecordedDriveKeepsBreathingOut() throws LungbenchException {
        Result result = run(
                "dubois",
                "multisine",
                ODD_TONES + " effort=1500 period=3.5 amplitude=10 duration=240 rate=250 flow_noise=0.002");
        assertModel(result, "dubois", 10, 0.03);
        assertTrue(result.rows().get(0).number("coherence") < 0.9
                && result.rows().get(9).number("coherence") > 0.95);
        assertContains(result.warnings(), "coherence is under 0.9 at 5");
    }

    @Test
    void theStandardErrorIsTheScatterOfRepeats() throws LungbenchException {
        double[] values = new double[40];
        double stated = 0;
        for (int seed = 0; seed < values.length; seed++) {
            Row row = run("dubois", "multisine", "frequencies=5,11 rate=100 flow_noise=0.01 seed=" + seed)
                    .rows()
                    .get(0);
            values[seed] = row.number("resistance");
            stated += row.number("resistance_se") / values.length;
        }
        double mean = DoubleStream.of(values).average().orElseThrow();
        assertWithin(
                Math.sqrt(DoubleStream.of(values)
                                .map(each -> Math.pow(each - mean, 2))
                                .sum()
                        / (values.length - 1)),
                stated,
                0.25);
    }

    @Test
    void withoutADriveTheTonesAreStillToldFromBreathing() throws LungbenchException {
        assertModel(
                run(
                        "dubois",
                        "multisine",
                        ODD_TONES + " effort=400 period=3.5 duration=30 rate=250 flow_noise=0.002 pressure_noise=0.5",
                        "drive=none"),
                "dubois",
                10,
                0.03);
    }

    @Test
    void tonesWithoutACommonPeriod() throws LungbenchException {
        assertModel(run("dubois", "multisine", "frequencies=4.16,9.7313,21.1 flow_noise=0.002"), "dubois", 3, 0.005);
    }

    @Test
    void theIndicesOfAResistanceAnInertanceAndACompliance() throws LungbenchException {
        Row summary = run("dubois", "multisine", "Cm=0 Cg=0 Ct=1e-4 Law=0.8 frequencies=3,7,11,19,23")
                .summary();
        double resonance = 100 / (2 * Math.PI);
        assertWithin(resonance, summary.number("resonance"), 1e-3);
        assertWithin(1e4, summary.number("elastance"), 1e-3);
        assertWithin(10 * Math.PI - 1e3 / Math.PI, summary.number("x5"), 1e-3);
        assertWithin(
                1e4 / (2 * Math.PI) * Math.log(resonance / 5) - Math.PI * (resonance * resonance - 25),
                summary.number("ax"),
                1e-3);
        assertEquals(0, summary.number("r5_r20"), 0.1);
    }

    @Test
    void aDelayGivesAWarningAndCanBeCorrected() throws LungbenchException {
        assertContains(
                run("dubois", "multisine", "flow_delay=12ms").warnings(),
                "resistance is negative",
                "delay between the channels");
        assertModel(run("dubois", "multisine", "flow_delay=12ms", "flow_delay=12ms"), "dubois", 10, 0.002);
    }

    @Test
    void parabolicResistorsDifferBetweenSteadyAndOscillatingFlow() throws LungbenchException {
        Result result = run("test-lung", "ovw", "resistors=parabolic proximal=Rp20 R1=0 R2=1e-6 C1=1e-3 C2=0");
        double mean = result.rows().stream()
                .mapToDouble(row -> row.number("resistance"))
                .average()
                .orElseThrow();
        assertEquals(7, result.rows().size());
        assertTrue(mean > 1.2 * 380, "it is " + mean);
    }

    @Test
    void breathingAloneIsNoOscillation() throws LungbenchException {
        assertContains(
                Analyses.failure(run("dubois", "breathing", "trigger=none flow_noise=0.004 pressure_noise=1")),
                "no oscillation was found",
                "own breathing");
        assertContains(
                Analyses.failure(Analyses.run("impedance", Analyses.open(Checkout.sample("rint-session.csv")))),
                "no oscillation was found");
    }

    @Test
    void aStatedFrequencyAtWhichNothingOscillatesGivesNoImpedance() throws LungbenchException {
        Result result = Analyses.run("impedance", Analyses.open(Checkout.sample("rint-session.csv")), "frequencies=5");

        assertEquals(Optional.empty(), result.summary().value("r5"));
        assertEquals(Excitation.TONES, result.failure().orElseThrow().finding().cause());
    }

    @Test
    void ordinaryVentilationIsNoOscillation() throws LungbenchException {
        assertContains(
                Analyses.failure(run("test-lung", "ventilation", "breaths=12 flow_noise=0.002 pressure_noise=1")),
                "no oscillation was found",
                "ordinary ventilation");
    }

    @Test
    void ventilationWithLongPausesIsNoOscillation() throws LungbenchException {
        assertContains(
                Analyses.failure(Analyses.run("impedance", Analyses.open(Checkout.sample("test-lung-hold.csv")))),
                "ordinary ventilation");
    }

    @Test
    void aToneOnTopOfVentilationIsMeasured() throws LungbenchException {
        Recording plain = Simulations.run("one-compartment", "ventilation", "breaths=12", "rate=100");
        Signal pressure = plain.pressure();
        Signal flow = plain.flow();
        Signal tone = Signal.generate(plain.size(), i -> 0.2 * Math.sin(2 * Math.PI * 11.1 * i / 100));
        Result result = Analyses.run(
                "impedance",
                Analyses.recording(
                        100,
                        Signal.generate(plain.size(), i -> pressure.get(i) + 400 * tone.get(i)),
                        Signal.generate(plain.size(), i -> flow.get(i) + tone.get(i))));
        assertEquals(1, result.rows().size());
        assertWithin(400, result.rows().get(0).number("resistance"), 0.03);
    }

    @Test
    void oostveenPredictsWithinItsRanges() throws LungbenchException {
        Row man = run("dubois", "multisine", "Ct=2e-4", "sex=male", "age=40", "height=180cm", "weight=80")
                .summary();
        double r5 = 100 * Math.exp(5.327 - 3.032 * 1.8 - 0.00381 * 40 + 0.0139 * 80);
        assertWithin(r5, man.number("r5_predicted"), 1e-9);
        assertEquals(Math.log(man.number("r5") / r5) / 0.2803, man.number("r5_z"), 1e-9);
        assertWithin(100 * (4 - Math.exp(2.683 - 0.703 * 1.8 + 0.0019 * 80)), man.number("x5_predicted"), 1e-9);
        assertEquals(Math.signum(man.number("x5") - man.number("x5_predicted")), Math.signum(man.number("x5_z")));
        assertContains(
                run("dubois", "multisine", "Ct=2e-4", "sex=female", "age=40", "height=1.95", "weight=80")
                        .warnings(),
                "height, 1.95, is outside");
    }

    @Test
    void responsesFollowTheErsStandard() throws LungbenchException {
        Result before = run("dubois", "multisine", "Raw=600 Ct=1e-4");
        Row after = Method.of("impedance", Map.of())
                .against(before)
                .apply(Simulations.run("dubois", "multisine", "Raw=200", "Ct=1.2e-4"), Progress.NONE)
                .summary();
        assertEquals(
                List.of(true, false, false),
                Stream.of("r5", "x5", "ax")
                        .map(name -> after.value(name + "_response").orElseThrow())
                        .toList());
    }
}
