package org.lungbench.formats.internal.mat;

import org.lungbench.formats.internal.LimitException;

/** Checks each size that a MAT-file declares, before any memory is taken for it. */
final class Budget {
    /** Deflate shrinks data by at most about this factor. */
    static final long DEFLATE = 1100;

    /** Each cell, field and row of text becomes several objects, of at least so many bytes together. */
    private static final int BYTES_OF_AN_ELEMENT = 128;

    private static final long MAX_ELEMENTS = 10_000_000;

    private final long heap = Runtime.getRuntime().maxMemory();
    private double elements;
    private double bytes;

    /** Counts cells, fields of structs or rows of text. */
    void takeElements(double count) {
        elements += count;
        if (elements > MAX_ELEMENTS) {
            throw new LimitException(
                    "it declares more than the limit of " + MAX_ELEMENTS + " cells, fields and rows of text");
        }
        takeBytes(count * BYTES_OF_AN_ELEMENT);
    }

    /** Counts memory that stays in use. */
    void takeBytes(double count) {
        requireRoom(count);
        bytes += count;
    }

    /** Checks for memory that is needed only while one variable is read. */
    void requireRoom(double count) {
        if (bytes + count > heap) {
            throw new LimitException("its variables declare at least " + ((long) (bytes + count) >> 20)
                    + " MB, and the limit is the heap of " + (heap >> 20) + " MB, which JAVA_OPTS=-Xmx… sets");
        }
    }
}
