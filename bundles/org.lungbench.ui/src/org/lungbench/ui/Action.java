package org.lungbench.ui;

import org.lungbench.core.LungbenchException;
import org.lungbench.core.extensions.ExtensionPoint;

/**
 * An item of a menu, and perhaps of the toolbar. Contributed to {@code org.lungbench.ui.actions}.
 *
 * @since 1.1
 */
public interface Action {
    /** The extension point. */
    ExtensionPoint<Action> POINT = new ExtensionPoint<>("org.lungbench.ui.actions", "action", Action.class);

    /** Tells whether it can be chosen now. It is asked often, on the UI thread. */
    default boolean isEnabled(Workbench workbench) {
        return true;
    }

    /** Carries it out, on the UI thread. A failure is shown to the user. */
    void run(Workbench workbench) throws LungbenchException;
}
