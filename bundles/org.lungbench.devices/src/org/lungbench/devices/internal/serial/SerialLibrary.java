package org.lungbench.devices.internal.serial;

import com.fazecast.jSerialComm.SerialPort;
import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.lungbench.core.files.Folders;
import org.osgi.framework.FrameworkUtil;

/** Loads jSerialComm's native code from a private folder, and keeps it from changing what a hang-up does. */
final class SerialLibrary {

    /** Under the folders that these name, the library deletes files, loads what it finds, and lets everyone write. */
    private static final List<String> SEARCHED = List.of("java.io.tmpdir", "user.home");

    /** Its number in POSIX. */
    private static final int SIGHUP = 1;
    /** More than a {@code struct sigaction} takes, which is 152 bytes with glibc. */
    private static final int ACTION_BYTES = 512;

    private static boolean loaded;

    private SerialLibrary() {}

    /** Takes what must happen before the library closes all ports at the end of the process. */
    static synchronized void load(Runnable beforeShutdown) throws IOException {
        if (loaded) {
            return;
        }
        // Only its owner can enter a temporary folder.
        Path folder = Files.createTempDirectory(
                FrameworkUtil.getBundle(SerialLibrary.class).getDataFile("").toPath(), "native");
        Runnable initialise = () -> inFolder(folder, () -> SerialPort.addShutdownHook(new Thread(beforeShutdown)));
        try {
            if (Platform.isWindows()) {
                initialise.run();
            } else {
                keepingHangUp(initialise);
            }
            loaded = true;
        } finally {
            Folders.deleteQuietly(folder);
        }
    }

    private static void inFolder(Path folder, Runnable job) {
        Map<String, String> usual = SEARCHED.stream().collect(Collectors.toMap(key -> key, System::getProperty));
        SEARCHED.forEach(key -> System.setProperty(key, folder.toString()));
        try {
            job.run();
        } finally {
            usual.forEach(System::setProperty);
        }
    }

    /** The native code sets SIGHUP to be ignored, and Java cannot handle a signal again once it is ignored. */
    private static void keepingHangUp(Runnable job) {
        try (Memory action = new Memory(ACTION_BYTES)) {
            sigaction(SIGHUP, Pointer.NULL, action);
            try {
                job.run();
            } finally {
                sigaction(SIGHUP, action, Pointer.NULL);
            }
        }
    }

    private static void sigaction(Object... arguments) {
        NativeLibrary.getProcess().getFunction("sigaction").invokeInt(arguments);
    }
}
