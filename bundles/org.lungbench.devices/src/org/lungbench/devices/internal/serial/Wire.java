package org.lungbench.devices.internal.serial;

import java.io.IOException;

/** A stream of bytes in both directions. */
interface Wire extends AutoCloseable {
    /** Returns what has arrived, waiting about 0.1 s if nothing has. */
    byte[] read() throws IOException;

    /** Sends bytes without waiting. They are lost if the other side does not take them. */
    void write(byte[] bytes) throws IOException;

    /** Tells whether the other side has stopped taking what is written. */
    default boolean isBlocked() {
        return false;
    }

    @Override
    void close();
}
