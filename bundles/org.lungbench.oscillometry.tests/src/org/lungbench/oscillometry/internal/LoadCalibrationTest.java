package org.lungbench.oscillometry.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Result;
import org.lungbench.testing.Analyses;

/** The flow sensor reads 7 % high and 2.5 ms late, and is filtered by that shift between its samples. */
class LoadCalibrationTest {
    private final OscillatedSubject subject = new OscillatedSubject();
    private final Path folder;

    LoadCalibrationTest(@TempDir Path folder) {
        this.folder = folder;
    }

    private static Recording unmatched(Recording sound) throws LungbenchException {
        Signal flow = sound.flow();
        return Analyses.recording(
                sound.rate(), sound.pressure(), Signal.generate(flow.size(), i -> 1.07 * flow.interpolate(i - 0.5)));
    }

    /** Writes the recording of a resistor of 1500 Pa·s/L, and returns the setting that names it. */
    private String load(double sign, double... tones) throws Exception {
        Signal pressure = Signal.times(0, OscillatedSubject.RATE, 4000).map(OscillatedSubject.tones(tones));
        Recording load = unmatched(Analyses.recording(
                OscillatedSubject.RATE,
                Analyses.noisy(pressure, 0.5, 1),
                Analyses.noisy(pressure.map(each -> sign * each / 1500), 0.001, 2)));
        StringBuilder text = new StringBuilder("time [s],pressure [Pa],flow [L/s]\n");
        for (int i = 0; i < load.size(); i++) {
            text.append(load.time(i) + "," + load.pressure().get(i) + ","
                    + load.flow().get(i) + "\n");
        }
        return "calibration=" + Files.writeString(folder.resolve("load.csv"), text);
    }

    private Result run(String... settings) throws LungbenchException {
        return Analyses.run("impedance", unmatched(subject.record()), settings);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, -1})
    void aKnownLoadCorrectsTheSensorsWhateverItsSign(double sign) throws Exception {
        double x5 = subject.impedance(5).getImaginary();
        assertTrue(Math.abs(run().summary().number("x5") / x5 - 1) > 0.08);

        Result result = run(load(sign, OscillatedSubject.MULTISINE), "calibration_load=1.5kPa*s/L");

        assertWithin(x5, result.summary().number("x5"), 0.02);
        assertWithin(300, result.summary().number("r19"), 0.02);
        assertWithin(x5, result.summary().number("reactance_inspiration"), 0.05);
        assertEquals(1, result.provenance().files().size());
    }

    @Test
    void otherTonesAreInterpolatedAndNeverExtrapolated() throws Exception {
        Result between = run(load(1, 3, 8, 14, 20, 27, 34, 41), "calibration_load=1500");
        assertWithin(subject.impedance(5).getImaginary(), between.summary().number("x5"), 0.02);

        assertContains(Analyses.failure(run(load(1, 7, 11, 41), "calibration_load=1500")), "from 7 to 41 Hz", "5 Hz");
    }

    @Test
    void aLoadInTheWrongUnitOrWithoutItsValueIsRefused() throws Exception {
        String load = load(1, OscillatedSubject.MULTISINE);

        assertContains(Analyses.failure(run(load, "calibration_load=15")), "load.csv", "the unit of the load");
        assertContains(assertThrows(UsageException.class, () -> run(load)), "go together");
    }
}
