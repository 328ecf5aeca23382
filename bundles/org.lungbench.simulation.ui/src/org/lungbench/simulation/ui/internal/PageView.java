package org.lungbench.simulation.ui.internal;

import java.util.function.BiFunction;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Composite;
import org.lungbench.ui.SettingsPage;
import org.lungbench.ui.View;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.documents.EditorSite;
import org.lungbench.ui.internal.shared.EditorFollower;
import org.lungbench.ui.widgets.Widgets;

/** Shows a page of the latest model as a view with its own form, so that it can stand beside another page. */
public abstract class PageView implements View {
    private final BiFunction<Composite, EditorSite, SettingsPage> page;

    PageView(BiFunction<Composite, EditorSite, SettingsPage> page) {
        this.page = page;
    }

    @Override
    public final void create(Composite parent, Workbench workbench) {
        EditorFollower.follow(
                parent, workbench, ModelDocument.class, "Open a model, or choose File › New Model.", (column, site) -> {
                    SashForm sash = Widgets.filling(new SashForm(column, SWT.HORIZONTAL));
                    page.apply(Widgets.column(sash, 0), site).createSettings(Widgets.scrolled(sash, 6));
                    sash.setWeights(70, 30);
                });
    }

    /** The page Circuit. */
    public static final class CircuitView extends PageView {
        public CircuitView() {
            super(CircuitPage::new);
        }
    }

    /** The page Impedance. */
    public static final class ImpedanceView extends PageView {
        public ImpedanceView() {
            super(ImpedancePage::new);
        }
    }

    /** The page Fit. */
    public static final class FitView extends PageView {
        public FitView() {
            super(FitPage::new);
        }
    }

    /** The page Design. */
    public static final class DesignView extends PageView {
        public DesignView() {
            super(DesignPage::new);
        }
    }
}
