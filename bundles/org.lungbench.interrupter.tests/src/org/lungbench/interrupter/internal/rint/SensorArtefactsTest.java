package org.lungbench.interrupter.internal.rint;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Result;
import org.lungbench.interrupter.internal.Findings;
import org.lungbench.testing.Analyses;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Simulations;

/** The flow sensor's own faults at a closure, and stops of the flow that are no occlusions. */
class SensorArtefactsTest {
    /** Replaces the flow in each closure by a function of the time since its start and of the flow before it. */
    private static Recording withClosedFlow(ShutterSession session, DoubleBinaryOperator closed)
            throws LungbenchException {
        Recording sound = session.record();
        Signal flow = sound.flow();
        return Analyses.recording(sound.rate(), sound.pressure(), Signal.generate(flow.size(), i -> {
            double start = session.start((int) (sound.time(i) / (sound.duration() / ShutterSession.BREATHS + 1e-3)));
            double since = sound.time(i) - start - session.closing;
            return since >= 0 && since < session.hold
                    ? closed.applyAsDouble(since, session.freeFlow(start))
                    : flow.get(i);
        }));
    }

    private static void assertTimed(ShutterSession session, Recording recording) throws LungbenchException {
        Result result = Analyses.run("rint", recording);
        assertEquals(ShutterSession.BREATHS, result.summary().number("accepted"), result.rows()::toString);
        assertWithin(session.linearRint(), result.summary().number("rint"), 0.06);
        for (int k = 0; k < ShutterSession.BREATHS; k++) {
            assertEquals(session.start(k), result.rows().get(k).number("time"), 0.008);
            assertEquals(session.hold + session.closing, result.rows().get(k).number("duration"), 0.012);
        }
    }

    @ParameterizedTest
    @CsvSource({"200, 40, 5", "300, 75, 5", "1000, 120, 5", "500, 30, 2", "1000, 60, -5", "200, 45, -1", "500, 25, 0.6"
    })
    void aFlowThatRings(double rate, double hertz, double size) throws LungbenchException {
        ShutterSession session = new ShutterSession();
        session.rate = rate;
        session.closing = 0.002;
        assertTimed(
                session,
                withClosedFlow(
                        session,
                        (time, flow) -> size * flow * Math.exp(-time / 0.014) * Math.cos(2 * Math.PI * hertz * time)));
    }

    @ParameterizedTest
    @CsvSource({"0.1, 0.02", "0.2, 0.03", "0.3, 0.06", "0.1, 0.1", "0.2, 0.15", "0.2, 0.25", "0.15, 0.4"})
    void aFlowThatUndershootsAndThenReadsZero(double size, double lasts) throws LungbenchException {
        ShutterSession session = new ShutterSession();
        assertTimed(session, withClosedFlow(session, (time, flow) -> time < lasts ? size * (1 - time / lasts / 2) : 0));
    }

    @ParameterizedTest
    @CsvSource({"100, 0.4", "500, 0.4", "1000, 0.8"})
    void aVentilatorsOrdinaryPauseIsNoOcclusion(int rate, double pause) throws LungbenchException {
        Recording run =
                Simulations.run("one-compartment", "ventilation", "rate=" + rate, "pause=" + pause, "expiration=2.5");
        Result result = Analyses.run("rint", run);
        assertEquals(List.of(), result.rows());
        assertContains(Analyses.failure(result), "ordinary pauses");
        assertEquals(
                List.of("method=hold"),
                Findings.remedies(result.failure().orElseThrow().finding()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "servo-u/1769619974162.txt",
                "servo-u/1769620119673.txt",
                "pb840/short_holds_1.csv",
                "quicklung/covent_pc_3.dat",
                "quicklung/covent_pc_8.dat"
            })
    void realVentilatorsHaveNoOcclusions(String file) throws LungbenchException {
        assertEquals(
                List.of(),
                Analyses.run("rint", Analyses.open(Checkout.real(file))).rows());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.15, 0.03, -0.06, -0.18})
    void aClearDelayIsCorrectedWithANote(double delay) throws LungbenchException {
        ShutterSession session = new ShutterSession();
        session.lag = -delay;
        Recording recording = session.record();
        Result result = Analyses.run("rint", recording);
        Findings.assertFound(result, Finding.Severity.NOTE, Cause.DELAY);
        assertWithin(session.linearRint(), result.summary().number("rint"), 0.05);
        Result stated = Analyses.run("rint", recording, "flow_delay=" + delay);
        assertEquals(List.of(), stated.findings());
        assertWithin(session.linearRint(), stated.summary().number("rint"), 0.05);
        Findings.assertFound(Analyses.run("rint", recording, "flow_delay=0"), Finding.Severity.WARNING, Cause.DELAY);
    }

    @ParameterizedTest
    @CsvSource({"200, 70, 0.15", "200, 60, 0.15", "1000, 25, 0.25", "200, 50, 0.3"})
    void aSensorThatResonates(double rate, double hertz, double damping) throws LungbenchException {
        ShutterSession session = new ShutterSession();
        session.rate = rate;
        session.closing = 0.002;
        double omega = 2 * Math.PI * hertz;
        assertTimed(
                session,
                withClosedFlow(
                        session, (time, flow) -> -flow * Math.exp(-damping * omega * time) * Math.sin(omega * time)));
    }

    @Test
    void aFilteredFlowThatWasStillGrowingIsWarnedOf() throws LungbenchException {
        ShutterSession session = new ShutterSession();
        session.rate = 1000;
        session.position = 0.06;
        session.closing = 0.001;
        session.pressureRise = 0.002;
        session.climb = 0;
        session.lag = 0;
        session.flowNoise = 0.002;
        session.pressureNoise = 0.5;
        assertEquals(List.of(), Analyses.run("rint", session.record()).findings());
        session.flowRise = 0.03;
        Findings.assertFound(Analyses.run("rint", session.record()), Finding.Severity.WARNING, Cause.FILTERING);
    }
}
