package org.lungbench.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.eclipse.jdt.annotation.Nullable;

/** Assertions that JUnit lacks. */
public final class Expect {
    private Expect() {}

    /** Asserts that a value is within a fraction of the expected one. */
    public static void assertWithin(double expected, double actual, double fraction) {
        assertEquals(expected, actual, Math.abs(expected) * fraction);
    }

    /** Asserts that the text of something holds each of some parts. */
    public static void assertContains(@Nullable Object whole, String... parts) {
        for (String part : parts) {
            assertTrue(String.valueOf(whole).contains(part), () -> "'" + part + "' is not in: " + whole);
        }
    }

    /** Waits for something that another thread or process brings about. The limit only ends a hang. */
    public static void eventually(String what, Callable<Boolean> condition) throws Exception {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(Long.getLong("patience", 90));
        while (!condition.call()) {
            assertTrue(System.nanoTime() < deadline, "waited in vain for " + what);
            Thread.sleep(5);
        }
    }
}
