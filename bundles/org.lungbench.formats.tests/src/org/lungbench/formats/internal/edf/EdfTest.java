package org.lungbench.formats.internal.edf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Span;
import org.lungbench.testing.Analyses;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Fuzz;
import org.lungbench.testing.Simulations;

class EdfTest {
    private final Path file;

    EdfTest(@TempDir Path folder) {
        file = folder.resolve("a.edf");
    }

    private static String fields(int width, Object... values) {
        return Stream.of(values)
                .map(value -> String.format(Locale.ROOT, "%-" + width + "s", value))
                .collect(Collectors.joining());
    }

    /** One-second records of flow at 10 Hz in mL/s, counting up, and pressure at 5 Hz in hPa, counting down. */
    private static byte[] edf(int width, String kind, int stated, double... onsets) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(((width == 2 ? "0       " : "\u00ffBIOSEMI") + fields(80, "X", "Startdate X")
                        + "24.12.9910.30.00" + fields(8, 1024) + fields(44, kind) + fields(8, stated, 1) + fields(4, 3)
                        + fields(16, "Flow", "Paw", "EDF Annotations") + fields(80, "", "", "")
                        + fields(
                                8, "mL/s", "hPa", "", -1000, 0, -1, 1000, 20, 1, -1000, -1000, -32768, 1000, 1000,
                                32767)
                        + fields(80, "", "", "") + fields(8, 10, 5, 15) + fields(32, "", "", ""))
                .getBytes(ISO_8859_1));
        for (int r = 0; r < onsets.length; r++) {
            for (int i = 0; i < 15; i++) {
                int code = i < 10 ? 10 * r + i : -(5 * r + i - 10);
                for (int b = 0; b < width; b++) {
                    out.write(code >> 8 * b);
                }
            }
            out.writeBytes(Arrays.copyOf(
                    ("+" + onsets[r] + "\u0014\u0014\0+1\u0014cough\u0014\0").getBytes(UTF_8), 15 * width));
        }
        return out.toByteArray();
    }

    private Recording open(byte[] bytes) throws IOException, LungbenchException {
        return Analyses.open(Files.write(file, bytes));
    }

    private String refusal(byte[] bytes) {
        return assertThrows(InputException.class, () -> open(bytes)).getMessage();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void scalesAndSlowerSignals(int width) throws Exception {
        Recording recording = open(edf(width, "EDF+C", 2, 0, 1));
        assertEquals(10, recording.rate());
        assertEquals(20, recording.size());
        assertEquals(0.013, Math.abs(recording.flow().get(13)), 1e-12);
        assertEquals(1000 - 6.5, recording.pressure().get(13), 1e-9);
        assertContains(recording.warnings(), "'Paw' was interpolated from 5 Hz to 10 Hz");
        assertContains(recording.provenance().reading(), "file_start=1999-12-24T10:30:00", "file_annotations=2");
        assertEquals(2, recording.events().size());
    }

    @Test
    void aDiscontinuousFileKeepsItsTimes() throws Exception {
        Recording recording = open(edf(2, "EDF+D", 3, 0.25, 1.25, 4.75));
        assertEquals(List.of(new Span(20, 45)), recording.flow().gaps());
        assertEquals(0.020, Math.abs(recording.flow().get(45)), 1e-12);
        assertEquals(1000 - 9, recording.pressure().get(19), 1e-9);
        assertContains(refusal(edf(2, "EDF+D", 2, 0, 0.5)), "data record 2", "begins before");
        assertContains(refusal(edf(2, "EDF+D", 2, 0, 9e6)), "too long to fill");
    }

    @Test
    void aFileThatIsStillGrowingOpensAndSoDoesOneThatWasCut() throws Exception {
        byte[] growing = edf(2, "EDF+C", -1, 0, 1, 2);
        assertContains(open(Arrays.copyOf(growing, growing.length - 7)).warnings(), "53 bytes");
        assertContains(open(edf(2, "EDF+C", 5, 0, 1)).warnings(), "truncated", "2 whole data records of the 5");
        assertContains(refusal(Arrays.copyOf(growing, 700)), "ends inside its header");
    }

    @Test
    void damageNeverCrashesIt() {
        assertTrue(Fuzz.survives(edf(2, "EDF+D", 4, 0, 1, 3, 4), 1500, this::open) > 100);
    }

    @Test
    void theSinesOfAnotherWriterHaveTheFrequenciesOfTheirLabels() throws Exception {
        Recording recording = Analyses.open(Checkout.real("edf/test_generator_20s.edf"));
        for (int hertz : new int[] {1, 8, 15, 17}) {
            double[] parts = Simulations.amplitude(
                    Simulations.channel(recording, "sine " + hertz + " Hz"), recording.rate(), hertz);
            assertWithin(100, Math.hypot(parts[0], parts[1]), 0.002);
        }
    }

    @Test
    void anAnonymisedDateDoesNotHideTheFormat() throws Exception {
        assertEquals(
                10,
                open(new String(edf(2, "", 1, 0), ISO_8859_1)
                                .replace("24.12.99", "XX.XX.XX")
                                .getBytes(ISO_8859_1))
                        .size());
    }
}
