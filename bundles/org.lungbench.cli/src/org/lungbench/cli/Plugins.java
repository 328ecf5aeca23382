package org.lungbench.cli;

import org.lungbench.cli.internal.Catalogue;
import org.lungbench.core.result.Result;

/**
 * What is installed.
 *
 * @since 1.0
 */
public final class Plugins {
    private Plugins() {}

    /** Loads every contribution, and returns a row for each that says whether it works, and if not, why. */
    public static Result list() {
        return Catalogue.list();
    }
}
