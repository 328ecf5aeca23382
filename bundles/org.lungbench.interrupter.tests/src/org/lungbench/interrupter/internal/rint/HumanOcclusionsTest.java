package org.lungbench.interrupter.internal.rint;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.testing.Analyses;

/** Sound occlusions like those of real shutters, over wide ranges of rate, lag, smoothing, noise and closing time. */
class HumanOcclusionsTest {
    private static final int SESSIONS = 200;

    @ParameterizedTest
    @ValueSource(strings = {"linear", "rocc", "curvilinear", "end-oscillation", "end-interruption"})
    void acceptsNearlyAllAndInventsNone(String algorithm) throws LungbenchException {
        int accepted = 0;
        List<String> misses = new ArrayList<>();
        for (int seed = 0; seed < SESSIONS; seed++) {
            ShutterSession session = ShutterSession.random(seed);
            for (Row row : Analyses.run("rint", session.record(), "algorithm=" + algorithm)
                    .rows()) {
                double time = row.number("time");
                boolean real = IntStream.range(0, ShutterSession.BREATHS)
                        .anyMatch(i -> Math.abs(session.start(i) - time) < 0.025);
                assertTrue(real || !row.is("accepted"), "seed " + seed + ": " + row);
                accepted += row.is("accepted") ? 1 : 0;
                if (!row.is("accepted")) {
                    misses.add(seed + (real ? " " : " unreal ") + row.text("reason"));
                }
            }
        }
        System.out.println("Accepted by " + algorithm + ": " + accepted + " of " + SESSIONS * ShutterSession.BREATHS);
        assertTrue(accepted >= 0.97 * SESSIONS * ShutterSession.BREATHS, accepted + " accepted; " + misses);
    }

    @Test
    void theMedianIsRight() throws LungbenchException {
        Signal.Builder collected = new Signal.Builder();
        for (int seed = 0; seed < SESSIONS; seed++) {
            ShutterSession session = ShutterSession.random(seed);
            collected.add(Analyses.run("rint", session.record()).summary().number("rint") / session.linearRint() - 1);
        }
        Signal errors = collected.build();
        System.out.println(
                "Error of linear: median " + errors.median() + ", from " + errors.min() + " to " + errors.max());
        assertEquals(0, errors.median(), 0.015);
        assertTrue(errors.map(Math::abs).quantile(0.95) < 0.07);
        assertTrue(errors.map(Math::abs).max() < 0.13);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.25})
    void aClosureInTheLastMomentsCounts(double left) throws LungbenchException {
        ShutterSession session = new ShutterSession();
        Result result = Analyses.run("rint", until(session, session.start(5) + left));
        assertEquals(6, result.summary().number("accepted"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.05, 0.1, 0.19})
    void aClosureThatTheFileCutsOffIsRejected(double left) throws LungbenchException {
        ShutterSession session = new ShutterSession();
        Result result = Analyses.run("rint", until(session, session.start(5) + left));
        assertEquals(5, result.summary().number("accepted"));
        assertContains(result.rows().get(5).text("reason"), "cut off");
    }

    private static Recording until(ShutterSession session, double time) throws LungbenchException {
        Recording whole = session.record();
        int size = whole.samplesIn(time);
        return Analyses.recording(
                whole.rate(), whole.pressure().slice(0, size), whole.flow().slice(0, size));
    }
}
