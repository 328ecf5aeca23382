package org.lungbench.station.commands.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;

/**
 * Tells systemd of the station's state, as sd_notify(3) describes it. Java has no datagram sockets of the Unix domain,
 * so it calls the C library.
 */
final class ServiceManager {
    static final String SOCKET = "NOTIFY_SOCKET";
    /** Constants of Linux. */
    private static final int AF_UNIX = 1;

    private static final int SOCK_DGRAM = 2;
    private static final int MSG_DONTWAIT = 0x40;

    private ServiceManager() {}

    static boolean isPresent() {
        return Platform.isLinux()
                && !Objects.toString(System.getenv(SOCKET), "").isEmpty();
    }

    static void send(String state) throws IOException {
        // A name that begins with @ is in the abstract namespace.
        byte[] name = System.getenv(SOCKET).replaceFirst("^@", "\0").getBytes(UTF_8);
        byte[] address = ByteBuffer.allocate(Short.BYTES + name.length)
                .order(ByteOrder.nativeOrder())
                .putShort((short) AF_UNIX)
                .put(name)
                .array();
        byte[] message = state.getBytes(UTF_8);
        try {
            int socket = call("socket", AF_UNIX, SOCK_DGRAM, 0);
            try {
                call("sendto", socket, message, new NativeLong(message.length), MSG_DONTWAIT, address, address.length);
            } finally {
                call("close", socket);
            }
        } catch (LinkageError e) {
            throw new IOException("the C library cannot be called: " + e.getMessage(), e);
        }
    }

    private static int call(String function, Object... arguments) throws IOException {
        int outcome = NativeLibrary.getProcess().getFunction(function).invokeInt(arguments);
        if (outcome < 0) {
            throw new IOException(function + " failed with error " + Native.getLastError());
        }
        return outcome;
    }
}
