package org.lungbench.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;
import static org.lungbench.testing.Expect.eventually;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Product;

/**
 * The serial driver against the emulator, over a pair of pseudo-terminals. Each way of ending must open the
 * valve.
 */
class SerialTest {
    /** Half a second of two channels at 1 kHz, with its annotations. */
    private static final int RECORD_BYTES = 3300;

    private final Path folder;
    private final Product product;
    private final List<Process> processes = new ArrayList<>();

    SerialTest(@TempDir Path folder) {
        this.folder = folder;
        product = new Product(folder);
    }

    @BeforeEach
    void needsSocat() {
        Checkout.needsProgram("socat");
    }

    @AfterEach
    void endAll() throws InterruptedException {
        for (Process process : processes) {
            process.destroyForcibly().waitFor();
        }
    }

    private Process cable() throws Exception {
        Process socat = new ProcessBuilder(
                        "socat",
                        "pty,raw,echo=0,link=" + folder.resolve("board"),
                        "pty,raw,echo=0,link=" + folder.resolve("host"))
                .start();
        processes.add(socat);
        eventually("the cable", () -> Files.exists(folder.resolve("host")) && Files.exists(folder.resolve("board")));
        return socat;
    }

    private Product.Running start(String line) throws IOException {
        // A build in the background passes on that Ctrl-C or a hang-up is ignored.
        Product.Running running = product.startShell("exec env --default-signal=INT,HUP lungbench " + line);
        processes.add(running.process());
        return running;
    }

    private static void await(Product.Running running, String text) throws Exception {
        eventually(text, () -> Files.readString(running.err()).contains(text));
    }

    private Product.Running board(String options) throws Exception {
        Product.Running board = start("emulate ./board " + options);
        await(board, "Ctrl-C");
        return board;
    }

    private Product.Running host(String options) throws IOException {
        return start("station record --device serial --set port=./host --json --out a.bdf " + options);
    }

    @Test
    void aClosedLoopOverTheWire() throws Exception {
        cable();
        board("--set model=one-compartment --set R=300 --set C=0.003 --set period=1.2 --set"
                + " inspiration=0.6 --set effort=600");
        Product.Outcome outcome =
                host("--set occlusions=3 --set free_breaths=0").finish();
        assertEquals(0, outcome.status(), outcome.err());
        assertWithin(300, StationTest.number(outcome.out(), "rint"), 0.04);
        assertEquals(3, StationTest.number(outcome.out(), "closures"));
    }

    @Test
    void aBoardThatPrintsColumns() throws Exception {
        cable();
        board("--plain --set setup=manometer --set rate=200");
        Product.Outcome outcome = host("--protocol monitor --duration 2 --set columns=count,pressure:Pa,flow:L/s --set"
                        + " rate=200")
                .finish();
        // The board prints before anyone listens, so the first lines may be old ones, with a gap behind them.
        assertEquals(
                400,
                StationTest.number(outcome.out(), "samples") + StationTest.number(outcome.out(), "dropped"),
                outcome.err());
        assertContains(product.run("inspect", "a.bdf").out(), " to 100");
    }

    @ParameterizedTest
    @CsvSource({"INT, true", "TERM, true", "HUP, true", "KILL, false", "STOP, false"})
    void theValveOpensWhateverBecomesOfTheHost(String signal, boolean told) throws Exception {
        cable();
        Product.Running board = board("--set period=1.5 --set inspiration=0.6");
        Product.Running host = host("--set hold=2");
        await(board, "valve closed");
        new ProcessBuilder(
                        "bash", "-c", "kill -" + signal + " " + host.process().pid())
                .start()
                .waitFor();
        await(board, "valve opened");
        if (told) {
            await(board, "told to open");
            assertContains(host.finish().out(), "\"station\"");
        } else {
            assertFalse(Files.readString(board.err()).contains("told to open"));
        }
    }

    @Test
    void underNohupASessionOutlivesAHangUpAndItsNativeCodeIsPrivate() throws Exception {
        cable();
        board("");
        Product.Running host = product.startShell(
                "mkdir shared; export JAVA_OPTS=\"$JAVA_OPTS -Djava.io.tmpdir=$PWD/shared -Duser.home=$PWD/shared\";"
                        + " exec nohup lungbench station record --device serial --set port=./host"
                        + " --protocol monitor --json --out a.bdf");
        processes.add(host.process());
        await(host, "recording to");
        String loaded = product.succeed("grep libjSerialComm /proc/"
                + host.process().pid() + "/maps; kill -HUP " + host.process().pid());
        long size = Files.size(folder.resolve("a.bdf"));
        eventually("three more records", () -> Files.size(folder.resolve("a.bdf")) > size + 3 * RECORD_BYTES);

        assertContains(loaded, folder.resolve("cache").toRealPath().toString());
        assertEquals("", product.succeed("find shared -iname '*jSerialComm*'"));
    }

    @Test
    void anErrorOpensAValveThatWouldNotOpenByItself() throws Exception {
        cable();
        Product.Running board =
                board("--set period=1.5 --set inspiration=0.6 --set fault=stuck-valve --set" + " fault_after=0.1");
        Product.Outcome outcome = host("").finish();
        assertEquals(1, outcome.status());
        assertContains(outcome.err(), "did not reopen");
        await(board, "valve opened");
    }

    @Test
    void aSilentLinkOpensTheValveAndAnUnpluggedBoardComesBack() throws Exception {
        Process cable = cable();
        Product.Running board = board("--set period=1.5 --set inspiration=0.6");
        Product.Running host = host("--set hold=1 --set silence=2");
        await(board, "valve closed");
        new ProcessBuilder("bash", "-c", "kill -STOP " + cable.pid()).start().waitFor();
        await(board, "valve opened");
        await(host, "link lost");
        cable.destroyForcibly().waitFor();
        board.process().destroyForcibly().waitFor();
        Files.delete(folder.resolve("host"));
        Files.delete(folder.resolve("board"));
        cable();
        board("");
        await(host, "samples missing");
        host.process().destroy();
        assertTrue(StationTest.number(host.finish().out(), "reconnections") >= 1);
        assertTrue(StationTest.number(product.run("inspect", "a.bdf", "--json").out(), "gaps") >= 1);
    }

    @Test
    void theDriverPassesTheKitForDevices() throws Exception {
        cable();
        board("");
        assertContains(
                product.run("plugins", "check", "serial", "--set", "port=./host", "--json")
                        .out(),
                "\"passed\" : 4");
    }
}
