package org.lungbench.ui;

/**
 * Something that goes on whichever view is in sight, such as a recording. The status bar shows it, and quitting asks
 * first.
 *
 * @param sign its few words in the status bar
 * @param view the id of the view that a click on the sign shows
 * @param end ends it and waits for that, when the user quits all the same
 * @since 1.1
 */
public record Activity(String sign, String view, Runnable end) {}
