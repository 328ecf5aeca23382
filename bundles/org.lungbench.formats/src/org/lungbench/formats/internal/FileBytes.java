package org.lungbench.formats.internal;

import java.io.EOFException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;

/** Reads runs of bytes from a file when they are asked for. It keeps nothing open in between. */
public record FileBytes(Path file) {
    /** Returns them in little-endian order. */
    public ByteBuffer read(long from, int length) {
        byte[] bytes = new byte[length];
        try (RandomAccessFile open = new RandomAccessFile(file.toFile(), "r")) {
            open.seek(from);
            open.readFully(bytes);
        } catch (EOFException e) {
            throw new UncheckedIOException(new IOException(file + " has become shorter since it was opened", e));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
