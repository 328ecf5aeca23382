package org.lungbench.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.eventually;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Product;

/** A running station as its operator and the machine's services see it. */
class StationOperatorTest {
    private final Path folder;
    private final Product product;
    private final List<Process> processes = new ArrayList<>();

    StationOperatorTest(@TempDir Path folder) {
        this.folder = folder;
        product = new Product(folder);
    }

    @AfterEach
    void endAll() {
        processes.forEach(Process::destroyForcibly);
    }

    private Product.Running start(String line) throws IOException {
        Product.Running running = product.startShell(line);
        processes.add(running.process());
        return running;
    }

    private void await(String file, String text) throws Exception {
        eventually(
                text,
                () -> Files.exists(folder.resolve(file))
                        && Files.readString(folder.resolve(file)).contains(text));
    }

    @Test
    void statusMarkTriggerMetricsWatchdogAndAlarms() throws Exception {
        Stream.of("socat", "promtool").forEach(Checkout::needsProgram);
        Files.writeString(folder.resolve("notify"), "#!/bin/sh\nprintf '%s|' \"$@\" >> alarms.txt\n")
                .toFile()
                .setExecutable(true);
        start("exec socat -u UNIX-RECV:systemd - > told.txt");
        eventually("the socket", () -> Files.exists(folder.resolve("systemd")));
        String record = "lungbench station record --device simulated --out 'ward-{time}.bdf' --set trigger=manual";
        Product.Running station = start("NOTIFY_SOCKET=$PWD/systemd exec " + record
                + " --name 'bed \"4\"; $(touch x)' --subject S1 --set fault=drop --set fault_after=2 --metrics m.prom"
                + " --on-alarm ./notify --alarm-arg 'two words'");
        await("alarms.txt", "two words|gap|50 samples missing (0.05 s)|bed \"4\"; $(touch x)|");
        assertFalse(Files.exists(folder.resolve("x")));
        await("told.txt", "READY=1\nWATCHDOG=1\nSTATUS=link connected, health gap");

        assertContains(product.shell(record).err(), "another station is recording under this name");
        // The status is written a moment after the alarm is raised.
        eventually(
                "the alarm in the status",
                () -> product.succeed("lungbench station status --json").contains("gap"));
        assertContains(
                product.succeed("lungbench station status --json"),
                "\"state\" : \"running\"",
                "\"subject\" : \"S1\"",
                "\"alarm\" : \"gap\"");
        product.succeed("lungbench station mark '=turned, left'; lungbench station trigger");
        await("m.prom", "closures_total{station=\"bed \\\"4\\\"; $(touch x)\"} 1");
        product.succeed("promtool check metrics < m.prom");
        assertEquals(
                "",
                product.succeed("ls -l /proc/" + station.process().pid() + "/fd"
                        + " | sed -n 's/.*socket:.\\([0-9]*\\).*/\\1/p'"
                        + " | while read -r inode; do"
                        + " cat /proc/net/tcp* /proc/net/udp* | grep -w \"$inode\" || :; done"));

        station.process().destroy();
        assertEquals(0, station.finish().status());
        assertContains(
                product.succeed("grep _up m.prom; grep -ah -o 'mark: =turned, left' ward-*.bdf"), "\"} 0\n", "turned");
        assertContains(product.shell("lungbench station status").err(), "no station is running");
    }

    @Test
    void aStationThatIsPausedOrKilledIsNotShownAsRunning() throws Exception {
        Product.Running station =
                start("exec lungbench station record --device simulated --protocol monitor --out a.bdf");
        eventually("the status", () -> product.shell("lungbench station status").status() == 0);
        Product.Outcome paused = product.shell("kill -STOP " + station.process().pid() + "; lungbench station trigger");
        assertEquals(1, paused.status());
        assertContains(paused.err(), "not responding, so nothing was done");
        product.succeed("kill -CONT " + station.process().pid());
        eventually("the alarm", () -> Files.readString(station.err()).contains("alarm late"));
        station.process().destroyForcibly().waitFor();
        Product.Outcome dead = product.shell("lungbench station status --json");
        assertEquals(1, dead.status());
        assertContains(dead.out(), "\"state\" : \"died\"", "\"closures\" : 0");
    }

    @Test
    void sessionsOfOneNameFileThemselvesIntoAStudy() throws Exception {
        String record =
                "lungbench station record --device simulated --set speed=0 --duration 30 --study trial --subject S1";
        String table = product.succeed("mkdir one two; lungbench study new trial; " + record
                + " --condition pre --out one/a.bdf > log; " + record
                + " --condition post --set model=one-compartment --out two/a.bdf > log; cat trial/study.xml");
        assertEquals(2, Pattern.compile("a\\.bdf").matcher(table).results().count(), table);
        assertContains(table, "subject=\"S1\"", "condition=\"pre\"", "condition=\"post\"");
        assertContains(
                product.shell(record + " --set retention=30d --out b.bdf").err(), "cannot have a retention");
    }

    @ParameterizedTest
    @ValueSource(strings = {">&3", ">&3 2>&3"})
    void aBlockedOutputHoldsUpNeitherTheLogNorTheEnd(String redirection) throws Exception {
        // Nothing reads the pipe, and dd stops when it is full.
        Product.Running station = start("mkfifo pipe; exec 3<>pipe; dd if=/dev/zero of=pipe oflag=nonblock;"
                + " exec env --default-signal=HUP lungbench station record --device simulated --out a.bdf "
                + redirection);
        await("logs/station-0.log", "Rint ");
        product.succeed("kill -HUP " + station.process().pid());
        assertTrue(station.process().waitFor(30, TimeUnit.SECONDS));
        await("logs/station-0.log", "ended");
        assertEquals(1, station.process().exitValue());
    }

    @Test
    void anAlarmProgramThatHangsHoldsUpNoLaterAlarm() throws Exception {
        // Its first run ends only when the second has come.
        Files.writeString(folder.resolve("notify"), """
                #!/bin/sh
                if mkdir first; then
                  until [ -e second ]; do sleep 0.1; done
                  echo "$1" >> alarms.txt
                else
                  echo "$1" >> alarms.txt
                  touch second
                fi
                """).toFile().setExecutable(true);
        product.succeed("lungbench station record --device simulated --protocol monitor --duration 3 --set speed=0"
                + " --set fault=drop --set fault_after=2 --set low_disk=1e9 --on-alarm ./notify --out a.bdf");
        assertEquals(
                List.of("disk", "gap"),
                Files.readAllLines(folder.resolve("alarms.txt")).stream()
                        .sorted()
                        .toList());
    }

    @Test
    void metricsThatCannotBeWrittenDoNotStayHealthy() throws Exception {
        Checkout.needsProgram("prlimit");
        Product.Running station = start(
                "exec lungbench station record --device simulated --protocol monitor --out a.bdf --metrics m.prom");
        await("m.prom", "healthy{station=\"a\"} ");
        product.succeed("prlimit --fsize=0 --pid " + station.process().pid());
        assertEquals(1, station.finish().status());
        assertFalse(Files.exists(folder.resolve("m.prom")));
    }
}
