package org.lungbench.formats.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Event;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.testing.Analyses;
import org.lungbench.testing.Checkout;

class DeviceFormatsTest {
    private static final double CM_H2O = 98.0665;
    private static final String LABCHART =
            "Interval=\t0,5 s\nChannelTitle=\tFlow\tPaw\nRange=\t2,000 L/s\t5,0 mV\nUnitName=\t*\tkPa\n";

    @TempDir
    Path folder = Path.of("");

    private Recording open(String text) throws IOException, LungbenchException {
        return Analyses.open(Files.writeString(folder.resolve("a.txt"), text));
    }

    @Test
    void labChartJoinsBlocksInTheirOwnUnitsAndKeepsComments() throws IOException, LungbenchException {
        String block = LABCHART + "0\t0,25\t1,5\n0,5\t-0,5\t2\t#* cough\n1\t0,75\t3\n";
        Recording recording = open(block + block);
        assertEquals(2, recording.rate());
        assertEquals(-0.5, recording.flow().get(1));
        assertEquals(3000, recording.pressure().get(recording.size() - 1));
        assertContains(recording.warnings(), "2 blocks");
        assertEquals(
                List.of(new Event(0.5, 0, "cough"), new Event(2.5, 0, "Block 2"), new Event(3, 0, "cough")),
                recording.events());
        Recording mixed = open(block + block.replace("kPa", "hPa"));
        assertEquals(300, mixed.pressure().get(mixed.size() - 1), 1e-9);
    }

    @Test
    void labChartWithoutATimeColumn() throws IOException, LungbenchException {
        assertArrayEquals(
                new double[] {1500, 2000, 3000},
                open(LABCHART + "0,25\t1,5\n-0,5\t2\n0,75\t3\n").pressure().toArray());
    }

    @Test
    void pb840MarksMissingBreaths() throws IOException, LungbenchException {
        Recording recording = open(
                "2000-01-01-00-00-00.5\nBS, S:7,\n30.00, 5.00\n-6.00, 10.00\nBE\nBS, S:9,\n60.00, 5.00\n1.00, 5.00\n");
        assertEquals(50, recording.rate());
        assertEquals(0.5, recording.flow().get(0), 1e-12);
        assertEquals(10 * CM_H2O, recording.pressure().get(1), 1e-9);
        assertEquals(1, recording.flow().get(52), 1e-12);
        assertContains(recording.warnings(), "Breath numbers skip", "line 6", "no BE line");
    }

    @Test
    void servoUInAnyLanguage() throws IOException, LungbenchException {
        Recording recording = open("\ufeff[REC]\nPEEP\t8,0\tcmH2O\nO2\t40\t%\n\n[DATA]\nZeit\tPhase\tAWD (cmH2O)\tF"
                + " (l/m)\tCO2 (mmHg)\tTrigger\n"
                + IntStream.range(0, 20)
                        .mapToObj(i -> "09:00:00:" + (100 + 10 * i) + "\tPause 1\t7,5\t-" + i + ",0\t30,1"
                                + (i == 3 ? "\tFlow\n" : "\n"))
                        .collect(Collectors.joining()));
        assertEquals(100, recording.rate());
        assertEquals(7.5 * CM_H2O, recording.pressure().get(0), 1e-9);
        assertEquals(-0.1, recording.flow().get(6), 1e-12);
    }

    @Test
    void lfxIsNotFooledByItsDecoys() throws LungbenchException {
        Recording recording = Analyses.open(Checkout.sample("lfx-layout.csv"));
        assertEquals(200, recording.rate());
        assertEquals("Flow", recording.channel(Role.FLOW).name());
        assertEquals("MouthPressureHighGain", recording.channel(Role.PRESSURE).name());
        assertEquals(0.0069, recording.flow().get(0));
    }

    @ParameterizedTest
    @CsvSource({
        "quicklung/covent_pc_1.dat, respiraworks, 100, 3162, 1534.643, 0.048909",
        "quicklung/labchart_PEEP-Control.txt, labchart, 100, 11800, -8.104484, 0.00751875",
        "servo-u/1769620119673.txt, servo-u, 100, 3000, 767.8607, -0.0085",
        "pb840/holds.csv, pb840, 50, 4669, 565.8437, 0.0005"
    })
    void realFiles(String name, String reader, double rate, int samples, double pressure, double flow)
            throws LungbenchException {
        Recording recording = Analyses.open(Checkout.real(name));
        assertEquals(reader, recording.provenance().reading().get("reader"));
        assertEquals(rate, recording.rate());
        assertEquals(samples, recording.size());
        assertWithin(pressure, recording.pressure().get(0), 1e-6);
        assertWithin(flow, recording.flow().get(0), 1e-6);
        assertFalse(recording.isClipped(new Span(0, samples)));
    }

    static Stream<String> eitherSign() {
        return Stream.of(
                "rint-session.csv",
                "lfx-layout.csv",
                "test-lung-hold.csv",
                "ovw-healthy.csv",
                "ovw-asthma.csv",
                "quicklung/covent_pc_1.dat",
                "quicklung/covent_pc_6.dat",
                "quicklung/labchart_PEEP-Control.txt",
                "servo-u/1769620119673.txt",
                "pb840/holds.csv");
    }

    @ParameterizedTest
    @MethodSource("eitherSign")
    void thePressureTellsTheSignOfFlow(String name) throws IOException, LungbenchException {
        Recording right = Analyses.open(name.contains("/") ? Checkout.real(name) : Checkout.sample(name));
        Signal pressure = right.pressure();
        Signal flow = right.flow();
        for (int sign : new int[] {1, -1}) {
            Recording read = open(IntStream.range(0, right.size())
                    .mapToObj(i -> right.time(i) + "," + pressure.get(i) + "," + sign * flow.get(i))
                    .collect(Collectors.joining("\n", "t [s],p [Pa],flow [L/s]\n", "\n")));
            assertEquals("pressure", read.provenance().reading().get("sign_from"));
            assertArrayEquals(flow.toArray(), read.flow().toArray(), 1e-12);
            assertEquals(sign < 0, read.warnings().toString().contains("The flow was inverted"));
        }
    }
}
