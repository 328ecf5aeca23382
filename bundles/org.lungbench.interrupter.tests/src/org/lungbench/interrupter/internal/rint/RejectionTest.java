package org.lungbench.interrupter.internal.rint;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.interrupter.internal.Findings;
import org.lungbench.testing.Analyses;

/** Each kind of fault, laid over sessions from the whole range, is rejected for its own reason. */
class RejectionTest {
    private static final int SESSIONS = 25;

    private static void assertRejected(String reason, double share, Consumer<ShutterSession> spoil)
            throws LungbenchException {
        int named = 0;
        int accepted = 0;
        List<String> others = new ArrayList<>();
        for (int seed = 0; seed < SESSIONS; seed++) {
            ShutterSession session = ShutterSession.random(seed);
            session.flowNoise = Math.min(session.flowNoise, 0.03);
            spoil.accept(session);
            for (Row row : Analyses.run("rint", session.record()).rows()) {
                accepted += row.is("accepted") ? 1 : 0;
                if (row.text("reason").contains(reason)) {
                    named++;
                } else {
                    others.add(seed + " " + row.text("reason"));
                }
            }
        }
        int all = SESSIONS * ShutterSession.BREATHS;
        assertTrue(
                accepted <= 0.02 * all && named >= share * all, named + " named, " + accepted + " accepted; " + others);
    }

    @Test
    void leakAtTheMouth() throws LungbenchException {
        assertRejected("leak", 0.95, session -> {
            session.climb = 0;
            session.fault = (time, step) -> step * (0.3 + 0.7 * Math.exp(-Math.max(0, time - 0.02) / 0.06));
        });
    }

    @Test
    void leakThroughTheValve() throws LungbenchException {
        assertRejected("leak", 0.9, session -> session.valveLeak = 0.25);
    }

    @Test
    void voicing() throws LungbenchException {
        assertRejected("voicing", 0.95, session -> {
            session.pressureRise = 0.002;
            session.climb = 1;
            session.fault = (time, step) -> step * (1 + 0.25 * Math.sin(2 * Math.PI * 130 * time));
        });
    }

    @Test
    void breathingAgainstTheShutter() throws LungbenchException {
        assertRejected(
                "against the shutter",
                0.95,
                session -> session.fault = (time, step) -> step * (1 - 20 * Math.max(0, time - 0.03)));
    }

    @Test
    void pushingAgainstTheShutter() throws LungbenchException {
        assertRejected("against the shutter", 0.95, session -> {
            session.climb = 1;
            session.fault = (time, step) -> step * (1 + 500 * Math.pow(Math.max(0, time - 0.05), 2));
        });
    }

    @Test
    void aClosureAtTheVeryEndOfExpiration() throws LungbenchException {
        ShutterSession session = new ShutterSession();
        session.inspiratory = true;
        session.position = 0;
        session.fault = (time, step) -> -3000 * time;
        Result result = Analyses.run("rint", session.record());
        assertEquals(0, result.summary().number("accepted"));
        assertTrue(result.rows().size() >= ShutterSession.BREATHS - 1);
        result.rows().forEach(row -> assertContains(row.text("reason"), "too little flow", "against the shutter"));
        assertContains(Analyses.failure(result), "every occlusion was rejected");
    }

    @Test
    void tooLittleFlow() throws LungbenchException {
        ShutterSession session = new ShutterSession();
        session.peakFlow = 0.08;
        session.flowNoise = 0.001;
        session.resistance = 3000;
        Result refused = Analyses.run("rint", session.record());
        refused.rows().forEach(row -> assertContains(row.text("reason"), "too little flow"));
        assertEquals(8, refused.summary().number("rejected"));
        assertEquals(
                List.of("min_flow=0.02"),
                Findings.remedies(Findings.assertFound(refused, Finding.Severity.WITHHELD, Cause.SCALE)));
        assertWithin(
                session.linearRint(),
                Analyses.run("rint", session.record(), "min_flow=20mL/s")
                        .summary()
                        .number("rint"),
                0.03);
    }

    @Test
    void clipping() throws LungbenchException {
        Recording whole = new ShutterSession().record();
        Recording clipped = Analyses.recording(whole.rate(), whole.pressure().map(p -> Math.min(p, 700)), whole.flow());
        assertContains(Analyses.failure(Analyses.run("rint", clipped)), "clipping: 8");
    }

    @Test
    void aClosureTooShortForTheAlgorithm() throws LungbenchException {
        ShutterSession session = new ShutterSession();
        session.hold = 0.06;
        session.pressureRise = 0.005;
        session.lag = 0;
        assertContains(Analyses.failure(Analyses.run("rint", session.record())), "too short: 8");
        assertWithin(
                session.linearRint(),
                Analyses.run("rint", session.record(), "second_point=50ms")
                        .summary()
                        .number("rint"),
                0.03);
    }

    @Test
    void aGapInTheClosure() throws LungbenchException {
        ShutterSession session = new ShutterSession();
        Recording whole = session.record();
        Signal pressure = whole.pressure();
        Signal gapped = Signal.generate(
                whole.size(),
                i -> Math.abs(whole.time(i) - session.start(2) - 0.12) < 0.02 ? Double.NaN : pressure.get(i));
        Result result = Analyses.run("rint", Analyses.recording(whole.rate(), gapped, whole.flow()));
        assertEquals(7, result.summary().number("accepted"));
        assertContains(result.rows().get(2).text("reason"), "cut off");
        Finding gap = Findings.assertFound(result, Finding.Severity.REJECTED, Cause.GAP);
        assertEquals(session.start(2), gap.from(), 0.01);
        assertEquals(session.hold, gap.to() - gap.from(), 0.015);
    }

    @Test
    void aLeakThatGrowsWithThePressureIsNoReopening() throws LungbenchException {
        ShutterSession session = new ShutterSession();
        session.hold = 0.3;
        Recording sound = session.record();
        Signal leaking = Signal.generate(sound.size(), i -> {
            double since = sound.time(i) - session.start((int) (sound.time(i) / 2.4));
            return since > 0.12 && since < session.hold ? -0.4 : 0;
        });
        Signal flow = sound.flow();
        Result result = Analyses.run(
                "rint",
                Analyses.recording(
                        sound.rate(),
                        sound.pressure(),
                        Signal.generate(flow.size(), i -> flow.get(i) + leaking.get(i))));
        assertEquals(Cause.LEAK, result.failure().orElseThrow().finding().cause());
    }

    @Test
    void aFaultInManyOcclusionsCastsDoubtOnTheRest() throws LungbenchException {
        ShutterSession session = new ShutterSession();
        Recording sound = session.record();
        session.valveLeak = 0.25;
        Signal leaking = session.record().flow();
        Signal flow = sound.flow();
        Result result = Analyses.run(
                "rint",
                Analyses.recording(
                        sound.rate(),
                        sound.pressure(),
                        Signal.generate(flow.size(), i -> (2 * i < flow.size() ? flow : leaking).get(i))));
        assertEquals(4, result.summary().number("accepted"));
        Findings.assertFound(result, Finding.Severity.WARNING, Cause.LEAK);
    }

    @Test
    void theBreathsOfAnInfantAreNamedWhenNothingIsAccepted() throws LungbenchException {
        Recording adult = new ShutterSession().record();
        Result result = Analyses.run(
                "rint",
                Analyses.recording(
                        3 * adult.rate(), adult.pressure(), adult.flow().map(flow -> flow / 7)));
        assertEquals(
                Cause.of("too short"),
                Findings.assertFound(result, Finding.Severity.WITHHELD, Cause.SCALE)
                        .cause());
    }
}
