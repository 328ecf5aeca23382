package org.lungbench.core;

import java.util.function.UnaryOperator;
import org.eclipse.jdt.annotation.Nullable;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Remedy;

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

    private final transient Finding finding;

    /** Creates a failure whose message says what is wrong and, where possible, what to do about it. */
    public LungbenchException(String message) {
        this(Cause.OTHER, message);
    }

    /** Creates a failure that keeps its technical cause for {@code --debug}. */
    public LungbenchException(String message, @Nullable Throwable cause) {
        this(Finding.withheld(Cause.OTHER, message), cause);
    }

    /**
     * Creates a failure with a cause, and with what the user can change.
     *
     * @since 1.2
     */
    public LungbenchException(Cause cause, String message, Remedy... remedies) {
        this(Finding.withheld(cause, message, remedies), null);
    }

    /**
     * Creates the failure that a finding describes.
     *
     * @since 1.2
     */
    public LungbenchException(Finding finding, @Nullable Throwable cause) {
        super(finding.message(), cause);
        this.finding = finding;
    }

    /**
     * Returns the failure as data. Front ends word this, and not the message, which has the remedies in plain words.
     *
     * @since 1.2
     */
    public Finding finding() {
        return finding;
    }

    /**
     * Returns this failure with a changed finding. A subclass is returned as it is, since callers tell a fault of
     * a file or of the request by its class.
     *
     * @since 1.2
     */
    public final LungbenchException changing(UnaryOperator<Finding> change) {
        if (getClass() != LungbenchException.class) {
            return this;
        }
        LungbenchException changed = new LungbenchException(change.apply(finding), getCause());
        changed.setStackTrace(getStackTrace());
        return changed;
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
        String text = "the " + (Runtime.getRuntime().maxMemory() >> 20)
                + " MB of memory are not enough; allow more, for example with JAVA_OPTS=-Xmx8g";
        return new LungbenchException(
                Finding.withheld(Cause.of("memory"), text, Remedy.read("to", "", "takes a part of a long recording")),
                cause);
    }
}
