package org.lungbench.oscillometry.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.analysis.Combination;
import org.lungbench.core.recording.Event;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.testing.Analyses;

class TidalRunTest {
    private final OscillatedSubject subject = new OscillatedSubject();

    private void assertTrueImpedance(Result result, double tolerance) {
        assertWithin(subject.impedance(5).getReal(), result.summary().number("r5"), tolerance);
        assertEquals(
                subject.impedance(5).getImaginary(),
                result.summary().number("x5"),
                tolerance * subject.impedance(5).norm());
    }

    @ParameterizedTest
    @CsvSource({"300, 5000, 3.7, 0.45", "900, 14000, 2, 0.25", "180, 3000, 5, 0.6"})
    void aSoundRunIsAcceptedWithoutAWord(double resistance, double elastance, double period, double flow)
            throws LungbenchException {
        subject.resistance = resistance;
        subject.elastance = elastance;
        subject.period = period;
        subject.breathing = flow;
        Result result = subject.measure();
        assertTrueImpedance(result, 0.015);
        assertEquals(List.of(), result.warnings());
        assertTrue(result.summary().is("run_acceptable"));
        assertEquals(Optional.of(false), result.summary().value("flow_limited"));
    }

    @Test
    void aResistanceThatRisesWithFlowIsNoArtefact() throws LungbenchException {
        subject.narrowing = (time, flow) -> 300 * Math.abs(flow) + (flow < 0 ? 80 : 0);
        Row summary = subject.measure().summary();
        assertEquals(0, summary.number("artefacts"));
        assertEquals(80, summary.number("resistance_expiration") - summary.number("resistance_inspiration"), 12);
        assertWithin(300 + 300 * 0.45 * 2 / Math.PI + 40, summary.number("r5"), 0.03);
    }

    @ParameterizedTest
    @CsvSource({"0.6, false", "1.2, false", "3, false", "0.8, true"})
    void swallowsAreCutAndShown(double length, boolean impulses) throws LungbenchException {
        subject.drive = impulses ? OscillatedSubject.impulses() : subject.drive;
        subject.closed = time -> time > 8 && time < 8 + length || time > 21.3 && time < 21.3 + length;
        Result result = subject.measure();
        assertTrueImpedance(result, 0.03);
        List<Event> shown = result.figures().get(1).events();
        assertEquals(
                List.of("swallow or closed glottis", "swallow or closed glottis"),
                shown.stream().map(Event::text).toList());
        assertEquals(8, shown.get(0).time(), 0.4);
        assertEquals(length, shown.get(0).duration(), 0.7);
    }

    @ParameterizedTest
    @CsvSource({"0.001, 5", "0.004, 1.5", "0.02, 9"})
    void aLeakIsCut(double conductance, double length) throws LungbenchException {
        subject.leak = time -> time > 10 && time < 10 + length ? conductance : 0;
        Result result = subject.measure();
        assertTrueImpedance(result, 0.02);
        assertContains(result.warnings(), "left out: leak at");
    }

    @ParameterizedTest
    @ValueSource(doubles = {13, 15, 17, 22})
    void aLeakDuringMuchOfTheRunIsNeverAccepted(double length) throws LungbenchException {
        subject.leak = time -> time < length ? 0.003 : 0;
        Result result = subject.measure();
        assertTrue(
                result.failure().isPresent()
                        || result.summary().value("run_acceptable").equals(Optional.of(false)),
                result.summary().toString());
    }

    @ParameterizedTest
    @CsvSource({"16000, true, false", "16000, true, true", "5000, false, false"})
    void aFallOfReactanceInExpirationIsFlowLimitation(double added, boolean limited, boolean multisine)
            throws LungbenchException {
        subject.drive = multisine ? subject.drive : OscillatedSubject.tones(5);
        subject.stiffening = (time, flow) -> flow < 0 ? added : 0;
        Result result = subject.measure();
        Row summary = result.summary();
        double fall = added / (2 * Math.PI * 5);
        assertEquals(multisine ? 9 : 1, result.rows().size());
        assertWithin(fall, summary.number("delta_x5"), 0.07);
        assertEquals(Optional.of(limited), summary.value("flow_limited"));
        assertEquals(0, summary.number("artefacts"));
        assertWithin(300, summary.number("r5"), 0.05);
        assertWithin(subject.impedance(5).getImaginary() - fall / 2, summary.number("x5"), 0.07);
    }

    @Test
    void limitationInSomeBreathsIsKeptAndASwallowIsStillCut() throws LungbenchException {
        subject.duration = 45;
        subject.stiffening = (time, flow) -> flow < 0 && time < 12 ? 25_000 : 0;
        subject.closed = time -> time > 30 && time < 31;
        Result result = subject.measure();
        assertEquals(
                List.of("swallow or closed glottis"),
                result.figures().get(1).events().stream().map(Event::text).toList());
        assertEquals(0.25, result.summary().number("limited_breaths"), 0.1);
    }

    @Test
    void aFilterIsSubtracted() throws LungbenchException {
        subject.filter = 80;
        Row summary = subject.measure("apparatus=80", "apparatus_inertance=0.3").summary();
        assertWithin(300, summary.number("r19"), 0.01);
        assertWithin(300, summary.number("resistance_inspiration"), 0.02);
        assertWithin(Math.sqrt(5000 / 0.5) / (2 * Math.PI), summary.number("resonance"), 0.02);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 600})
    void impulsesGiveTheValuesAtFiveHertz(double peripheral) throws LungbenchException {
        subject.drive = OscillatedSubject.impulses();
        subject.peripheral = peripheral;
        Result result = subject.measure();
        assertTrueImpedance(result, 0.02);
        assertWithin(subject.impedance(20).getReal(), result.summary().number("r20"), 0.02);
        assertEquals(0, result.summary().number("delta_x5"), 30);
    }

    @Test
    void fromSevenHertzTheAreaBeginsThereAndHasNoPrediction() throws LungbenchException {
        subject.drive = OscillatedSubject.tones(7, 11, 13, 17, 19, 23, 29);
        Result result = subject.measure("sex=male", "age=10", "height=140cm", "weight=35");
        Row summary = result.summary();
        double resonance = Math.sqrt(5000 / 0.8) / (2 * Math.PI);
        assertWithin(
                5000 / (2 * Math.PI) * Math.log(resonance / 7) - 0.8 * Math.PI * (resonance * resonance - 49),
                summary.number("ax"),
                0.04);
        assertEquals(7, summary.number("ax_from"));
        assertTrue(summary.value("ax_z").isEmpty() && summary.value("r20_z").isPresent());
        assertContains(result.warnings(), "do not give R5, R5−R20, X5, R5−R19", "no ΔX5");
    }

    @ParameterizedTest
    @CsvSource({"300, true", "320, true", "345, false"})
    void aTestLoadMustReadWithinATenth(double load, boolean passes) throws LungbenchException {
        subject.breathing = 0;
        Result result = subject.measure("load=" + load, "load_inertance=0.8", "load_elastance=5000");
        assertEquals(Optional.of(passes), result.summary().value("load_passed"));
        assertEquals(passes ? 0 : 1, result.warnings().size(), result.warnings().toString());
    }

    /** The expected values are those of a public calculator. */
    @Test
    void childrenArePredictedByGochicoaRangel() throws LungbenchException {
        Row boy = subject.measure("sex=male", "age=10", "height=140cm", "weight=35")
                .summary();
        assertEquals("gochicoa-rangel-2023", boy.text("reference"));
        assertEquals(-182.867, boy.number("x5_predicted"), 1e-3);
        assertEquals(149.493, boy.number("r5_r20_predicted"), 1e-3);
        assertEquals((boy.number("x5") + 182.867) / 57.5, boy.number("x5_z"), 1e-4);
        Row girl = subject.measure("sex=female", "age=5", "height=110cm", "weight=20")
                .summary();
        assertEquals(23.6375, girl.number("resonance_predicted"), 1e-4);
        assertEquals(2472.52, girl.number("ax_predicted"), 0.01);
        assertContains(
                subject.measure("sex=female", "age=2", "height=88cm", "weight=12")
                        .warnings(),
                "the age, 2, is outside");
    }

    @Test
    void runsThatBeginAtDifferentTonesHaveNoCommonArea() throws LungbenchException {
        Result fromFive = subject.measure();
        subject.drive = OscillatedSubject.tones(7, 11, 13, 17, 19, 23, 29);
        Result combined = Combination.apply(List.of(fromFive, subject.measure()));
        assertEquals(2, combined.summary().number("runs"));
        assertTrue(combined.summary().value("ax").isEmpty()
                && combined.summary().value("ax_from").isEmpty());
        assertContains(combined.warnings(), "no AX");
    }

    @Test
    void aSubjectsValueIsTheMeanOfTheAcceptableRuns() throws LungbenchException {
        List<Result> runs = new ArrayList<>();
        for (double resistance : new double[] {260, 300, 340, 900}) {
            subject.resistance = resistance;
            subject.duration = resistance > 500 ? 8 : 20;
            runs.add(subject.measure());
        }
        Result combined = Combination.apply(runs);
        assertWithin(300, combined.summary().number("r5"), 0.01);
        assertEquals(3, combined.summary().number("runs"));
        assertWithin(40.0 / 300, combined.summary().number("cv"), 0.05);
        assertContains(combined.warnings(), "do not agree", "10 % is allowed");
        assertContains(
                Analyses.failure(Combination.apply(runs.stream()
                        .filter(run -> !run.summary().is("run_acceptable"))
                        .toList())),
                "no run is acceptable");
    }

    @ParameterizedTest
    @CsvSource({
        "male, 40, 180, 50, weight",
        "female, 40, 165, 115, weight",
        "male, 16, 190, 80, height",
        "female, 3, 90, 12, weight"
    })
    void nothingIsPredictedOutsideTheSizesOfTheSourcesSubjects(
            String sex, int age, int height, int weight, String outside) throws LungbenchException {
        subject.duration = 12;
        Result result = subject.measure("sex=" + sex, "age=" + age, "height=" + height + "cm", "weight=" + weight);

        assertEquals(Optional.empty(), result.summary().value("r5_predicted"));
        assertContains(result.warnings(), "the " + outside + ", ");
    }
}
