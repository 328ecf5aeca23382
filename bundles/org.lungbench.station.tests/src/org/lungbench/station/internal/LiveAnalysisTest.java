package org.lungbench.station.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Role;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Result;
import org.lungbench.core.units.Unit;
import org.lungbench.station.Alarm;
import org.lungbench.station.Instrument;
import org.lungbench.station.StationProtocol;
import org.lungbench.station.internal.acquisition.LiveAnalysis;
import org.lungbench.station.internal.acquisition.Window;

class LiveAnalysisTest {
    @Test
    void anAnalysisThatHangsNeverHoldsUpItsCaller() throws Exception {
        Window window = new Window(
                new Instrument("", 100, List.of(new Instrument.Input("flow", Role.FLOW, Unit.FLOW)), Set.of()));
        window.skip(10);
        Semaphore gate = new Semaphore(0);
        Journal journal = new Journal();
        Alarms alarms = new Alarms(() -> 0, journal, alarm -> {});
        LiveAnalysis analysis = new LiveAnalysis(
                Optional.of(new LiveAnalysis.Measure(
                        new StationProtocol.LiveValue(new Field("rint", Unit.RESISTANCE), "Rint"),
                        recording -> {
                            gate.acquireUninterruptibly();
                            throw new LungbenchException("broken");
                        },
                        value -> {})),
                journal,
                alarms);
        for (int k = 0; k < 100; k++) {
            analysis.request(window, 0, k, true);
        }
        long skipped = alarms.counts().getOrDefault(Alarm.Kind.ANALYSIS, 0L);
        assertEquals(100, skipped + analysis.pending());
        assertTrue(skipped > 80);
        gate.release(100);
        analysis.close();
        assertContains(journal.drain(Unit.PRESSURE), "the live analysis failed: broken");
    }

    @Test
    void closuresThatKeepGivingNothingRaiseOneAlarm() {
        Window window = new Window(
                new Instrument("", 100, List.of(new Instrument.Input("flow", Role.FLOW, Unit.FLOW)), Set.of()));
        window.skip(10);
        for (int closures : new int[] {4, 9}) {
            Journal journal = new Journal();
            Alarms alarms = new Alarms(() -> 0, journal, alarm -> {});
            LiveAnalysis analysis = new LiveAnalysis(
                    Optional.of(new LiveAnalysis.Measure(
                            new StationProtocol.LiveValue(new Field("rint", Unit.RESISTANCE), "Rint"),
                            recording -> Result.builder().build("rint", Provenance.NONE),
                            value -> {})),
                    journal,
                    alarms);
            IntStream.range(0, closures).forEach(k -> analysis.request(window, 0, k, true));
            analysis.close();
            assertEquals(closures < 5 ? Map.of() : Map.of(Alarm.Kind.MEASUREMENT, 1L), alarms.counts());
        }
    }
}
