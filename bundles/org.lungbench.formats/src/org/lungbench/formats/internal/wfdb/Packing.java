package org.lungbench.formats.internal.wfdb;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.stream.Stream;

/** How a signal file holds its samples. In each, the lowest code marks a missing sample. */
enum Packing {
    F16(16),
    F24(24),
    F32(32),
    F80(8),
    F212(12);

    private final int bits;

    Packing(int bits) {
        this.bits = bits;
    }

    static Optional<Packing> of(String format) {
        return Stream.of(values())
                .filter(each -> each.name().equals("F" + format))
                .findFirst();
    }

    int bits() {
        return bits;
    }

    int missing() {
        return -1 << bits - 1;
    }

    /** Returns the place of the first byte that holds a code, or of the pair that holds it. */
    long place(long index) {
        return this == F212 ? index / 2 * 3 : index * bits / 8;
    }

    /** Returns the code with a number, from the bytes of a signal file. */
    int code(ByteBuffer bytes, long index) {
        int at = (int) place(index);
        return switch (this) {
            case F16 -> bytes.getShort(at);
            case F24 -> bytes.getShort(at) & 0xffff | bytes.get(at + 2) << 16;
            case F32 -> bytes.getInt(at);
            case F80 -> (bytes.get(at) & 0xff) - 128;
            case F212 ->
                index % 2 == 0
                        ? bytes.getShort(at) << 20 >> 20
                        : bytes.get(at + 1) >> 4 << 8 | bytes.get(at + 2) & 0xff;
        };
    }
}
