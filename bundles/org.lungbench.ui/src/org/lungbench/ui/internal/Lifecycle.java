package org.lungbench.ui.internal;

import jakarta.inject.Inject;
import java.util.function.Consumer;
import org.eclipse.e4.core.services.events.IEventBroker;
import org.eclipse.e4.ui.model.application.MApplication;
import org.eclipse.e4.ui.model.application.ui.basic.MWindow;
import org.eclipse.e4.ui.workbench.UIEvents;
import org.eclipse.e4.ui.workbench.lifecycle.ProcessAdditions;
import org.eclipse.e4.ui.workbench.modeling.EModelService;
import org.lungbench.ui.internal.desk.Desk;

/** Fills the application model before it is shown, and brings the window to life afterwards. */
public final class Lifecycle {
    private final Desk desk;
    private final Consumer<Desk> whenShown;

    @Inject
    Lifecycle(Launcher.Start start) {
        desk = start.desk();
        whenShown = start.whenShown();
    }

    @ProcessAdditions
    void complete(MApplication application, EModelService models, IEventBroker events) {
        MWindow window = application.getChildren().get(0);
        application.getContext().set(Desk.class, desk);
        Parts parts = new Parts(window, models);
        LayoutFile layout = new LayoutFile(desk.folder());
        layout.restore(window);
        parts.reconcile();
        new Menus(application, models, desk).fill();
        events.subscribe(UIEvents.UILifeCycle.APP_STARTUP_COMPLETE, event -> {
            new MainWindow(window, parts, layout, desk).greet();
            whenShown.accept(desk);
        });
    }
}
