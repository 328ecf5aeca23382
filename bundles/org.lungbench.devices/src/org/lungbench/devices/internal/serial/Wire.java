package org.lungbench.devices.internal.serial;

import java.io.IOException;

/** A stream of bytes in both directions. */
interface Wire extends AutoCloseable {
    /** Returns what has arrived, waiting about 0.1 s if nothing has. */
    byte[] read() throws IOException;

    void write(byte[] bytes) throws IOException;

    @Override
    void close();
}
