package org.lungbench.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import org.lungbench.core.LungbenchException;

/** Seeded damage to the bytes of a good file. */
public final class Fuzz {
    private static final List<String> TOKENS = List.of(
            "-1", "0", "99999999", "2147483647", "1e308", "NaN", "\n", "\r", "\t", ",", "\"", "(", "+", "\0", "e", ".");

    /** A parser, which may refuse its input but do nothing worse. */
    @FunctionalInterface
    public interface Parser {
        void parse(byte[] bytes) throws IOException, LungbenchException;
    }

    private Fuzz() {}

    /**
     * Fails if a parser crashes, hangs or takes a great deal of memory on any variant. Returns how many it
     * refused.
     */
    public static int survives(byte[] good, int rounds, Parser parser) {
        return assertTimeoutPreemptively(Duration.ofMinutes(3), () -> {
            int refused = 0;
            parser.parse(good);
            for (int seed = 0; seed < rounds; seed++) {
                try {
                    parser.parse(damage(good, new SplittableRandom(seed)));
                } catch (LungbenchException e) {
                    // A contribution's crash arrives wrapped, in these words.
                    assertFalse(e.getMessage().contains(" failed with "), "seed " + seed + ": " + e.getMessage());
                    refused++;
                } catch (IOException e) {
                    refused++;
                } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
                    throw new AssertionError("seed " + seed + ": " + e, e);
                }
            }
            return refused;
        });
    }

    private static byte[] damage(byte[] good, SplittableRandom random) {
        StringBuilder text = new StringBuilder(new String(good, ISO_8859_1));
        for (int edits = 1 + random.nextInt(4); edits > 0 && text.length() > 0; edits--) {
            // Headers decide the most, so they get half of the damage.
            int at = random.nextInt(random.nextBoolean() ? Math.min(text.length(), 1100) : text.length());
            int end = Math.min(text.length(), at + 1 + random.nextInt(40));
            String token = TOKENS.get(random.nextInt(TOKENS.size()));
            switch (random.nextInt(12)) {
                case 0 -> text.setLength(at);
                case 1 -> text.delete(at, end);
                case 2 -> text.insert(at, text.substring(at, end).repeat(1 + random.nextInt(50)));
                case 3, 4 -> text.insert(at, token);
                case 5, 6, 7, 8 -> text.replace(at, Math.min(text.length(), at + token.length()), token);
                default -> text.setCharAt(at, (char) random.nextInt(256));
            }
        }
        return text.toString().getBytes(ISO_8859_1);
    }
}
