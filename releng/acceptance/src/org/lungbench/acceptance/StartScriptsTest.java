package org.lungbench.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.lungbench.testing.Expect.assertContains;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lungbench.testing.Product;

/** What the start scripts pass on, and what they do with the options of Java and with their cache. */
class StartScriptsTest {
    private final Product product;

    StartScriptsTest(@TempDir Path folder) {
        product = new Product(folder);
    }

    private void script(String name, String line) throws IOException {
        Path file = product.userFolder().resolve(name);
        Files.createDirectories(file.getParent());
        Files.writeString(file, "#!/bin/sh\n" + line + "\n");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
    }

    @ParameterizedTest
    @CsvSource({"gui, true", "--debug gui, true", "--debug --debug gui, true", "inspect gui, false", "'', false"})
    void onMacOsTheWindowGetsTheFirstThread(String arguments, boolean expected) throws Exception {
        script("bin/uname", "echo Darwin");
        script("bin/java", "echo \"$@\"");
        String options =
                product.succeed("JAVA_HOME=$PWD PATH=$PWD/bin:$PATH LUNGBENCH_USER_DIR=own lungbench " + arguments);
        assertEquals(expected, options.contains("-XstartOnFirstThread"));
    }

    @ParameterizedTest
    @CsvSource({"1, 3, 1, '', 1/3", "0, 2, 0, '', 1/3", "0, 2, 2, '', 3/3", "7, 12, 7, 20, 7/20"})
    void aSlurmArrayMayStartAtZero(int first, int last, int task, String shards, String expected) throws Exception {
        assertEquals(
                "study run a --shard " + expected + "\n",
                product.succeed(
                        "SLURM_ARRAY_TASK_MIN=" + first + " SLURM_ARRAY_TASK_MAX=" + last + " SLURM_ARRAY_TASK_ID="
                                + task + " SHARDS=" + shards + " LUNGBENCH=echo lungbench-array study a"));
    }

    @ParameterizedTest
    @CsvSource({
        "JDK_JAVA_OPTIONS=, Serial",
        "JDK_JAVA_OPTIONS=-XX:+UseG1GC, G1",
        "JDK_JAVA_OPTIONS=@options, Parallel",
        "_JAVA_OPTIONS=-XX:+UseParallelGC, Parallel",
        "JAVA_TOOL_OPTIONS=-XX:VMOptionsFile=options, Parallel"
    })
    void theUserMayNameACollectorAnywhere(String variable, String expected) throws Exception {
        // The first start fills the cache that the tests share.
        assertContains(
                product.succeed("lungbench --version; echo -XX:+UseParallelGC > options; " + variable
                        + " JAVA_OPTS=-Xlog:gc lungbench --version"),
                "Using " + expected);
    }

    @Test
    void aPluginIsTriedUnderTheUsersCollector() throws Exception {
        assertContains(
                product.succeed(
                        "lungbench plugins new valve iris; JDK_JAVA_OPTIONS=-XX:+UseParallelGC lungbench plugins"
                                + " install iris; ls plugins"),
                "lab.iris.jar");
    }

    @Test
    void aDamagedClassArchiveIsMadeAgain() throws Exception {
        String start = "LUNGBENCH_USER_DIR=own lungbench --version";
        product.succeed(start);
        for (String damage : List.of(
                "touch -r $a before; truncate -s 3M $a; touch -r before $a",
                "dd if=/dev/zero of=$a bs=1M seek=1 count=6 conv=notrunc")) {
            assertContains(
                    product.succeed("a=$(find own -name classes.jsa); chmod u+w $a; " + damage + "; " + start
                            + "; JAVA_OPTS=-Xlog:class+load " + start + " | grep -F 'internal.Main source'"),
                    "shared objects file");
        }
    }

    @Test
    void bashCompletesCommandsOptionsAndIds() throws Exception {
        String offered = product.succeed(
                "eval \"$(lungbench completion)\"; offer() { COMP_WORDS=(lungbench \"$@\"); COMP_CWORD=$#;"
                        + " _lungbench || :; echo \"${COMPREPLY[*]}\"; }; offer ana; offer analyze a.csv --bas;"
                        + " offer analyze --method spi;"
                        + " offer simulate dub; offer study ru; offer inspect ''");
        assertEquals("analyze\n--baseline\nspike spirometry\ndubois\nrun\n\n", offered);
    }
}
