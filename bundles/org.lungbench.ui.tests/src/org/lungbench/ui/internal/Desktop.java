package org.lungbench.ui.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.stream.Stream;
import org.lungbench.testing.Checkout;

/** The pointer and the keyboard of the X server that belongs to the tests. */
final class Desktop {
    private static boolean managed;

    private Desktop() {}

    /** Starts a window manager, without which no window gets the focus. It ends with the X server. */
    static synchronized void prepare() throws IOException {
        Checkout.needs(String.valueOf(System.getenv("XAUTHORITY")).contains("xvfb-run"), "Xvfb");
        Checkout.needsProgram("xdotool");
        Checkout.needsProgram("openbox");
        if (!managed) {
            managed = true;
            Process manager = new ProcessBuilder("openbox")
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            Runtime.getRuntime().addShutdownHook(new Thread(manager::destroy));
        }
    }

    /** Sends events with xdotool. */
    static void send(Object... words) throws IOException, InterruptedException {
        assertEquals(
                0,
                new ProcessBuilder(Stream.concat(
                                        Stream.of("xdotool"), Stream.of(words).map(String::valueOf))
                                .toList())
                        .start()
                        .waitFor());
    }
}
