package org.lungbench.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.lungbench.testing.Expect.assertContains;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Product;

/** A lab's bundles, built with nothing but javac, use the same extension points as the built-ins. */
class LabPluginTest {
    private static final String ANALYSIS = """
            import java.util.List;
            import org.lungbench.core.*;
            import org.lungbench.core.recording.*;
            import org.lungbench.core.result.*;
            import org.lungbench.core.settings.*;
            import org.lungbench.core.units.*;
            public class Peak implements org.lungbench.core.analysis.Analysis {
                static final Setting<Double> GAIN = Setting.number("gain", Unit.NONE, 1, 0, 9, "Scales the peak");
                public List<Setting<?>> settings() { return List.of(GAIN); }
                public void analyze(Recording in, Settings set, Result.Builder out, Progress p)
                        throws LungbenchException {
                    out.summary().number("peak", Unit.PRESSURE, %s);
                }
            }
            """;
    private static final String READER = """
            import java.nio.file.Path;
            import org.lungbench.core.reading.*;
            public class Broken implements RecordingReader {
                public Match match(Path file, byte[] head) { throw new IllegalStateException("no dongle"); }
                public RawTable read(Path file, org.lungbench.core.Progress p) { return null; }
            }
            """;

    private static void addAnalysis(Product product, String bundle, String requires, String id, String value)
            throws IOException {
        product.addPlugin(
                bundle,
                requires,
                "<extension point='org.lungbench.core.analyses'><analysis id='" + id
                        + "' name='Peak' class='lab.Peak'/></extension>",
                "Peak",
                ANALYSIS.formatted(value));
    }

    @Test
    void goodOnesWorkAndBadOnesAreNamed(@TempDir Path folder) throws IOException, InterruptedException {
        Product product = new Product(folder);
        Path file = Checkout.sample("test-lung-hold.csv");
        addAnalysis(
                product,
                "lab.good",
                "org.lungbench.core",
                "peak",
                "set.get(GAIN) * Math.round(in.pressure().max() / 100) * 100");
        addAnalysis(product, "lab.throwing", "org.lungbench.core", "boom", "Integer.parseInt(\"x\")");
        addAnalysis(product, "lab.usurper", "org.lungbench.core", "rint", "0");
        addAnalysis(product, "lab.needy", "org.lungbench.core,org.absent", "needy", "0");
        product.addPlugin(
                "lab.reader",
                "org.lungbench.core",
                "<extension point='org.lungbench.core.readers'><reader id='odd' class='lab.Broken'/></extension>",
                "Broken",
                READER);
        Files.writeString(folder.resolve("plugins/garbage.jar"), "not a jar");

        assertContains(
                product.run("analyze", file, "--method", "peak", "--set", "gain=2", "--json")
                        .out(),
                "\"peak\" : 2000.0",
                "\"lab.good\" : \"1.2.3\"");
        Product.Outcome thrown = product.run("analyze", file, "--method", "boom");
        assertEquals(1, thrown.status());
        assertContains(thrown.err(), "'boom' of plug-in lab.throwing failed with NumberFormatException");
        Product.Outcome builtIn = product.run("analyze", file);
        assertEquals(0, builtIn.status());
        assertContains(builtIn.out(), "kPa·s/L");
        assertContains(builtIn.err(), "lab.reader", "no dongle");
        assertContains(
                product.run("plugins").out(),
                "its id is taken by org.lungbench.interrupter",
                "org.absent",
                "garbage.jar");

        addAnalysis(product, "lab.good", "org.lungbench.core", "peak", "7");
        assertContains(
                product.run("analyze", file, "--method", "peak", "--json").out(), "\"peak\" : 7.0");
    }
}
