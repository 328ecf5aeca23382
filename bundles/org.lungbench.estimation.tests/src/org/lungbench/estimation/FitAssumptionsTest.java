package org.lungbench.estimation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.estimation.FitTest.row;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Result;
import org.lungbench.simulation.Lung;
import org.lungbench.testing.Analyses;
import org.lungbench.testing.Simulations;

/** Fits to data in which the lung's state at the start, the drive or the apparatus is not what the model assumes. */
class FitAssumptionsTest {
    private static final Map<String, Double> VISCOELASTIC = Map.of("R", 500.0, "C", 5e-4, "Rve", 300.0, "tau", 0.6);
    private static final double RATE = 200;
    private static final int SAMPLES = 2560;

    private static Result fit(Recording data, String model, String protocol, FreeParameters free, String... settings)
            throws LungbenchException {
        return Fit.of(data, Lung.open(model), protocol)
                .with(Analyses.pairs(settings))
                .with(Map.of("estimator", "lm"))
                .run(free, Progress.NONE);
    }

    private static void assertIntervalsHold(Map<String, Double> truth, Result result) {
        assertTrue(result.summary().is("describes_data"), result.summary().toString());
        truth.forEach((name, value) -> assertEquals(
                value, row(result, name).number("value"), 3 * row(result, name).number("sd"), name));
    }

    /** The steady response of that lung to four tones, from its impedance and without any simulation. */
    private static Recording oscillating(double pressureNoise, double flowNoise) {
        Random random = new Random(1);
        double[] omegas = DoubleStream.of(2, 5, 11, 19)
                .map(k -> 2 * Math.PI * k * 0.15625)
                .toArray();
        Signal times = Signal.times(0, RATE, SAMPLES);
        return Recording.builder(RATE)
                .flow(times.map(time -> flowNoise * random.nextGaussian()
                        + DoubleStream.of(omegas)
                                .map(omega -> 0.05 * Math.cos(omega * (time + 1)))
                                .sum()))
                .pressure(times.map(time -> pressureNoise * random.nextGaussian()
                        + DoubleStream.of(omegas)
                                .map(omega -> 0.05 * response(omega, omega * (time + 1)))
                                .sum()))
                .build();
    }

    private static double response(double omega, double phase) {
        double relaxed = 300 / (1 + Math.pow(0.6 * omega, 2));
        return (500 + relaxed) * Math.cos(phase) + (1 / (5e-4 * omega) + 0.6 * omega * relaxed) * Math.sin(phase);
    }

    @ParameterizedTest
    @ValueSource(strings = {Fit.FLOW_DRIVEN, Fit.PRESSURE_DRIVEN})
    void aLungNeedNotBeAtRestWhenTheRecordingStarts(String protocol) throws LungbenchException {
        Result result = fit(oscillating(0.05, 1e-4), "viscoelastic", protocol, FreeParameters.DEFAULT);
        assertTrue(result.summary().is("describes_data"), result.summary().toString());
        VISCOELASTIC.forEach(
                (name, value) -> assertWithin(value, row(result, name).number("value"), 0.02));
    }

    @ParameterizedTest
    @ValueSource(strings = {Fit.FLOW_DRIVEN, Fit.PRESSURE_DRIVEN})
    void theBiasFromANoisyDriveIsSaidAndIsInTheSds(String protocol) throws LungbenchException {
        Result result = fit(oscillating(5, 0.01), "viscoelastic", protocol, FreeParameters.DEFAULT);
        assertIntervalsHold(VISCOELASTIC, result);
        assertContains(result.warnings(), protocol.equals(Fit.FLOW_DRIVEN) ? "R too low" : "R too high");
    }

    /** A lung of 400 Pa·s/L and 0.5 mL/Pa, in closed form. Each jump of its flow lies some part of a sample late. */
    private static Recording ventilated(double rising, double falling, double noise) {
        Random random = new Random(2);
        double inspiration = 1 + (falling - rising) / RATE;
        Signal phases = Signal.times(0, RATE, SAMPLES).map(time -> (time + 3.5 - rising / RATE) % 4);
        // The flow is 0.5 L/s in inspiration, and then decays exponentially with a time constant of 0.2 s.
        Signal volume = phases.map(
                phase -> phase < inspiration ? 0.5 * phase : 0.5 * inspiration * Math.exp((inspiration - phase) / 0.2));
        Signal flow = Signal.generate(SAMPLES, i -> phases.get(i) < inspiration ? 0.5 : -volume.get(i) / 0.2);
        return Recording.builder(RATE)
                .flow(flow)
                .pressure(Signal.generate(
                        SAMPLES, i -> 400 * flow.get(i) + volume.get(i) / 5e-4 + noise * random.nextGaussian()))
                .build();
    }

    @ParameterizedTest
    @CsvSource({"0.05, 0.05", "0.95, 0.95", "0.1, 0.9", "0.5, 0.5"})
    void theUnknownMomentsOfAJumpingFlowAreInTheSds(double rising, double falling) throws LungbenchException {
        Result result = fit(ventilated(rising, falling, 20), "one-compartment", "", FreeParameters.DEFAULT);
        assertIntervalsHold(Map.of("R", 400.0, "C", 5e-4, "flow_offset", 0.0), result);
        assertContains(result.warnings(), "jumps between samples", "flow_offset");
    }

    @Test
    void jumpsThatFallDifferentlyInEachBreathAreNotTakenForAWrongModel() throws LungbenchException {
        Recording data = Simulations.run(
                "viscoelastic", "ventilation", "breaths=4", "rate=97", "pressure_noise=3", "flow_noise=0.001");
        assertIntervalsHold(
                Map.of("R", 200.0, "C", 1e-3, "Rve", 400.0, "tau", 1.0, "flow_offset", 0.0),
                fit(data, "viscoelastic", "", FreeParameters.DEFAULT));
        assertFalse(fit(data, "one-compartment", "", FreeParameters.DEFAULT)
                .summary()
                .is("describes_data"));
    }

    @Test
    void noiseIsNotTakenForJumps() throws LungbenchException {
        String warnings = fit(oscillating(5, 0.01), "viscoelastic", Fit.FLOW_DRIVEN, FreeParameters.DEFAULT)
                .warnings()
                .toString();
        assertFalse(warnings.contains("jumps"), warnings);
    }

    @ParameterizedTest
    @CsvSource({"0.01, 0.01", "0.99, 0.99", "0.01, 0.99"})
    void theIntervalsHoldWhenEveryJumpLiesBesideASample(double rising, double falling) throws LungbenchException {
        Result result = fit(ventilated(rising, falling, 1), "one-compartment", "", FreeParameters.DEFAULT);
        Map.of("R", 400.0, "C", 5e-4)
                .forEach((name, value) -> assertTrue(
                        row(result, name).number("lower") < value
                                && value < row(result, name).number("upper"),
                        row(result, name).toString()));
    }

    /** The same lung in closed form, under a pressure that rises and falls with a time constant of half a sample. */
    @Test
    void aRiseThatSpreadsOverTwoSamplesIsNotTakenForAWrongModel() throws LungbenchException {
        Random random = new Random(3);
        double rise = 0.5 / RATE;
        Signal times = Signal.times(0, RATE, SAMPLES);
        Recording data = Recording.builder(RATE)
                .pressure(times.map(time -> 0.05 * random.nextGaussian()
                        + ofAllSwitches(time, since -> 1000 * (1 - Math.exp(-since / rise)))))
                .flow(times.map(time -> 5e-5 * random.nextGaussian()
                        + ofAllSwitches(
                                time,
                                since -> 1000
                                        * 5e-4
                                        / (0.2 - rise)
                                        * (Math.exp(-since / 0.2) - Math.exp(-since / rise)))))
                .build();
        assertIntervalsHold(Map.of("R", 400.0, "C", 5e-4), fit(data, "one-compartment", "", FreeParameters.DEFAULT));
    }

    /** Adds up the responses to a ventilator that switches on and off in turn, a little over a second apart. */
    private static double ofAllSwitches(double time, DoubleUnaryOperator response) {
        double sum = 0;
        int sign = 1;
        for (double at = 0.5; at < time; at += 1.2137, sign = -sign) {
            sum += sign * response.applyAsDouble(time - at);
        }
        return sum;
    }

    @Test
    void anotherSensorsResistanceIsFittedUnlessItIsStated() throws LungbenchException {
        Recording data = Simulations.run("dubois", "", "Rsensor=80", "pressure_noise=5", "flow_noise=0.02");
        Result result = fit(data, "dubois", "", FreeParameters.DEFAULT);
        assertIntervalsHold(Map.of("Rsensor", 80.0, "Rt", 100.0, "Cg", 3.5e-5, "Raw", 150.0), result);
        assertContains(result.warnings(), "Rsensor, so that was fitted too");
        assertFalse(result.findings().stream().anyMatch(Finding::needsAttention));
        Result stated = fit(data, "dubois", "", FreeParameters.DEFAULT, "Rsensor=98");
        assertContains(stated.warnings(), "may be biased");
        String remedy = FitTest.remedies(stated, Cause.of("sensor resistance")).get(0);
        assertWithin(80, Double.parseDouble(remedy.substring("Rsensor=".length())), 0.05);
        assertEquals(
                List.of(),
                fit(data, "dubois", "", FreeParameters.DEFAULT, "Rsensor=80").warnings());
    }

    @ParameterizedTest
    @ValueSource(strings = {"start=0.0704", "start=0.07003", "closing=0.0052"})
    void aTimingThatIsSlightlyOffIsNamedAsTheCause(String timing) throws LungbenchException {
        Recording data = Simulations.run("dubois", "", timing, "pressure_noise=3", "flow_noise=0.01");
        Result assumed = fit(data, "dubois", "", FreeParameters.DEFAULT);
        assertEquals(List.of("free=start,closing,hold"), FitTest.remedies(assumed, Cause.of("valve timing")));
        assertFalse(row(assumed, "Raw").is("reliable"));
        assertIntervalsHold(
                Map.of("Raw", 150.0, "Cg", 3.5e-5),
                fit(data, "dubois", "", FreeParameters.DEFAULT.free(List.of("start", "closing", "hold"))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"valve=ideal", "closing=0", "flow_delay=10ms", "flow_filter=30", "pressure_delay=4ms"})
    void aStatedValveOrSensorIsNotTakenForAnotherApparatus(String stated) throws LungbenchException {
        String[] settings = {stated, "pressure_noise=1", "flow_noise=0.01"};
        Result result = fit(Simulations.run("dubois", "", settings), "dubois", "", FreeParameters.DEFAULT, settings);
        assertIntervalsHold(Map.of("Raw", 150.0, "Cg", 3.5e-5), result);
        String warnings = result.warnings().toString();
        assertFalse(warnings.contains("timing") || warnings.contains("Rsensor"), warnings);
    }

    @Test
    void anUnknownTimingIsFoundBehindAStatedDelay() throws LungbenchException {
        Recording data =
                Simulations.run("dubois", "", "start=0.05", "flow_delay=10ms", "pressure_noise=1", "flow_noise=0.01");
        assertIntervalsHold(
                Map.of("start", 0.05, "Raw", 150.0),
                fit(data, "dubois", "", FreeParameters.DEFAULT, "flow_delay=10ms"));
    }

    @Test
    void theRightApparatusRaisesNoWarning() throws LungbenchException {
        for (int seed = 0; seed < 40; seed++) {
            Recording data = Simulations.run("dubois", "", "pressure_noise=2", "flow_noise=0.01", "seed=" + seed);
            String warnings =
                    fit(data, "dubois", "", FreeParameters.DEFAULT).warnings().toString();
            assertFalse(warnings.contains("timing") || warnings.contains("Rsensor"), warnings);
        }
    }
}
