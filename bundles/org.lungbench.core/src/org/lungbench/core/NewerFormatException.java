package org.lungbench.core;

import java.nio.file.Path;

/**
 * A file was written by a later release, in a version of its format that this one cannot read. It must be left alone.
 *
 * @since 1.1
 */
public final class NewerFormatException extends InputException {
    private static final long serialVersionUID = 1L;

    /** Takes the version that the file states, and the newest one that can be read. */
    public NewerFormatException(Path file, String stated, int newestKnown) {
        super(
                file,
                "it is in format version " + stated + ", and this Lungbench reads up to version " + newestKnown
                        + "; use a newer Lungbench");
    }
}
