package org.lungbench.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;

import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lungbench.testing.Product;

/** What a programmer who knows Eclipse expects of a plug-in, in the packaged product. */
class EclipseHabitsTest {
    private static final String COMPONENT = """
            package lab.habits;

            import org.eclipse.core.runtime.preferences.*;
            import org.osgi.service.component.annotations.*;
            import org.osgi.service.prefs.*;

            @Component(immediate = true)
            public class Counter {
                @Activate
                void activate() throws BackingStoreException {
                    System.err.println(
                            "instance " + count(InstanceScope.INSTANCE, 1)
                            + ", configuration " + count(ConfigurationScope.INSTANCE, 10));
                }

                private static int count(IScopeContext scope, int step) throws BackingStoreException {
                    Preferences node = scope.getNode("lab.habits");
                    node.putInt("starts", node.getInt("starts", 0) + step);
                    node.flush();
                    return node.getInt("starts", 0);
                }
            }
            """;

    /** Eclipse writes this from the annotations. */
    private static final String DESCRIPTION = """
            <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.1.0" name="counter" immediate="true">
              <implementation class="lab.habits.Counter"/>
            </scr:component>
            """;

    private final Path project;
    private final Product product;

    EclipseHabitsTest(@TempDir Path folder) {
        project = folder.resolve("habits");
        product = new Product(folder);
    }

    private String find(String file, String query) throws Exception {
        return XPathFactory.newInstance()
                .newXPath()
                .evaluate(
                        query,
                        DocumentBuilderFactory.newInstance()
                                .newDocumentBuilder()
                                .parse(project.resolve(file).toFile()));
    }

    @Test
    void aProjectHasWhatEclipseNeedsAndItsComponentKeepsPreferences() throws Exception {
        String loaded =
                product.succeed("JAVA_OPTS=\"$JAVA_OPTS -Xlog:class+load\" lungbench plugins new command habits");
        assertContains(loaded, "org.lungbench.manager");
        assertFalse(loaded.contains("org.apache.felix.scr"), "without a component, its runtime must not start");

        assertEquals("lab.habits", find(".project", "/*/name[../natures/nature='org.eclipse.pde.PluginNature']"));
        assertEquals("src", find(".classpath", "//*[@kind='src']/@path"));
        assertTrue(Files.isSameFile(
                product.home().resolve("plugins"), Path.of(find("lungbench.target", "//location/@path"))));
        assertContains(
                Files.readString(product.home().resolve("configuration/config.ini")),
                "eclipse.application=" + find("lab.habits.launch", "//*[@key='application']/@value") + "\n");
        String arguments = find("lab.habits.launch", "//*[contains(@key, 'PROGRAM_ARGUMENTS')]/@value");

        Files.writeString(project.resolve("src/lab/habits/Counter.java"), COMPONENT);
        Files.writeString(Files.createDirectory(project.resolve("OSGI-INF")).resolve("counter.xml"), DESCRIPTION);
        product.edit("habits/build.properties", "plugin.xml", "plugin.xml,OSGI-INF/");
        product.edit(
                "habits/META-INF/MANIFEST.MF",
                "Require-Bundle: ",
                "Service-Component: OSGI-INF/counter.xml\nRequire-Bundle: org.eclipse.core.runtime,\n ");
        product.succeed("lungbench plugins install habits");
        Product.Outcome launched = product.shell("lungbench " + arguments);
        assertContains(launched.out(), "declares its arguments soundly");
        assertEquals("instance 1, configuration 10\n", launched.err());

        // Another set of plug-ins has another state of Equinox.
        product.addPlugin("lab.other", "org.lungbench.core", "", "Unused", "class Unused {}");
        assertEquals("instance 2, configuration 20\n", product.run("--version").err());
        assertContains(
                product.succeed("find workspace configuration -name lab.habits.prefs"), "workspace/", "configuration/");
    }
}
