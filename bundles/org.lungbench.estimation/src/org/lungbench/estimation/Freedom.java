package org.lungbench.estimation;

/**
 * The earlier name of {@link FreeParameters}.
 *
 * @since 1.0
 */
public final class Freedom {
    /** The model's own choice of parameters. */
    public static final FreeParameters DEFAULT = FreeParameters.DEFAULT;

    private Freedom() {}
}
