package org.lungbench.estimation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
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
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.simulation.Lung;
import org.lungbench.simulation.network.Impedance;
import org.lungbench.testing.Analyses;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Simulations;

class FitTest {
    private static final Map<String, Double> TRUTH = Map.of(
            "Cm", 1.1e-6, "Raw", 150.0, "Law", 2.0, "Cg", 3.5e-5, "Rt", 100.0, "Lt", 0.2, "Ct", 1e-3, "P0", 500.0);
    private static final Map<String, Double> RELATIVE_SD = Map.of(
            "Cm", 0.000794, "Raw", 0.001834, "Law", 0.000792, "Cg", 0.005385, "Rt", 0.003121, "Lt", 0.008443, "Ct",
            0.007507, "P0", 0.00157);
    private static final String NOISE = "pressure_noise=1 flow_noise=0.01";

    private static String[] words(String text) {
        return text.isEmpty() ? new String[0] : text.split(" ");
    }

    private static Result fit(Recording data, Object model, String protocol, FreeParameters free, String settings)
            throws LungbenchException {
        return Fit.of(data, Lung.open(model.toString()), protocol)
                .with(Analyses.pairs(words(settings)))
                .run(free, Progress.NONE);
    }

    private static Result reference(FreeParameters free, String settings) throws LungbenchException {
        return fit(Analyses.open(Checkout.sample("dubois-noisy.csv")), "dubois", "", free, settings);
    }

    static Row row(Result result, String parameter) {
        return result.rows().stream()
                .filter(row -> row.text("parameter").equals(parameter))
                .findFirst()
                .orElseThrow();
    }

    /** Returns the remedies of the findings with a cause, each as its name and its value. */
    static List<String> remedies(Result result, Cause cause) {
        return result.findings().stream()
                .filter(each -> each.cause() == cause)
                .flatMap(each -> each.remedies().stream())
                .map(each -> each.name() + "=" + each.value())
                .toList();
    }

    private static void assertRecovers(Result result, Map<String, Double> truth) {
        assertTrue(
                result.summary().is("converged") && result.summary().is("describes_data"),
                result.summary() + " " + truth);
        truth.forEach((name, value) -> assertEquals(
                value,
                row(result, name).number("value"),
                4.5 * row(result, name).number("sd"),
                name + " of " + truth));
    }

    @ParameterizedTest
    @CsvSource({NOISE + ", 0.02", "'', 0.1", NOISE + " estimator=lm, 0.02", NOISE + " estimator=regularised, 0.02"})
    void theReferenceLung(String settings, double tolerance) throws LungbenchException {
        Result result = reference(FreeParameters.DEFAULT, settings);
        assertRecovers(result, TRUTH);
        RELATIVE_SD.forEach((name, sd) -> assertWithin(
                sd, row(result, name).number("sd") / row(result, name).number("value"), tolerance));
        assertEquals(1, result.summary().number("reduced_chi_square"), 0.2);
    }

    @Test
    void thePapersDifferencesReachTheSameLung() throws LungbenchException {
        Result result = reference(FreeParameters.DEFAULT, NOISE + " sensitivities=differences estimator=lm");
        TRUTH.forEach((name, value) -> assertWithin(value, row(result, name).number("value"), 0.03));
    }

    /** Steps of up to a factor of e would end about one in thirteen of these searches in a wrong minimum. */
    @Test
    void oneLocalSearchFindsARingingLungFromAGuessThatIsAFifthOff() throws LungbenchException {
        int found = 0;
        for (int seed = 0; seed < 100; seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            Map<String, Double> values = new TreeMap<>(TRUTH);
            values.replaceAll((name, value) -> value * Math.exp(0.3 * random.nextGaussian()));
            Recording data = Simulations.run("dubois", "", words(pairs(values) + " " + NOISE + " seed=" + seed));
            values.replaceAll((name, value) -> value * Math.exp(0.2 * random.nextGaussian()));
            Result result =
                    fit(data, "dubois", "", FreeParameters.DEFAULT, pairs(values) + " " + NOISE + " estimator=lm");
            found += result.summary().number("reduced_chi_square") < 1.5 ? 1 : 0;
        }
        assertTrue(found >= 98, found + " of 100");
    }

    private static String pairs(Map<String, Double> values) {
        return values.entrySet().stream().map(Object::toString).collect(Collectors.joining(" "));
    }

    @Test
    void theDefaultRecoversLungsThreeTimesOff() throws LungbenchException {
        for (int seed = 0; seed < 24; seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            boolean corner = seed % 2 == 0;
            Map<String, Double> truth = new TreeMap<>(TRUTH);
            truth.replaceAll((name, value) ->
                    value * Math.pow(3, corner ? random.nextInt(2) * 2 - 1 : random.nextDouble(-1, 1)));
            assertRecovers(
                    fit(
                            Simulations.run("dubois", "", words(pairs(truth) + " " + NOISE + " seed=" + seed)),
                            "dubois",
                            "",
                            FreeParameters.DEFAULT,
                            ""),
                    truth);
        }
    }

    @Test
    void aSeedGivesTheSameResultOnAnyNumberOfThreads() throws LungbenchException {
        String far = "Cm=3e-6 Law=6 Lt=0.07 ";
        assertEquals(
                reference(FreeParameters.DEFAULT, far + "threads=1").rows().toString(),
                reference(FreeParameters.DEFAULT, far + "threads=5").rows().toString());
    }

    @Test
    void profileIntervalsAgreeWhereTheProblemIsNearlyLinear() throws LungbenchException {
        Row plain = row(reference(FreeParameters.DEFAULT, NOISE), "Cg");
        Row profiled = row(reference(FreeParameters.DEFAULT, NOISE + " profile=true"), "Cg");
        assertEquals(plain.number("lower"), profiled.number("lower"), 0.1 * plain.number("sd"));
        assertEquals(plain.number("upper"), profiled.number("upper"), 0.1 * plain.number("sd"));
        assertNotEquals(plain.number("upper"), profiled.number("upper"));
    }

    @Test
    void parametersCanBeFixedBoundedAndGrouped() throws LungbenchException {
        Result result = reference(
                FreeParameters.DEFAULT
                        .fix(List.of("C?"))
                        .group("inertance", List.of("L*"))
                        .bound("Rt", ":95"),
                "Law=3 Lt=0.3");
        assertEquals(
                List.of("Raw", "Rt", "P0", "inertance"),
                result.rows().stream().map(row -> row.text("parameter")).toList());
        assertWithin(2.0 / 3, row(result, "inertance").number("value"), 0.005);
        assertWithin(95, row(result, "Rt").number("value"), 1e-9);
        assertContains(result.warnings(), "Rt ended at its bound");
    }

    @ParameterizedTest
    @CsvSource({"0.0833, 0.012, 0.061", "0.05, 0.002, 0.15", "0.07, 0.02, 0.1", "0.07, 0.005, 0.11"})
    void timingThatIsNotStatedIsFitted(double start, double closing, double hold) throws LungbenchException {
        Recording data = Simulations.run(
                "dubois", "", words(NOISE + " Raw=220 start=" + start + " closing=" + closing + " hold=" + hold));
        assertRecovers(
                fit(data, "dubois", "", FreeParameters.DEFAULT, ""),
                Map.of("start", start, "closing", closing, "hold", hold, "Raw", 220.0));
    }

    @Test
    void aChannelDelayCanBeFitted() throws LungbenchException {
        Recording data = Simulations.run("dubois", "", words(NOISE + " pressure_delay=0.7ms"));
        assertRecovers(
                fit(data, "dubois", "", FreeParameters.DEFAULT.free(List.of("pressure_delay")), ""),
                Map.of("pressure_delay", 0.0007, "Raw", 150.0));
    }

    @Test
    void aWrongModelIsCalledWrong() throws LungbenchException {
        Result result = fit(
                Analyses.open(Checkout.sample("dubois-noisy.csv")), "one-compartment", "", FreeParameters.DEFAULT, "");
        assertFalse(result.summary().is("describes_data"));
        assertTrue(result.summary().number("reduced_chi_square") > 100);
        assertTrue(
                result.findings().stream().anyMatch(each -> each.cause() == Cause.POOR_FIT && each.needsAttention()));
        result.rows().forEach(row -> assertTrue(!row.is("reliable") && Double.isNaN(row.number("lower"))));
    }

    @Test
    void whatTheDataCannotTellApartIsSaidInWords() throws LungbenchException {
        Recording data = Simulations.run("test-lung", "ventilation", "pressure_noise=2", "rate=200");
        Result free = fit(data, "test-lung", "", FreeParameters.DEFAULT, "");
        assertContains(free.warnings(), "cannot tell", "C1", "C2", "no effect on these data: P0");
        for (String name : List.of("C1", "C2")) {
            assertFalse(row(free, name).is("reliable"), name);
            assertEquals(Double.NaN, row(free, name).number("lower"), name);
        }
        Result regularised = fit(data, "test-lung", "", FreeParameters.DEFAULT, "estimator=regularised priors=Rp:1.1");
        assertContains(regularised.warnings(), "from the prior");
        assertWithin(
                1e-3,
                row(regularised, "C1").number("value") + row(regularised, "C2").number("value"),
                0.01);
        assertWithin(13, row(regularised, "Rp").number("sd"), 0.2);
    }

    @Test
    void followingTheAdviceToFixEndsWithAFitThatIsDetermined() throws LungbenchException {
        Recording data = Simulations.run("test-lung", "ventilation", "pressure_noise=2", "rate=200");
        Cause undetermined = Cause.of("undetermined");
        assertEquals(
                List.of("fix=Rp", "estimator=regularised"),
                remedies(fit(data, "test-lung", "", FreeParameters.DEFAULT, "estimator=lm"), undetermined));
        Result fixed = fit(data, "test-lung", "", FreeParameters.DEFAULT.fix(List.of("Rp")), "estimator=lm");
        assertEquals(List.of(), remedies(fixed, undetermined));
        // Freeing overrides fixing, so the advice must name another parameter.
        Result freed = fit(data, "test-lung", "", FreeParameters.DEFAULT.free(List.of("Rp")), "estimator=lm");
        assertEquals("fix=R1", remedies(freed, undetermined).get(0));
    }

    @ParameterizedTest
    @CsvSource({"flow-driven, pressure_noise=3", "pressure-driven, flow_noise=0.005"})
    void aVentilatedLungByEitherDrive(String protocol, String noise) throws LungbenchException {
        Recording data = Simulations.run(
                "viscoelastic",
                "ovw",
                "R=350",
                "C=6e-4",
                "Rve=700",
                "tau=0.4",
                "settling=0",
                "periods=1",
                "rate=200",
                noise);
        Result result = fit(data, "viscoelastic", protocol, FreeParameters.DEFAULT, "");
        Map.of("R", 350.0, "C", 6e-4, "Rve", 700.0, "tau", 0.4)
                .forEach((name, value) -> assertWithin(value, row(result, name).number("value"), 0.05));
    }

    @Test
    void noiseInTheDriveIsNotTakenForAWrongModelAndWidensTheSds() throws LungbenchException {
        Signal.Builder pulls = new Signal.Builder();
        for (int seed = 0; seed < 60; seed++) {
            Result result = fit(
                    Simulations.run(
                            "one-compartment",
                            "ovw",
                            "rate=200",
                            "pressure_noise=1",
                            "flow_noise=0.004",
                            "seed=" + seed),
                    "one-compartment",
                    "",
                    FreeParameters.DEFAULT,
                    "estimator=lm");
            assertTrue(result.summary().is("describes_data"), result.summary().toString());
            pulls.add(
                    (row(result, "C").number("value") - 1e-3) / row(result, "C").number("sd"));
        }
        Signal all = pulls.build();
        // The RMS of 60 standard normal values has an SD of 0.09.
        assertEquals(1, Math.sqrt(all.dot(all) / all.size()), 0.25);
    }

    @Test
    void aLateFlowIsFoundInAVentilatedRecording() throws LungbenchException {
        Recording data = Simulations.run(
                "one-compartment", "ventilation", "ramp=0.1", "rate=200", "flow_delay=30ms", "pressure_noise=2");
        Result result = fit(data, "one-compartment", "", FreeParameters.DEFAULT.free(List.of("flow_delay")), "");
        assertEquals(0.03, row(result, "flow_delay").number("value"), 0.003);
        assertWithin(250, row(result, "R").number("value"), 0.03);
    }

    @Test
    void oneFactorScalesManyGenerationsOfANetlistOrTheTree() throws LungbenchException {
        Recording data = Simulations.run("tree", "", words(NOISE + " airway_factor=2 wall_factor=0.8"));
        assertRecovers(
                fit(data, "tree", "", FreeParameters.DEFAULT, "starts=1"),
                Map.of("airway_factor", 2.0, "wall_factor", 0.8, "Rm", 109.4));
    }

    @ParameterizedTest
    @ValueSource(strings = {"sd", "modulus", "uniform"})
    void aSpectrumWithAnyWeights(String weights) throws LungbenchException {
        Signal hertz = Signal.generate(30, i -> 0.2 * Math.pow(1.2, i));
        Lung truth = Lung.open("constant-phase");
        List<Impedance> exact =
                truth.with(truth.settings().with("G", 500).with("Raw", 90)).impedance(hertz.toArray());
        Signal sd = Signal.generate(
                30,
                i -> weights.equals("modulus")
                        ? 0.01
                                * Math.hypot(
                                        exact.get(i).resistance(), exact.get(i).reactance())
                        : 2);
        Random random = new Random(4);
        Spectrum spectrum = new Spectrum(
                hertz,
                Signal.generate(30, i -> exact.get(i).resistance() + sd.get(i) * random.nextGaussian()),
                Signal.generate(30, i -> exact.get(i).reactance() + sd.get(i) * random.nextGaussian()),
                sd,
                sd,
                Provenance.NONE);
        Result result =
                Fit.of(spectrum, truth).with(Map.of("weights", weights)).run(FreeParameters.DEFAULT, Progress.NONE);
        assertRecovers(result, Map.of("G", 500.0, "H", 1000.0, "Raw", 90.0, "Law", 1.0));
        assertTrue(row(result, "G").number("sd") < 5);
    }

    @Test
    void spontaneousBreathingIsNotTakenForVentilation() {
        Finding refusal = assertThrows(
                        LungbenchException.class,
                        () -> fit(
                                Analyses.open(Checkout.sample("rint-session.csv")),
                                "dubois",
                                "",
                                FreeParameters.DEFAULT,
                                ""))
                .finding();
        assertEquals(Cause.EFFORT, refusal.cause());
        assertEquals("protocol", refusal.remedies().get(0).name());
        assertContains(refusal.text(), "eit");
    }

    @ParameterizedTest
    @CsvSource({"1, 50", "3, 20", "6, 20", "8, 10"})
    void quickLungHasItsComplianceAndNoPurelyParabolicResistance(int run, double mlPerHectopascal)
            throws LungbenchException {
        Recording data = Analyses.open(Checkout.real("quicklung/covent_pc_" + run + ".dat"));
        List<Result> fits = new ArrayList<>();
        for (String resistor : List.of("", "R=0 K2=1000", "K2=300")) {
            fits.add(fit(data, "one-compartment", "", FreeParameters.DEFAULT, resistor));
        }
        double[] rms = fits.stream()
                .mapToDouble(each -> each.summary().number("pressure_rms"))
                .toArray();
        System.out.println("QuickLung " + run + ": C " + row(fits.get(0), "C").number("value")
                + "; RMS of linear, parabolic, Rohrer " + Arrays.toString(rms));
        assertWithin(mlPerHectopascal * 1e-5, row(fits.get(0), "C").number("value"), 0.1);
        assertTrue(rms[1] > rms[0] && rms[2] <= 1.001 * rms[0]);
        assertFalse(fits.get(0).summary().is("describes_data"));
    }
}
