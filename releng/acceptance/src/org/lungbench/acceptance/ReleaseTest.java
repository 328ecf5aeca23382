package org.lungbench.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.lungbench.testing.Expect.assertContains;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Product;

/** The archives and the p2 site, as a lab receives them. */
class ReleaseTest {

    private static Path release = Path.of("");

    private final Product product;

    ReleaseTest(@TempDir Path folder) {

        product = new Product(folder);
    }

    private String succeed(String line) throws Exception {
        return product.succeed("checkout='" + Checkout.root() + "' out='" + release + "'; " + line);
    }

    @BeforeAll
    static void pack(@TempDir Path folder) throws Exception {
        // The fastest compression saves time, and makes the same kind of archive.
        new Product(folder).succeed("GZIP=-1 '" + Checkout.root().resolve("releng/release") + "' out");
        release = folder.resolve("out");
    }

    /** Leaves only the basic tools of the system on the PATH. */
    private String withoutJava() throws Exception {
        Checkout.needs(System.getProperty("os.name").equals("Linux"), "Linux");
        succeed("mkdir bin; for tool in cat chmod cksum cp dirname find grep ln ls mkdir mktemp mv readlink rm sed"
                + " tail touch tr uname; do ln -s $(command -v $tool) bin; done");
        return "unset JAVA_HOME; PATH=$PWD/bin; ";
    }

    @Test
    void theArchiveWithJavaWorksReadOnlyInAPathWithSpaces() throws Exception {
        String bare = withoutJava()
                + "export HOME=\"$PWD/my home\" LUNGBENCH_USER_DIR=\"$PWD/my files\"; unset XDG_DATA_HOME;"
                + " PATH=$HOME/.local/bin:$PATH; ";
        String listing = "find 'Our Lab' -printf '%p %s %T@\\n' | sort | cksum";
        succeed("mkdir 'Our Lab'; tar -xzf \"$out\"/*-with-java.tar.gz -C 'Our Lab' --strip-components=1; chmod"
                + " -R a-w 'Our Lab'");
        try {
            String before = succeed(listing);
            assertContains(
                    succeed(bare
                            + "'Our Lab/add-to-desktop'; lungbench analyze 'Our"
                            + " Lab/samples/rint-session.csv' --out a.png"),
                    "0.244 kPa·s/L");
            assertContains(
                    succeed(bare
                            + "lungbench plugins new valve iris; lungbench plugins install iris;"
                            + " lungbench simulate dubois --set valve=iris --json"),
                    "\"valve\" : \"iris\"");
            assertContains(
                    succeed("cat 'my home/.local/share/applications/lungbench.desktop'"),
                    "my home/.local/bin/lungbench\" gui");
            assertEquals("", succeed(bare + "'Our Lab/add-to-desktop' --remove; find 'my home/.local' ! -type d"));
            // Root may write anywhere, so the permissions alone prove nothing.
            assertEquals(before, succeed(listing));
        } finally {
            succeed("chmod -R u+w 'Our Lab'");
        }
        assertContains(
                succeed("jar tf 'Our Lab/sdk/api-sources.zip'; find 'Our Lab/sdk/javadoc'; for each in 'Our"
                        + " Lab'/packages/*; do tar -tzf \"$each\"; done"),
                "org/lungbench/occlusion/RintSession.java",
                "org/lungbench/study/Study.html",
                "python/lungbench/py.typed",
                "lungbench/R/commands.R");
    }

    @Test
    void theDebianPackageRunsTheMainJobAndOpensTheWindowWithoutJava() throws Exception {
        Checkout.needsProgram("dpkg-shlibdeps");
        Checkout.needsProgram("desktop-file-validate");
        assertContains(
                succeed("dpkg-deb -x \"$out\"/*.deb root; dpkg-deb -f \"$out\"/*.deb Depends; cd"
                        + " root/usr/share; desktop-file-validate"
                        + " applications/lungbench.desktop; cat"
                        + " icons/hicolor/scalable/apps/lungbench.svg bash-completion/completions/lungbench"),
                "libgtk-3-0",
                "<svg",
                "complete -o");
        assertContains(
                succeed(withoutJava()
                        + "root/usr/bin/lungbench analyze root/usr/lib/lungbench/samples/rint-session.csv"),
                "0.244 kPa·s/L");

        Path folder = product.userFolder();
        Product.Outcome window = WindowTest.session(
                new Product(folder.resolve("root/usr/bin"), folder),
                Map.of("PATH", folder.resolve("bin").toString(), "JAVA_HOME", ""),
                "ctrl+3",
                running -> true);
        assertEquals(0, window.status(), window.err());
    }

    /** Only a release builds the products of other systems, so small folders in their layout stand in for them. */
    @Test
    void eachSystemHasItsArchive() throws Exception {
        succeed("lay() { mkdir -p p/$1/plugins; touch p/$1/plugins/org.eclipse.swt.$2_1.jar p/$1/THIRD-PARTY.md"
                + " p/$1/lungbench p/$1/lungbench-array p/$1/lungbench.cmd; };"
                + " lay linux/gtk/riscv64 gtk.linux.riscv64; lay win32/win32/x86_64 win32.win32.x86_64;"
                + " lay macosx/cocoa/aarch64/Lungbench.app/Contents/Eclipse cocoa.macosx.aarch64;"
                + " PRODUCTS=$PWD/p \"$checkout/releng/release\" all");
        assertContains(succeed("tar -tzf all/*-linux-riscv64.tar.gz"), "0/lungbench\n", "swt.gtk.linux.riscv64");
        assertContains(succeed("jar tf all/*-windows-x86_64.zip"), "/lungbench.cmd", "swt.win32", "THIRD-PARTY.md");
        assertContains(succeed("tar -tzf all/*-macos-aarch64.tar.gz"), "0/lungbench\n", "swt.cocoa.macosx.aarch64");
        assertContains(
                product.shell("rm p/linux/gtk/riscv64/plugins/*; PRODUCTS=$PWD/p '" + Checkout.root()
                                + "/releng/release' all")
                        .err(),
                "lacks org.eclipse.swt.gtk.linux.riscv64");
        assertContains(succeed("jar tf \"$out\"/*-site.zip"), "org.lungbench.sdk.feature", "org.lungbench.core.source");
    }

    @Test
    void everyLibraryHasItsNoticeWithALicence() throws IOException {
        String notices = Files.readString(product.home().resolve("THIRD-PARTY.md"));
        assertFalse(notices.contains("not stated"));
        assertContains(notices, "## Notice of ", "picocli");
        // A jar that was no bundle is named after its artifact.
        List<String> known = Pattern.compile("(?m)^\\| `.*?:(.*?):.*?` \\| (\\S*) \\|")
                .matcher(notices)
                .results()
                .map(row -> row.group(row.group(2).isEmpty() ? 1 : 2).replace('-', '.'))
                .toList();
        try (Stream<Path> jars = Files.list(product.home().resolve("plugins"))) {
            assertEquals(
                    List.of(),
                    jars.map(jar -> jar.getFileName()
                                    .toString()
                                    .replaceFirst("_\\d+\\.\\d+\\..*", "")
                                    .replace('-', '.'))
                            .filter(name -> !name.startsWith("org.lungbench.")
                                    && known.stream().noneMatch(name::endsWith))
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
