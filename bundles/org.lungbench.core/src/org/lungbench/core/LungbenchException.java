package org.lungbench.core;

import org.eclipse.jdt.annotation.Nullable;

/**
 * A failure that the user can act on. Its message is complete, in plain words, and is shown without a stack trace.
 *
 * <p>Throw this class when data cannot support a result, {@link InputException} for a fault in a file, and
 * {@link UsageException} for a wrong setting or option.
 *
 * @since 1.0
 */
public class LungbenchException extends Exception {
    private static final long serialVersionUID = 1L;

    /** Creates a failure whose message says what is wrong and, where possible, what to do about it. */
    public LungbenchException(String message) {
        super(message);
    }

    /** Creates a failure that keeps its technical cause for {@code --debug}. */
    public LungbenchException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }

    /**
     * Says how much memory there was, and how to get more.
     *
     * @since 1.1
     */
    public static LungbenchException outOfMemory(OutOfMemoryError cause) {
        return new LungbenchException(
                "the " + (Runtime.getRuntime().maxMemory() >> 20)
                        + " MB of memory are not enough; allow more, for example with JAVA_OPTS=-Xmx8g,"
                        + " or take a part of a long recording with --from and --to",
                cause);
    }
}
