package org.lungbench.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.eventually;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Product;

/** Starts the packaged workbench, and works it with real keys. */
class WindowTest {
    /** What the window must have done before it is closed. */
    @FunctionalInterface
    interface Goal {
        boolean isMet(Product.Running running) throws IOException;
    }

    static Product.Outcome session(Product product, String key, Goal goal, String... options) throws Exception {
        return session(product, Map.of(), key, goal, options);
    }

    static Product.Outcome session(
            Product product, Map<String, String> environment, String key, Goal goal, String... options)
            throws Exception {
        try (Screen screen = new Screen()) {
            Map<String, String> display = new HashMap<>(environment);
            display.put("DISPLAY", screen.display());
            display.put("GDK_BACKEND", "x11");
            Product.Running running = product.start(
                    display,
                    Stream.concat(Stream.of("gui", Checkout.sample("spike.csv")), Stream.of(options))
                            .toArray());
            String[] search = {"search", "--onlyvisible", "--name", "^spike.csv - Lungbench"};
            eventually(
                    "the window",
                    () -> !running.process().isAlive()
                            || !screen.xdotool(search).isEmpty());
            Checkout.needs(!Files.readString(running.err()).contains("no window can be opened"), "GTK 3");
            eventually("the view", () -> {
                screen.xdotool("windowfocus", screen.xdotool(search), "key", key, "sleep", "0.5");
                return goal.isMet(running);
            });
            eventually("the window to close", () -> {
                screen.xdotool("windowfocus", screen.xdotool(search), "key", "ctrl+q");
                return running.process().waitFor(2, TimeUnit.SECONDS);
            });
            return running.finish();
        }
    }

    @Test
    void theTitleNamesTheFileAndTheLayoutAndUnitAreRemembered(@TempDir Path folder) throws Exception {
        Product product = new Product(folder);
        product.shell("cp -R '" + Checkout.root().resolve("releng/fixtures/version-1/workbench") + "' .");
        Product.Outcome first = session(product, "ctrl+3", running -> true, "--units", "hPa");
        assertEquals(0, first.status(), first.err());
        Path layout = folder.resolve("workbench/layout.xmi");
        Files.writeString(
                layout,
                Files.readString(layout)
                        .replaceFirst("width=\"\\d+\"", "width=\"1111\"")
                        .replace("elementId=\"lungbench.detail\"", "elementId=\"gone\""));

        assertEquals(0, session(product, "ctrl+3", running -> true).status());
        assertContains(Files.readString(layout), "width=\"1111\"", "elementId=\"lungbench.detail\"");
        assertFalse(Files.readString(layout).contains("\"gone\""));
        assertContains(
                Files.readString(folder.resolve("workbench/preferences.properties")),
                "version=1",
                "units=hPa",
                "recording.bdf",
                "spike.csv");
        assertEquals(
                -1,
                Files.mismatch(
                        folder.resolve("workbench/layout-1.xmi"),
                        Checkout.root().resolve("releng/fixtures/version-1/workbench/layout.xmi")));
    }

    @Test
    void withoutADisplayItSaysSo(@TempDir Path folder) throws Exception {
        Product.Outcome outcome = new Product(folder).run(Map.of("GDK_BACKEND", "x11"), "gui");
        assertEquals(1, outcome.status());
        assertContains(outcome.err(), "no window can be opened");
    }
}
