package org.lungbench.ui.internal;

import jakarta.inject.Inject;
import org.eclipse.e4.core.services.events.IEventBroker;
import org.eclipse.e4.ui.model.application.MApplication;
import org.eclipse.e4.ui.model.application.ui.advanced.MArea;
import org.eclipse.e4.ui.model.application.ui.basic.MWindow;
import org.eclipse.e4.ui.workbench.UIEvents;
import org.eclipse.e4.ui.workbench.lifecycle.ProcessAdditions;
import org.eclipse.e4.ui.workbench.modeling.EModelService;
import org.eclipse.swt.custom.CTabFolder;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.internal.commands.Menus;
import org.lungbench.ui.internal.layout.EditorArea;
import org.lungbench.ui.internal.layout.LayoutFile;
import org.lungbench.ui.widgets.Widgets;

/** Fills the application model before it is shown, and starts the window afterwards. */
public final class Lifecycle {
    private final Launcher.Start start;

    @Inject
    Lifecycle(Launcher.Start start) {
        this.start = start;
    }

    @ProcessAdditions
    void complete(MApplication application, EModelService models, IEventBroker events) {
        // The workbench would lock the workspace, in which plug-ins keep their preferences, against a second window.
        application.getContext().set("instanceLocation", null);
        MWindow window = application.getChildren().get(0);
        LayoutFile layout = new LayoutFile(start.folder());
        layout.restore(window);
        MainWorkbench workbench = new MainWorkbench(window, models, start);
        application.getContext().set(MainWorkbench.class, workbench);
        application.getContext().set(Workbench.class, workbench);
        if (!start.preferences().reopensEditors()) {
            new EditorArea(window, models).forgetEditors();
        }
        workbench.perspectives().reconcile();
        new Menus(application, models, workbench).fill();
        events.subscribe(UIEvents.UIElement.TOPIC_WIDGET, event -> {
            if (event.getProperty(UIEvents.EventTags.NEW_VALUE) instanceof CTabFolder tabs) {
                style(tabs, event.getProperty(UIEvents.EventTags.ELEMENT) instanceof MArea);
            }
        });
        events.subscribe(UIEvents.UILifeCycle.APP_STARTUP_COMPLETE, event -> {
            new MainWindow(window, layout, workbench).start(events);
            start.whenShown().accept(workbench);
        });
    }

    /** A divided editor area gets a frame of its own, whose row of tabs has nothing in it. */
    private static void style(CTabFolder tabs, boolean frame) {
        tabs.setSelectionBackground(Widgets.PAPER);
        tabs.setSelectionForeground(Widgets.INK);
        tabs.setUnselectedCloseVisible(false);
        tabs.setMinimumCharacters(10);
        tabs.setTabHeight(frame ? 0 : 2 * tabs.getFont().getFontData()[0].getHeight() + 6);
    }
}
