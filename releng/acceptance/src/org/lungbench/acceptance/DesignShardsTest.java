package org.lungbench.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Product;

/** Shards merge only if all that decided their fits is the same. */
class DesignShardsTest {
    private static final String DESIGN =
            "lungbench design one-compartment --closing 5ms,10ms --hold 100ms --set repeats=2 ";

    private final Product product;

    DesignShardsTest(@TempDir Path folder) {
        product = new Product(folder);
    }

    private String refusal(String line) throws Exception {
        Product.Outcome outcome = product.shell(line);
        assertEquals(1, outcome.status(), outcome.out());
        return outcome.err();
    }

    @Test
    void theSettingsOfAListedValveCount() throws Exception {
        String design = DESIGN + "--valves shutter,leak ";
        product.succeed("mkdir s; " + design + "--shard 1/2 --out s/1.shard; " + design
                + "--set leak_area=0.5 --shard 2/2 --out s/2.shard");
        assertContains(refusal(design + "--merge s"), "2.shard", "its leak_area is 0.5, not 0.06");
        assertContains(refusal(DESIGN + "--valves leak --merge s"), "its valve is shutter,leak, not leak");
    }

    @Test
    void theFileOfAListedValveCountsByItsContent() throws Exception {
        product.addPlugin(
                "lab.table",
                "org.lungbench.core, org.lungbench.simulation",
                "<extension point='org.lungbench.simulation.valves'><valve id='table' class='lab.Table'/></extension>",
                "Table",
                """
                import java.util.List;
                import org.lungbench.core.settings.*;
                public class Table implements org.lungbench.simulation.Valve {
                    static final Setting<String> FILE = Setting.text("gap", "gap.txt", "Its length is the gap in %");
                    public List<Setting<?>> settings() { return List.of(FILE); }
                    public java.util.function.DoubleUnaryOperator geometry(Settings settings) {
                        double gap = new java.io.File(settings.get(FILE)).length() / 100.0;
                        return travel -> 1 - (1 - gap) * travel;
                    }
                }
                """);
        String design = DESIGN + "--valves table ";
        product.succeed("mkdir s; echo a > gap.txt; cp gap.txt copy.txt; " + design + "--shard 1/2 --out s/1.shard; "
                + design + "--set gap=copy.txt --shard 2/2 --out s/2.shard; " + design + "--merge s");
        assertContains(refusal("echo wider > gap.txt; " + design + "--merge s"), "its file gap.txt");
    }

    @Test
    void aCircuitsParameterCountsEvenUnderTheNameOfAnotherSetting() throws Exception {
        String design = "lungbench design own.cir --protocol interruption --closing 5ms --hold 100ms --set repeats=2"
                + " --fix tail ";
        product.succeed(
                "printf 'own\\n.param tail=250 size=0.001\\nR1 mouth a {tail}\\nC1 a 0 {size} ic=500\\n' > own.cir;"
                        + " mkdir s; " + design + "--set tail=300 --shard 1/1 --out s/1.shard");
        assertContains(refusal(design + "--merge s"), "its tail is 300.0, not 250.0");
    }

    @Test
    void shardsOfVersionThreeMerge() throws Exception {
        String merged = product.succeed(DESIGN + "--valves shutter,leak --set leak_area=0.02 --json --merge '"
                + Checkout.root().resolve("releng/fixtures/shards-3") + "'");
        assertContains(merged, "\"leak_area\" : 0.02", "\"valve\" : \"shutter,leak\"");
        assertWithin(0.0021899803658538344, StationTest.number(merged, "mc_d_mse"), 1e-6);
    }

    @Test
    void earlierShardsWithAListOfValvesMergeAndSayWhatTheyLack() throws Exception {
        assertContains(
                product.succeed(DESIGN + "--valves shutter,leak --merge '"
                        + Checkout.root().resolve("releng/fixtures/shards-2") + "' 2>&1"),
                "The shards do not record leak_area,");
    }
}
