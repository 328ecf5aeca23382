package org.lungbench.devices.internal.serial;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds frames in a stream of bytes. After damage it looks for the next mark, and so loses no frame that is
 * whole.
 */
final class FrameDecoder {
    private final ByteBuffer pending = Frame.buffer(2 * (Frame.HEAD + Frame.MAX_PAYLOAD + Frame.TAIL));
    private long damaged;
    /** Bytes that belonged to no frame, since the last whole one. */
    private int stray;

    /** Returns the frames that these bytes complete. */
    List<Frame> feed(byte[] bytes) {
        List<Frame> frames = new ArrayList<>();
        for (int at = 0; at < bytes.length; ) {
            int count = Math.min(pending.remaining(), bytes.length - at);
            pending.put(bytes, at, count).flip();
            at += count;
            scan(frames);
            pending.compact();
        }
        return frames;
    }

    private void scan(List<Frame> frames) {
        while (pending.remaining() >= Frame.HEAD) {
            int start = pending.position();
            int length = Short.toUnsignedInt(pending.getShort(start + 4));
            int end = start + Frame.HEAD + length;
            if (pending.getShort(start) != Frame.MARK || length > Frame.MAX_PAYLOAD) {
                pending.get();
                if (++stray > Frame.HEAD + Frame.MAX_PAYLOAD + Frame.TAIL) {
                    stray = 0;
                    damaged++;
                }
            } else if (end + Frame.TAIL > pending.limit()) {
                return;
            } else if (pending.getInt(end) != Frame.checksum(pending.array(), start, length)) {
                damaged++;
                pending.get();
            } else {
                frames.add(new Frame(
                        (char) (pending.get(start + 2) & 0xff),
                        pending.get(start + 3) & 0xff,
                        Arrays.copyOfRange(pending.array(), start + Frame.HEAD, end)));
                pending.position(end + Frame.TAIL);
                stray = 0;
            }
        }
    }

    /** Returns how many frames had a wrong checksum. As many stray bytes as the longest frame count as one too. */
    long damaged() {
        return damaged;
    }

    /** Tells whether bytes have come that belong to no whole frame. */
    boolean hasStrayBytes() {
        return stray > 0 || damaged > 0;
    }
}
