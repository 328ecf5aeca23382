package org.lungbench.ui.internal.documents;

import jakarta.inject.Inject;
import org.eclipse.e4.ui.di.Focus;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.widgets.Composite;
import org.lungbench.core.LungbenchException;
import org.lungbench.ui.internal.Faults;
import org.lungbench.ui.internal.MainWorkbench;
import org.lungbench.ui.internal.layout.ViewPart;
import org.lungbench.ui.internal.shared.Wording;

/** Hosts an editor in a part, as soon as its document has been read. */
public final class EditorPart {
    private final Composite parent;
    private boolean filled;

    @Inject
    EditorPart(Composite parent, MPart part, MainWorkbench workbench) {
        this.parent = parent;
        parent.setLayout(new FillLayout());
        Editors editors = workbench.editorTabs();
        editors.sites().watch(parent, () -> {
            if (!filled) {
                editors.siteOf(part).ifPresent(this::fill);
                editors.failureOf(part).ifPresent(cause -> ViewPart.showFailure(parent, cause));
            }
        });
    }

    private void fill(Site site) {
        filled = true;
        try {
            site.type().call(type -> {
                type.create(parent, site);
                return true;
            });
            parent.layout();
        } catch (LungbenchException e) {
            ViewPart.showFailure(parent, Faults.finding(e).message(Wording::remedy));
        }
    }

    @Focus
    void focus() {
        ViewPart.focus(parent);
    }
}
