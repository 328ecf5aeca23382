package org.lungbench.lungs.internal.protocols;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertWithin;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lungbench.core.UsageException;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.settings.Settings;
import org.lungbench.testing.Analyses;

class PatternDesignTest {
    private static TonePattern of(String... settings) throws UsageException {
        return PatternDesign.of(Settings.defaults(PatternDesign.SETTINGS).with(Analyses.pairs(settings)));
    }

    @Test
    void thePapersPatternIsScaledToTheTidalVolume() throws UsageException {
        TonePattern pattern = of("tidal_volume=350mL");
        Signal volume = Signal.times(0, 640, 8193).map(pattern::flow).integral(640);
        assertWithin(0.35, volume.max() - volume.min(), 1e-3);
        assertEquals(0, volume.get(8192), 1e-9);
    }

    @ParameterizedTest
    @CsvSource({"7, 8", "10, 20", "4, 3"})
    void newSetsHaveNoSumsOrDifferencesAndALowCrest(int tones, double highest) throws UsageException {
        TonePattern pattern = of("pattern=new", "tones=" + tones, "highest=" + highest);
        List<Integer> cycles = IntStream.of(pattern.cycles()).boxed().toList();
        assertEquals(tones, cycles.size());
        assertWithin(highest, cycles.get(tones - 1) / 12.8, 0.1);
        cycles.forEach(one ->
                cycles.forEach(other -> assertFalse(cycles.contains(one + other) || cycles.contains(one - other))));
        Random random = new Random(1);
        for (int round = 0; round < 50; round++) {
            assertTrue(pattern.crestFactor()
                    < new TonePattern(
                                    12.8,
                                    pattern.cycles(),
                                    pattern.amplitudes(),
                                    random.doubles(tones, 0, 7).toArray())
                            .crestFactor());
        }
    }
}
