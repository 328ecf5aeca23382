package org.lungbench.ui;

/**
 * A command of the menus that each view or editor may carry out in its own way.
 *
 * @see Workbench#offer
 * @since 1.1
 */
public enum SharedCommand {
    /** Computes the result again. */
    RUN,
    /** Writes the table or a report. */
    EXPORT_TABLE,
    /** Writes the figure. */
    EXPORT_FIGURE,
    /** Copies the command line that repeats the result. */
    COPY_COMMAND
}
