package org.lungbench.ui.internal.views;

import java.util.function.BiConsumer;
import org.eclipse.swt.widgets.Composite;
import org.lungbench.ui.View;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.internal.MainWorkbench;

/** A view that needs more of the workbench than is promised to plug-ins. */
public abstract class ShellView implements View {
    private final BiConsumer<Composite, MainWorkbench> page;

    ShellView(BiConsumer<Composite, MainWorkbench> page) {
        this.page = page;
    }

    @Override
    public final void create(Composite parent, Workbench workbench) {
        page.accept(parent, (MainWorkbench) workbench);
    }
}
