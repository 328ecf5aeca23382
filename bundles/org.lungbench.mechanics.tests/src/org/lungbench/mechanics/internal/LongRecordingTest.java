package org.lungbench.mechanics.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.lungbench.testing.Expect.assertWithin;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.analysis.Method;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.result.Trend;
import org.lungbench.testing.Analyses;

/** A recording that is too long for one piece, against a short part of it that lies across a border of the pieces. */
class LongRecordingTest {
    private static final double RATE = 200;
    private static final double PERIOD = 6;
    private static final int BREATHS = 1800;

    /** The first piece ends here, in s. */
    private static final double BORDER = 5040;

    /** Three hours of ventilation, whose pressure above the PEEP doubles after the first hour. */
    private static Recording hours() {
        Recording few = new Ventilation().record(8);
        int cycle = (int) (5 * PERIOD * RATE);
        int first = (int) (2.3 * PERIOD * RATE);
        int size = (int) (BREATHS * PERIOD * RATE);
        Signal pressure = few.channels().get(0).signal();
        Signal flow = few.channels().get(1).signal();
        return Analyses.recording(
                RATE,
                Signal.generate(
                        size,
                        i -> Ventilation.PEEP
                                + (i < 3603 * RATE ? 1 : 2) * (pressure.get(first + i % cycle) - Ventilation.PEEP)),
                Signal.generate(size, i -> flow.get(first + i % cycle)));
    }

    private static List<Row> nearTheBorder(Result result) {
        return result.rows().stream()
                .filter(row -> Math.abs(row.number("time") - BORDER) < 100)
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"breaths, inspired_volume", "mechanics, resistance", "hold, compliance"})
    void noRowIsLostOrRepeatedOrChanged(String method, String value) throws LungbenchException {
        Recording whole = hours();
        Result streamed = Analyses.run(method, whole);
        assertEquals(BREATHS - 1, streamed.rows().size());
        List<Row> expected = nearTheBorder(Analyses.run(
                method, whole.slice(new Span((int) ((BORDER - 300) * RATE), (int) ((BORDER + 300) * RATE)))));
        List<Row> actual = nearTheBorder(streamed);
        assertEquals(expected.size(), actual.size());
        for (int k = 0; k < expected.size(); k++) {
            assertEquals(expected.get(k).number("time"), actual.get(k).number("time"), 1e-6);
            assertWithin(expected.get(k).number(value), actual.get(k).number(value), 1e-3);
        }
    }

    @Test
    void aDelayIsCorrectedInEveryPiece() throws LungbenchException {
        Recording prompt = hours();
        Result result = Analyses.run(
                "mechanics",
                Analyses.recording(RATE, prompt.pressure(), prompt.flow().later(12)));
        assertEquals(1, result.findings().size());
        assertWithin(800, result.rows().get(1).number("resistance"), 0.02);
        assertWithin(1600, result.rows().get(BREATHS - 3).number("resistance"), 0.02);
    }

    @Test
    void theTrendFollowsAChange() throws LungbenchException {
        List<Row> trend = Method.of("mechanics", Map.of())
                .by(Trend.HOUR)
                .apply(hours(), Progress.NONE)
                .rows();
        assertEquals(3, trend.size());
        assertEquals(600, trend.get(1).number("rows"));
        assertWithin(800, trend.get(0).number("resistance"), 0.02);
        assertWithin(1600, trend.get(2).number("resistance"), 0.02);
    }
}
