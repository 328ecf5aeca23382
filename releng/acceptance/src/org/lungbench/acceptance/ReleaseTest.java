package org.lungbench.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.lungbench.testing.Expect.assertContains;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Product;

/** The archives and the p2 site, as a lab receives them. */
class ReleaseTest {

    private final Product product;

    ReleaseTest(@TempDir Path folder) {

        product = new Product(folder);
    }

    private String succeed(String line) throws Exception {
        return product.succeed("checkout='" + Checkout.root() + "'; " + line);
    }

    @Test
    void theLinuxArchiveWorksReadOnlyInAPathWithSpaces() throws Exception {
        String listing = "find 'Our Lab' -printf '%p %s %T@\\n' | sort | cksum";
        succeed("\"$checkout/releng/release\" out; mkdir 'Our Lab'; tar -xzf out/*-linux-$(uname"
                + " -m).tar.gz -C 'Our Lab' --strip-components=1; chmod -R a-w 'Our Lab'");
        try {
            String before = succeed(listing);
            assertContains(succeed("'Our Lab/lungbench' analyze 'Our Lab/samples/rint-session.csv'"), "0.2436 kPa·s/L");
            assertContains(
                    succeed("export LUNGBENCH_USER_DIR=\"$PWD/my files\"; l='Our Lab/lungbench'; \"$l\""
                            + " plugins new valve iris; \"$l\" plugins install iris; \"$l\" simulate dubois"
                            + " --set valve=iris --json"),
                    "\"valve\" : \"iris\"");
            // Root may write anywhere, so the permissions alone prove nothing.
            assertEquals(before, succeed(listing));
        } finally {
            succeed("chmod -R u+w 'Our Lab'");
        }
        assertContains(
                succeed("jar tf 'Our Lab/sdk/api-sources.zip'; find 'Our Lab/sdk/javadoc'"),
                "org/lungbench/occlusion/RintSession.java",
                "org/lungbench/study/Study.html");
        assertContains(succeed("jar tf out/*-windows-x86_64.zip"), "/lungbench.cmd", "swt.win32", "THIRD-PARTY.md");
        assertContains(succeed("tar -tzf out/*-macos-aarch64.tar.gz"), "0/lungbench\n", "swt.cocoa.macosx.aarch64");
        assertContains(succeed("jar tf out/*-site.zip"), "org.lungbench.sdk.feature", "org.lungbench.core.source");
    }

    @Test
    void everyLibraryHasItsNotice() throws IOException {
        List<String> known = Pattern.compile("(?m)^\\| `(.*?)`")
                .matcher(Files.readString(product.home().resolve("THIRD-PARTY.md")))
                .results()
                .map(match -> match.group(1))
                .toList();
        try (Stream<Path> jars = Files.list(product.home().resolve("plugins"))) {
            assertEquals(
                    List.of(),
                    jars.map(jar -> jar.getFileName().toString())
                            .filter(name -> !name.startsWith("org.lungbench.")
                                    && known.stream().noneMatch(name::startsWith))
                            .toList());
        }
    }

    @Test
    void aLabBuildsItsPluginsAndItsOwnSuiteWithTycho() throws Exception {
        succeed("cp -R \"$checkout/releng/suite\" .; cd suite; lungbench plugins new valve iris;"
                + " for kind in model view device; do lungbench plugins new $kind $kind; sed -i"
                + " \"s,<modules>,&<module>$kind</module>,\" pom.xml; done; \"$checkout/mvnw\" -B"
                + " -q package -Dlungbench.site=\"file://$checkout/releng/product/target/repository\"");
        String plugins = succeed("suite/product/target/products/suite/*/*/*/lungbench plugins --json");
        assertContains(plugins, "lab.iris", "\"rint\"", "\"failed\" : 0");
        assertFalse(plugins.contains("org.lungbench.ui"));
        for (String arguments : List.of(
                "--version",
                "--help",
                "analyze \"$checkout/releng/samples/rint-session.csv\" --out r.html; cat r.html")) {
            assertContains(succeed("suite/product/target/products/suite/*/*/*/lungbench " + arguments), "Our suite");
        }
        assertContains(succeed("lungbench plugins install suite/product/target/repository"), "lab.iris");
    }
}
