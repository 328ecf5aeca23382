package org.lungbench.ui.internal;

import jakarta.inject.Inject;
import java.util.stream.Stream;
import org.eclipse.e4.ui.di.Focus;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.lungbench.core.LungbenchException;
import org.lungbench.ui.View;
import org.lungbench.ui.internal.desk.Desk;
import org.lungbench.ui.internal.widgets.Notice;

/** Hosts a contributed view in a part, or says why it failed. */
public final class ViewPart {
    private final Composite parent;

    @Inject
    ViewPart(Composite parent, MPart part, Desk desk) {
        this.parent = parent;
        parent.setLayout(new FillLayout());
        try {
            View.POINT.get(part.getElementId()).call(view -> {
                view.create(parent, desk);
                return true;
            });
        } catch (LungbenchException e) {
            Stream.of(parent.getChildren()).forEach(Control::dispose);
            parent.setLayout(new GridLayout());
            new Notice(parent).error(e.getMessage());
        }
    }

    @Focus
    void focus() {
        parent.forceFocus();
    }
}
