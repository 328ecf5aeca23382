package org.lungbench.station.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Role;
import org.lungbench.core.units.Unit;
import org.lungbench.station.Instrument;

class LiveAnalysisTest {
    @Test
    void anAnalysisThatHangsNeverHoldsUpItsCaller() throws Exception {
        Window window = new Window(
                new Instrument("", 100, List.of(new Instrument.Input("flow", Role.FLOW, Unit.FLOW)), Set.of()));
        window.skip(10);
        Semaphore gate = new Semaphore(0);
        Journal journal = new Journal();
        LiveAnalysis analysis = new LiveAnalysis(
                Optional.of(recording -> {
                    gate.acquireUninterruptibly();
                    throw new LungbenchException("broken");
                }),
                journal);
        for (int k = 0; k < 100; k++) {
            analysis.request(window, k, true);
        }
        assertEquals(100, analysis.skipped() + analysis.pending());
        assertTrue(analysis.skipped() > 80);
        gate.release(100);
        analysis.close();
        assertContains(journal.drain(Unit.PRESSURE), "the live analysis failed: broken");
    }
}
