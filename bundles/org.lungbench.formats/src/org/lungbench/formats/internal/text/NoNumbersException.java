package org.lungbench.formats.internal.text;

import java.nio.file.Path;
import org.lungbench.core.InputException;

/** A text holds no table at all, as opposed to a table with a fault in it. */
public final class NoNumbersException extends InputException {
    private static final long serialVersionUID = 1L;

    NoNumbersException(Path file, String cause) {
        super(file, cause);
    }
}
