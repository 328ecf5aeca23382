package org.lungbench.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertWithin;
import static org.lungbench.testing.Expect.eventually;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Product;

/** The reference firmware's binary in simavr, through the serial driver. It needs a core of its own to keep time. */
@Isolated
class FirmwareTest {
    /** The airway resistance of the simulated person in {@code bench.c}, in Pa·s/L. */
    private static final double AIRWAY = 400;

    private final Product product;
    private final List<Process> processes = new ArrayList<>();

    FirmwareTest(@TempDir Path folder) {
        product = new Product(folder);
    }

    @AfterEach
    void endAll() {
        processes.forEach(Process::destroyForcibly);
    }

    private Product.Running start(String line) throws IOException {
        Product.Running running = product.startShell("exec " + line);
        processes.add(running.process());
        return running;
    }

    private Product.Running board(String model, String bootLoader) throws Exception {
        Stream.of("make", "cc", "avr-g++").forEach(Checkout::needsProgram);
        Checkout.needs(Files.isDirectory(Path.of("/usr/share/arduino")), "the Arduino core");
        Checkout.needs(Files.isDirectory(Path.of("/usr/include/simavr")), "simavr's library");
        product.succeed(
                "make -s -C '" + Checkout.root().resolve("releng/firmware") + "' OUT=\"$PWD/built\" BOARD=" + model);
        Product.Running board = start("built/bench built/" + model + ".elf port " + bootLoader);
        eventually("the port", () -> Files.exists(product.userFolder().resolve("port")));
        return board;
    }

    private Product.Running host(String options) throws IOException {
        return start(
                "lungbench station record --device serial --set port=./port --json --out 'a-{time}.bdf' " + options);
    }

    /** Waits for so many moves of the valve, and returns the board's time at the last, in s. */
    private static double move(Product.Running board, int count) throws Exception {
        Callable<List<MatchResult>> moves = () -> Pattern.compile("([\\d.]+) valve \\w+\n")
                .matcher(Files.readString(board.out()))
                .results()
                .toList();
        eventually("the valve", () -> moves.call().size() >= count);
        return Double.parseDouble(moves.call().get(count - 1).group(1));
    }

    @Test
    void itRecordsRint() throws Exception {
        board("uno", "");
        Product.Outcome outcome =
                host("--set occlusions=5 --set free_breaths=0").finish();
        assertEquals(0, outcome.status(), outcome.err());
        assertWithin(AIRWAY, StationTest.number(outcome.out(), "rint"), 0.05);
        assertEquals(0, StationTest.number(outcome.out(), "dropped"));
    }

    @Test
    void aMegaConnectsThroughItsStockBootLoader() throws Exception {
        board("mega", "/usr/share/arduino/hardware/arduino/avr/bootloaders/stk500v2/stk500boot_v2_mega2560.hex");
        Product.Outcome outcome =
                host("--set occlusions=1 --set free_breaths=0").finish();
        assertEquals(0, outcome.status(), outcome.err());
        assertWithin(AIRWAY, StationTest.number(outcome.out(), "rint"), 0.1);
    }

    @Test
    void itsTimerOpensTheValveWhenTheHostDiesAndItsWatchdogWhenTheTimerDoes() throws Exception {
        Product.Running board = board("uno", "");
        Product.Running host = host("--set hold=1.5");
        double closed = move(board, 1);
        host.process().destroyForcibly().waitFor();
        assertEquals(1.5, move(board, 2) - closed, 0.003);

        Product.Running second = host("--set hold=2 --set silence=1");
        closed = move(board, 3);
        product.succeed("kill -USR1 " + board.process().pid());
        assertTrue(move(board, 4) - closed < 1.9);
        eventually("the board's return", () -> Files.readString(second.err()).contains("reconnected"));
    }
}
