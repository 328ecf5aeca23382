package org.lungbench.spice.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lungbench.simulation.Lung;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Fuzz;

class DamageTest {
    private static final String NETLIST = """
            A lung
            .param r=150 c={1/r/10}
            .subckt airway a b
            R1 a m {r}
            L1 m b 2
            + ic=0
            .ends
            X1 mouth alv airway
            C1 alv mus {c} ic=1
            V1 mus 0 PWL(0 0 0.1 500)
            I1 0 mouth SIN(0 0.1 5)
            R2 mouth 0 1k
            .tran 1m 0.2 uic
            .print tran v(mouth) i(V1)
            .end
            """;

    @Test
    void damageNeverCrashesTheNetlistReader(@TempDir Path folder) {
        assertTrue(Fuzz.survives(
                        NETLIST.getBytes(UTF_8),
                        1500,
                        bytes -> Lung.open(Files.write(folder.resolve("a.cir"), bytes)
                                        .toString())
                                .circuit())
                > 100);
    }

    @Test
    void damageNeverCrashesTheCircuitReader(@TempDir Path folder) throws IOException {
        assertTrue(Fuzz.survives(
                        Files.readAllBytes(Checkout.sample("own-circuit.lung")),
                        800,
                        bytes -> Lung.open(Files.write(folder.resolve("a.lung"), bytes)
                                        .toString())
                                .circuit())
                > 100);
    }
}
