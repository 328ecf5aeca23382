package org.lungbench.devices.internal.serial;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;

/**
 * A message on the wire: A5 5A, type, sequence number, length, payload, CRC-32. Numbers are little-endian.
 */
record Frame(char type, int sequence, byte[] payload) {
    static final int VERSION = 1;
    static final int MAX_PAYLOAD = 1024;
    static final int HEAD = 6;
    static final int TAIL = 4;
    static final short MARK = 0x5aa5;
    static final char START = 'S';
    static final char STOP = 'X';
    static final char CLOSE = 'C';
    static final char OPEN = 'O';
    static final char VENTILATE = 'V';
    static final char HELLO = 'H';
    static final char DATA = 'D';
    static final char TEXT = 'T';
    /** The bytes of a data frame before its samples: the number of the first, and flags. */
    static final int DATA_HEAD = 5;

    static ByteBuffer buffer(int size) {
        return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    }

    ByteBuffer content() {
        return ByteBuffer.wrap(payload).order(ByteOrder.LITTLE_ENDIAN);
    }

    byte[] encode() {
        ByteBuffer bytes = buffer(HEAD + payload.length + TAIL)
                .putShort(MARK)
                .put((byte) type)
                .put((byte) sequence)
                .putShort((short) payload.length)
                .put(payload);
        return bytes.putInt(checksum(bytes.array(), 0, payload.length)).array();
    }

    /** Covers all of a frame but its mark. */
    static int checksum(byte[] bytes, int start, int length) {
        CRC32 crc = new CRC32();
        crc.update(bytes, start + 2, HEAD - 2 + length);
        return (int) crc.getValue();
    }
}
