package org.lungbench.ui.internal.desk;

import java.util.function.BiConsumer;
import org.eclipse.swt.widgets.Composite;
import org.lungbench.ui.View;
import org.lungbench.ui.Workbench;

/** A view that needs more of the workbench than is promised to plug-ins. */
public abstract class BuiltInView implements View {
    private final BiConsumer<Composite, Desk> page;

    protected BuiltInView(BiConsumer<Composite, Desk> page) {
        this.page = page;
    }

    @Override
    public final void create(Composite parent, Workbench workbench) {
        page.accept(parent, (Desk) workbench);
    }
}
