package org.lungbench.ui;

import org.eclipse.swt.widgets.Composite;
import org.lungbench.core.extensions.ExtensionPoint;

/**
 * A view of the workbench. Contributed to {@code org.lungbench.ui.views}.
 *
 * @since 1.0
 */
public interface View {
    /** The extension point. */
    ExtensionPoint<View> POINT = new ExtensionPoint<>("org.lungbench.ui.views", "view", View.class);

    /**
     * Makes the view's widgets, on the UI thread, when its tab is first shown. This may happen again after a reset of
     * the layout, so keep state with the widgets and not in this object.
     *
     * @param parent an empty composite with a fill layout, which may be changed
     */
    void create(Composite parent, Workbench workbench);
}
