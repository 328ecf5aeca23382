package org.lungbench.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Product;

class ProcessTest {
    @Test
    void severalStartAtOnceWithNothingCached(@TempDir Path folder)
            throws InterruptedException, ExecutionException, IOException {
        Product product = new Product(Files.createDirectory(folder.resolve("a lab's (own) folder")));
        Files.createDirectory(product.userFolder().resolve("cache"));
        Files.copy(Checkout.sample("rint-session.csv"), product.userFolder().resolve("first visit.csv"));
        ExecutorService pool = Executors.newFixedThreadPool(4);
        Callable<Product.Outcome> run = () -> product.run("analyze", "first visit.csv", "--json");
        List<Future<Product.Outcome>> all = pool.invokeAll(Collections.nCopies(8, run));
        pool.shutdown();
        for (Future<Product.Outcome> each : all) {
            assertEquals(new Product.Outcome(0, all.get(0).get().out(), ""), each.get());
        }
        assertTrue(all.get(0).get().out().startsWith("{"));
        assertContains(all.get(0).get().out(), "Pa·s/L");
    }

    @Test
    void aDamagedStateIsMadeAgain(@TempDir Path folder) throws Exception {
        Product product = new Product(folder);
        // A plug-in of its own gives this test a state that no other test uses.
        product.addPlugin("lab.damaged.state", "org.lungbench.core", "", "Unused", "class Unused {}");
        String command = "lungbench simulate dubois --out a.csv >/dev/null; cksum a.csv";
        String first = product.succeed(command);
        String state = "state=$(grep -rl lab.damaged.state cache/ --include='framework.info*' | cut -d/ -f-2 | uniq);";
        for (String name : List.of("framework.info*", "*")) {
            String emptied = "find ${state:?} -type f -name '" + name + "' -exec truncate -s 0 {} +;";
            assertEquals(first, product.succeed(state + emptied + command), name);
        }
    }

    @Test
    void aSignalLeavesNoPartOfAFileBehind(@TempDir Path folder) throws IOException, InterruptedException {
        assertEquals("a.csv\nold\n", new Product(folder).succeed("""
                mkdir out; echo old >out/a.csv
                lungbench simulate dubois --protocol breathing --set breaths=50 --set rate=20000 --out out/a.csv &
                until compgen -G 'out/.lungbench-*' >/dev/null; do kill -0 $!; sleep 0.02; done
                kill $!; wait $! || :
                ls -A out; cat out/a.csv
                """));
    }

    @Test
    void aPluginThatCannotBeUsedIsLogged(@TempDir Path folder) throws IOException, InterruptedException {
        assertContains(
                new Product(folder)
                        .succeed("mkdir plugins; echo junk >plugins/bad.jar; lungbench --version; cat lungbench.log"),
                "The plug-in bad.jar is not used");
    }

    @Test
    void failuresReachTheShellWithoutAStackTrace(@TempDir Path folder) throws IOException, InterruptedException {
        Product product = new Product(folder);
        assertEquals(
                new Product.Outcome(1, "", "lungbench: nothing.csv: no such file or folder\n"),
                product.run("inspect", "nothing.csv"));
        assertEquals(2, product.run().status());
        try (Writer out = Files.newBufferedWriter(folder.resolve("long.csv"))) {
            out.write("pressure [Pa],flow [L/s]\n" + "1,2\n".repeat(6_000_000));
        }
        Product.Outcome starved = product.run(
                Map.of("JAVA_OPTS", "-Xmx64m"), "analyze", "long.csv", "--rate", "1000", "--method", "spectrum");
        assertEquals(1, starved.status());
        assertContains(starved.err(), "long.csv: the ", "MB of memory are not enough");
        assertEquals(1, starved.err().lines().count());
    }

    @Test
    void itStartsFromAFolderWithCharactersThatAreSpecialInAUrl(@TempDir Path place) throws Exception {
        Product plain = new Product(place);
        assertContains(
                plain.succeed("d=\"$PWD/a#1 50%20b% c!\"; mkdir \"$d\"; cp -R '" + plain.home()
                        + "' \"$d/p\"; export LUNGBENCH_USER_DIR=\"$d/u\"; cd \"$d\";"
                        + " p/lungbench plugins new valve iris; p/lungbench plugins install"
                        + " iris; p/lungbench simulate dubois --set valve=iris --json"),
                "lab.iris");
    }
}
