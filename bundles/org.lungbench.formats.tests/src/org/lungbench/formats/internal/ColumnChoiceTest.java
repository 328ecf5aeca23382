package org.lungbench.formats.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.lungbench.testing.Expect.assertContains;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.recording.Channel;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Role;
import org.lungbench.core.result.Finding;
import org.lungbench.testing.Analyses;

/** Which column is taken for what, with which scale, and over which range of time. */
class ColumnChoiceTest {
    private final Path folder;

    ColumnChoiceTest(@TempDir Path folder) {
        this.folder = folder;
    }

    /** The times run from 100 s in steps of 0.01 s. In row i, column k holds k + i/1000. */
    private Recording open(String headings, String... options) throws IOException, LungbenchException {
        int columns = headings.split(";").length;
        String rows = IntStream.range(0, 200)
                .mapToObj(i -> IntStream.rangeClosed(1, columns)
                        .mapToObj(k -> String.valueOf(k + i / 1000.0))
                        .collect(Collectors.joining(";", (10_000 + i) / 100.0 + ";", "\n")))
                .collect(Collectors.joining());
        return RecordingFile.open(
                        Files.writeString(folder.resolve("a.csv"), "time [s];" + headings + "\n" + rows),
                        ImportOptions.NONE.with(Analyses.pairs(options)),
                        Progress.NONE)
                .recording();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Pmask [kPa]",
                "Pmo [kPa]",
                "Munddruck [kPa]",
                "Pressure (mouth) (kPa)",
                "Paw_kPa",
                "Pressure..mouth...kPa.",
                "Paw_kPa_"
            })
    void theAirwayBeatsEveryOtherPressure(String heading) throws Exception {
        Recording recording = open("Oesophageal pressure [kPa];Gastric pressure [kPa];Box pressure [kPa];" + heading
                + ";Flow [L/s BTPS];Volume [L];SpO2 [%]");
        assertEquals(4000, recording.pressure().get(0), 1e-9);
        assertEquals(
                List.of(Role.OESOPHAGEAL, Role.GASTRIC, Role.BOX, Role.PRESSURE, Role.FLOW, Role.VOLUME, Role.OTHER),
                recording.channels().stream().map(Channel::role).toList());
    }

    @Test
    void ofSeveralCandidatesOneIsNamedOrTheUserIsAsked() throws Exception {
        assertContains(open("Pressure [kPa];Pmask [kPa];Flow [l/sek]").warnings(), "'Pmask'", "not 2 'Pressure'");
        Finding doubt = open("Pmask [kPa];Pmo [kPa];Flow [L/s]").whyMissing(Role.PRESSURE);
        assertContains(doubt.text(), "'Pmask'", "'Pmo'");
        assertEquals("pressure", doubt.remedies().get(0).name());
    }

    @Test
    void voltsNeedAScaleAndAZero() throws Exception {
        String headings = "Pressure [V];Flow [V]";
        String advice = open(headings).whyMissing(Role.PRESSURE).message();
        assertContains(advice, "calibration", "SCALE");
        assertFalse(advice.contains("kPa"), advice);
        Recording recording = open(headings, "pressure=2:200Pa@0.25", "flow=3:-0.5L/s@2", "invert_flow=false");
        assertEquals(200 * (1.1 - 0.25), recording.pressure().get(100), 1e-9);
        assertEquals(-0.5 * 0.1, recording.flow().get(100), 1e-12);
        assertContains(recording.provenance().reading(), "Pressure:200Pa@0.25");
    }

    @Test
    void aRangeIsInTheTimeOfTheFile() throws Exception {
        String headings = "Paw [kPa];Flow [L/s]";
        Recording recording = open(headings, "from=100.5", "to=0:01:41");
        assertEquals(51, recording.size());
        assertEquals(100.5, recording.time(0), 1e-9);
        assertEquals(1050, recording.pressure().get(0), 1e-9);
        assertContains(assertThrows(InputException.class, () -> open(headings, "to=50")), "leaves nothing", "100");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Paw x10 [Pa]", "Paw*10 [Pa]", "Paw × 100 (Pa)", "10x Paw [Pa]"})
    void aFactorInAHeadingMustBeSettled(String heading) throws Exception {
        assertContains(open(heading + ";flow [L/s]").whyMissing(Role.PRESSURE), "states a factor", "SCALE");
        assertEquals(
                0.1,
                open(heading + ";flow [L/s]", "pressure=2:0.1Pa").pressure().get(0),
                1e-12);
    }
}
