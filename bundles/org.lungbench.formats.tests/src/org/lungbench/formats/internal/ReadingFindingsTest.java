package org.lungbench.formats.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.UsageException;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Role;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Finding.Severity;
import org.lungbench.core.result.Remedy;
import org.lungbench.testing.Analyses;

/** What reading reports as data: causes, severities, places in time and remedies. */
class ReadingFindingsTest {
    private static final String HEADER = "time [s],pressure [Pa],flow [L/s]";

    @TempDir
    Path folder = Path.of("");

    /** Half a minute of breathing through a mouthpiece, at 100 Hz. */
    private Path file(String header, IntFunction<Object> flow) throws Exception {
        return Files.writeString(
                folder.resolve("a.csv"),
                IntStream.range(0, 3000)
                        .mapToObj(i -> i / 100.0 + "," + -60 * flow(i) + "," + flow.apply(i))
                        .collect(Collectors.joining("\n", header + "\n", "\n")));
    }

    private static double flow(int row) {
        return 0.5 * Math.sin(row / 50.0);
    }

    private static List<Finding> findings(Path file, ImportOptions options) throws LungbenchException {
        return RecordingFile.open(file, options, Progress.NONE).recording().findings();
    }

    private static Finding only(Path file, ImportOptions options, Severity severity, Cause cause)
            throws LungbenchException {
        List<Finding> all = findings(file, options);
        assertEquals(
                List.of(severity + " " + cause),
                all.stream().map(each -> each.severity() + " " + each.cause()).toList());
        return all.get(0);
    }

    private static ImportOptions applied(Finding finding) throws UsageException {
        Remedy remedy = finding.remedies().get(0);
        return ImportOptions.NONE.with(remedy.name(), remedy.value());
    }

    @Test
    void anInversionIsANoteAndItsRemediesLeadThereAndBack() throws Exception {
        Path file = file(HEADER, i -> -flow(i));
        Finding inverted = only(file, ImportOptions.NONE, Severity.NOTE, Cause.SIGN);
        Finding overruled = only(file, applied(inverted), Severity.WARNING, Cause.SIGN);
        assertEquals(List.of(), findings(file, applied(overruled)));
    }

    @Test
    void anInversionThatALatePressureWouldExplainIsAWarning() throws Exception {
        Path file = Files.writeString(
                folder.resolve("late.csv"),
                IntStream.range(0, 3000)
                        .mapToObj(i -> i / 100.0 + "," + -250 * flow(i - 30) + "," + flow(i))
                        .collect(Collectors.joining("\n", HEADER + "\n", "\n")));
        assertEquals(
                List.of(Cause.SIGN, Cause.DELAY),
                only(file, ImportOptions.NONE, Severity.WARNING, Cause.SIGN).causes());
    }

    @Test
    void aGapHasItsPlaceInTime() throws Exception {
        Finding gap = only(
                file(HEADER, i -> i >= 500 && i < 530 ? "" : flow(i)), ImportOptions.NONE, Severity.WARNING, Cause.GAP);
        assertEquals(List.of(5.0, 5.3), List.of(gap.from(), gap.to()));
    }

    @Test
    void clippingIsPlacedAtItsFirstRun() throws Exception {
        Random noise = new Random(1);
        Finding clipping = only(
                file(HEADER, i -> Math.min(0.4, flow(i) + 0.002 * noise.nextGaussian())),
                ImportOptions.NONE,
                Severity.WARNING,
                Cause.CLIPPING);
        assertEquals(0.5 * Math.asin(0.8), clipping.from(), 0.03);
        assertEquals(0.5 * (Math.PI - Math.asin(0.8)), clipping.to(), 0.03);
    }

    @Test
    void theUnitsOfAnLfxExportRaiseNoSign() throws Exception {
        only(
                file("TotalTime,MouthPressureHighGain,Flow", i -> flow(i)),
                ImportOptions.NONE,
                Severity.NOTE,
                Cause.FORMAT);
    }

    @Test
    void aReaderCanFixARoleBesideTheAirway() throws Exception {
        String json = "{'lungbench_signals': 1, 'rate': 10, 'columns': [{'name': 'balloon', 'unit': 'hPa',"
                + " 'measures': 'oesophageal', 'values': [1, 2, 3]}]}";
        Recording recording = Analyses.open(Files.writeString(folder.resolve("a.json"), json.replace('\'', '"')));
        assertEquals("balloon", recording.channel(Role.OESOPHAGEAL).name());
        assertEquals(300, recording.channel(Role.OESOPHAGEAL).signal().max());
    }

    @ParameterizedTest
    @ValueSource(strings = {"2:L/s", "2:0Pa", "2:1.2.3Pa", "2:Pa@x"})
    void aWrongScaleNamesItsOptionInARemedy(String choice) {
        UsageException fault = assertThrows(UsageException.class, () -> ImportOptions.NONE.with("pressure", choice));
        assertEquals("pressure", fault.finding().remedies().get(0).name());
    }
}
