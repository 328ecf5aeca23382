package org.lungbench.ui;

import org.eclipse.swt.widgets.Composite;

/**
 * What the Settings view shows for an editor.
 *
 * @since 1.1
 */
@FunctionalInterface
public interface SettingsPage {
    /**
     * Makes the widgets. They are disposed whenever another editor becomes active, so they must hold no state.
     *
     * @param parent an empty column that scrolls, with a grid layout
     */
    void createSettings(Composite parent);
}
