package org.lungbench.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Product;

/**
 * A plug-in of every kind is made, built, installed and used with the packaged product, outside the checkout.
 */
class KindsTest {
    private final Path folder;
    private final Product product;

    KindsTest(@TempDir Path folder) {
        this.folder = folder;
        product = new Product(folder);
    }

    /** Those take long, and are checked with the kits. A bundle that has one is named by its other ids. */
    private String checkAllButTheBuiltInAnalyses() throws Exception {
        return product.succeed("""
                lungbench plugins --out all.csv >/dev/null
                names=$(awk -F, 'NR == FNR { if ($2 == "analyses" && $4 ~ /^org/) slow[$4]; next }
                  FNR > 1 && !($4 in slow) { print $4 } $4 in slow && $2 != "analyses" { print $3 }' all.csv all.csv)
                lungbench plugins check $names --json --set file='%s'
                """.formatted(Checkout.sample("spike.csv")));
    }

    @Test
    void everyKindWorksAndPassesItsKitWithTheBuiltIns() throws Exception {
        product.succeed("for kind in element valve model solver estimator analysis reader device view algorithm"
                + " writer reference protocol circuit-format command kind station-protocol table editor action;"
                + " do lungbench plugins new $kind my-$kind; done");

        product.edit(
                "my-view/src/lab/my_view/LabView.java",
                "view.show(plot, workbench.pressureUnit())",
                "{ view.show(plot, workbench.pressureUnit()); System.out.println(\"drawn\"); }");
        product.succeed("lungbench plugins install my-*");
        String checks = checkAllButTheBuiltInAnalyses();
        assertContains(
                checks,
                "lab.my_solver",
                "lab.my_device",
                "lab.my_analysis",
                "org.lungbench.interrupter",
                "org.lungbench.solvers",
                "\"failed\" : 0");
        product.succeed("lungbench simulate my-model --set valve=my-valve --set solver=my-solver --set"
                + " R=400 --set pressure_noise=1 --set flow_noise=0.005 --out a.csv");
        assertWithin(
                400,
                StationTest.number(
                        product.succeed("lungbench fit a.csv --model my-model --set valve=my-valve --set"
                                + " estimator=my-estimator --json"),
                        "value"),
                0.02);
        assertContains(
                product.succeed("lungbench design dubois --set valve=my-valve --closing 5ms --hold 100ms"), "my-valve");
        Files.writeString(
                folder.resolve("a.lung"),
                "<lung:Circuit xmlns:lung='urn:lungbench:circuit' version='1'><element"
                        + " type='my-element' name='X' nodes='mouth 0'/></lung:Circuit>");
        assertWithin(
                100,
                StationTest.number(product.succeed("lungbench impedance a.lung --frequencies 5 --json"), "resistance"),
                1e-6);
        assertContains(
                product.succeed("lungbench inspect my-reader/samples/sample.lab"), "Read as my-reader at 100 Hz");
        assertWithin(
                0.5,
                StationTest.number(
                        product.succeed("lungbench station record --device my-device --protocol monitor --duration 6.5"
                                + " --out a.bdf >/dev/null; lungbench analyze a.bdf --method my-analysis --json"),
                        "peak_expiratory_flow"),
                0.02);
        assertContains(
                product.succeed("lungbench analyze '" + Checkout.sample("rint-session.csv")
                        + "' --set algorithm=my-algorithm --json"),
                "algorithm my-algorithm");
        assertContains(
                product.succeed("lungbench station record --device simulated --protocol my-station-protocol"
                        + " --duration 9 --set free_breaths=0 --out b.bdf --json"),
                "lab.my_station_protocol");
        assertContains(
                product.succeed("cp -R '" + Checkout.root().resolve("releng/fixtures/version-1/rint-study")
                        + "' study; lungbench study run study --json"),
                "lab.my_table");
        assertContains(
                WindowTest.session(
                                product,
                                "ctrl+alt+1",
                                running -> Files.readString(running.out()).contains("drawn"))
                        .out(),
                "drawn");
    }

    @Test
    void theSameVersionIsReplacedAndABrokenOneReplacesNothing() throws Exception {
        String source = "iris/src/lab/iris/LabValve.java";
        String simulate = "lungbench simulate dubois --set valve=iris --out a.csv >/dev/null; cksum a.csv";
        product.succeed("lungbench plugins new valve iris; lungbench plugins install iris");
        String first = product.succeed(simulate);
        Product.Outcome misused = product.run("simulate", "dubois", "--set", "valve=iris", "--set", "blades_meet=0");
        assertEquals(2, misused.status());
        assertContains(misused.err(), "lungbench: the blades must enter the tube before they meet\n");
        product.edit(source, "(1 - travel) * (1 - travel)", "1 - 0.5 * travel");
        product.succeed("lungbench plugins install iris");
        String second = product.succeed(simulate);
        assertNotEquals(first, second);
        assertContains(product.run("plugins", "check", "iris").err(), "closes fully", "50 %");
        for (List<String> fault : List.of(
                List.of(source, "0.5 * travel", "0.5 * travle", "LabValve.java, line"),
                List.of(
                        source,
                        "implements Valve {",
                        "implements Valve { { Integer.parseInt(\"x\"); }",
                        "NumberFormatException"),
                List.of("iris/plugin.xml", "id=\"iris\"", "id=\"shutter\"", "its id is taken"),
                List.of("iris/META-INF/MANIFEST.MF", "org.lungbench.core;", "org.absent;", "org.absent"))) {
            product.edit(fault.get(0), fault.get(1), fault.get(2));
            Product.Outcome outcome = product.run("plugins", "install", "iris");
            assertEquals(1, outcome.status());
            assertContains(outcome.err(), fault.get(3));
            product.edit(fault.get(0), fault.get(2), fault.get(1));
        }
        assertEquals(second, product.succeed(simulate));
        assertFalse(product.succeed("cp plugins/lab.iris.jar kept.jar; lungbench plugins remove iris >/dev/null;"
                        + " lungbench plugins --json")
                .contains("iris"));
        assertContains(product.succeed("lungbench plugins install kept.jar"), "lab.iris");
    }
}
