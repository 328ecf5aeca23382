package org.lungbench.ui.internal.layout;

import jakarta.inject.Inject;
import org.eclipse.e4.ui.di.Focus;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Composite;
import org.lungbench.core.LungbenchException;
import org.lungbench.ui.View;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.internal.Faults;
import org.lungbench.ui.internal.shared.Inputs;
import org.lungbench.ui.internal.shared.Wording;
import org.lungbench.ui.widgets.Notice;
import org.lungbench.ui.widgets.Widgets;

/** Hosts a contributed view in a part, or says why it failed. */
public final class ViewPart {
    private final Composite parent;

    @Inject
    ViewPart(Composite parent, MPart part, Workbench workbench) {
        this.parent = parent;
        parent.setLayout(new FillLayout());
        try {
            View.POINT.get(part.getElementId()).call(view -> {
                view.create(parent, workbench);
                return true;
            });
        } catch (LungbenchException e) {
            showFailure(parent, Faults.finding(e).message(Wording::remedy));
        }
    }

    /** Returns the address by which the application model names a class of this bundle. */
    public static String uri(Class<?> type) {
        return "bundleclass://org.lungbench.ui/" + type.getName();
    }

    /** Replaces the contents of a part with the cause of a failure. */
    public static void showFailure(Composite parent, String cause) {
        Widgets.empty(parent);
        parent.setLayout(new GridLayout());
        new Notice(parent).error(cause);
        parent.layout();
    }

    /** Gives a part the keyboard, without putting it into a field that the next key would change. */
    public static void focus(Composite parent) {
        if (!Inputs.hasFocus(parent)) {
            parent.forceFocus();
        }
    }

    @Focus
    void focus() {
        focus(parent);
    }
}
