package org.lungbench.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lungbench.testing.Product;

/** What the start scripts pass on, seen through programs that only print their arguments. */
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
