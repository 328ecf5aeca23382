package org.lungbench.core;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One of several parts into which numbered work is dealt, like cards.
 *
 * @param number which part it is, from 1 @param count how many parts there are @since 1.0 */
public record Shard(int number, int count) {
    /** All of the work. */
    public static final Shard WHOLE = new Shard(1, 1);

    /** Checks that the part exists. */
    public Shard {
        if (number < 1 || number > count) {
            throw new IllegalArgumentException("there is no shard " + number + "/" + count);
        }
    }

    /** Reads K/N. */
    public static Shard parse(String text) throws UsageException {
        Matcher match = Pattern.compile("([1-9]\\d{0,4})/([1-9]\\d{0,4})").matcher(text);
        if (!match.matches() || Integer.parseInt(match.group(1)) > Integer.parseInt(match.group(2))) {
            throw new UsageException("a shard is K/N, with K from 1 to N and N under 100000, unlike '" + text + "'");
        }
        return new Shard(Integer.parseInt(match.group(1)), Integer.parseInt(match.group(2)));
    }

    /** Returns the shard, of a number of them, to which a piece of work falls. Pieces count from 0. */
    public static Shard of(long piece, int count) {
        return new Shard((int) (piece % count) + 1, count);
    }

    /** Tells whether a piece of work falls to this shard. */
    public boolean has(long piece) {
        return piece % count == number - 1;
    }

    @Override
    public String toString() {
        return number + "/" + count;
    }
}
