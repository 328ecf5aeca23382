package org.lungbench.core;

import java.nio.file.Path;

/**
 * Where plug-ins, preferences and caches are kept. {@code LUNGBENCH_USER_DIR} overrides it.
 *
 * @since 1.0
 */
public final class UserFolder {
    private UserFolder() {}

    /** Returns a path inside the folder. Neither need exist. */
    public static Path resolve(String name) {
        String folder = System.getProperty("lungbench.user.dir", System.getenv("LUNGBENCH_USER_DIR"));
        return (folder == null
                        ? Path.of(System.getProperty("user.home"), ".local", "share", "lungbench")
                        : Path.of(folder))
                .resolve(name);
    }
}
