package org.lungbench.formats.internal.text;

import java.util.List;
import java.util.stream.Stream;

/**
 * How a table is written.
 *
 * @param separator the character between cells; a space stands for any run of spaces and tabs
 * @param decimal the character before the fraction of a number
 */
public record Dialect(char separator, char decimal) {
    /** Every dialect that is tried; the earlier wins a tie. */
    static final List<Dialect> ALL = "\t;|, "
            .chars()
            .boxed()
            .flatMap(separator ->
                    Stream.of(new Dialect((char) (int) separator, '.'), new Dialect((char) (int) separator, ',')))
            .toList();
}
