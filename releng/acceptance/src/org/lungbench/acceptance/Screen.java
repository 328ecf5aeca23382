package org.lungbench.acceptance;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;
import org.lungbench.testing.Checkout;

/** An X server for one test, so that no other test gets its keys. */
final class Screen implements AutoCloseable {
    private final Process server;
    private final String display;

    Screen() throws IOException {
        Checkout.needsProgram("Xvfb");
        Checkout.needsProgram("xdotool");
        // Without -noreset, the server restarts whenever its last client leaves, and refuses the next one meanwhile.
        server = new ProcessBuilder("Xvfb", "-displayfd", "1", "-screen", "0", "1920x1080x24", "-noreset")
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        display = ":" + server.inputReader().readLine();
    }

    /** Returns the value of {@code DISPLAY} for its clients. */
    String display() {
        return display;
    }

    /** Runs xdotool on it, and returns what that prints. */
    String xdotool(String... arguments) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(
                Stream.concat(Stream.of("xdotool"), Stream.of(arguments)).toList());
        builder.environment().put("DISPLAY", display);
        Process process = builder.start();
        process.waitFor();
        return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
    }

    @Override
    public void close() {
        server.destroy();
    }
}
