package org.lungbench.formats.internal;

/** A file passes one of the limits. It is unchecked, so that it can leave the library that is reading the file. */
public final class LimitException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Takes a sentence that names the place and the limit. */
    public LimitException(String message) {
        super(message);
    }
}
