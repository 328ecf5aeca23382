package org.lungbench.ui.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.RegistryFactory;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.eclipse.swt.SWTError;
import org.eclipse.swt.widgets.Display;
import org.lungbench.core.Log;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Release;
import org.lungbench.ui.FileDialogs;
import org.lungbench.ui.internal.layout.ViewPart;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;

/** Runs the e4 workbench inside the command-line application, on the calling thread, until its window closes. */
final class Launcher {
    private static final String APPLICATION = "org.eclipse.e4.ui.workbench.swt.E4Application";

    /** What the life cycle needs, handed over as a service. */
    record Start(Path folder, Preferences preferences, FileDialogs dialogs, Consumer<MainWorkbench> whenShown) {}

    private Launcher() {}

    static void run(Path folder, FileDialogs dialogs, Consumer<MainWorkbench> whenShown) throws LungbenchException {
        display();
        Preferences preferences = new Preferences(folder);
        BundleContext context = FrameworkUtil.getBundle(Launcher.class).getBundleContext();
        ServiceRegistration<Start> service =
                context.registerService(Start.class, new Start(folder, preferences, dialogs, whenShown), null);
        Map.of(
                        "applicationXMI", "org.lungbench.ui/Application.e4xmi",
                        "lifeCycleURI", ViewPart.uri(Lifecycle.class),
                        "cssTheme", "none",
                        "persistState", "false")
                .forEach(System::setProperty);
        try {
            // No other command needs these, and they would slow the start of each.
            for (String name : List.of("org.apache.felix.scr", "org.eclipse.equinox.event")) {
                Platform.getBundle(name).start(Bundle.START_TRANSIENT);
            }
            // The first use of a workspace moves the log there, so that comes before the log is moved back.
            Platform.getStateLocation(context.getBundle());
            Log.open();
            IConfigurationElement run = RegistryFactory.getRegistry()
                    .getExtension(APPLICATION)
                    .getConfigurationElements()[0]
                    .getChildren("run")[0];
            ((IApplication) run.createExecutableExtension("class"))
                    .start(context.getService(context.getServiceReference(IApplicationContext.class)));
        } catch (Exception e) {
            throw new LungbenchException("the workbench failed: " + e, e);
        } finally {

            service.unregister();
        }
        preferences.save();
    }

    private static void display() throws LungbenchException {
        try {
            // It warns on standard error where there is no desktop session.
            System.setProperty("org.eclipse.swt.internal.SessionManagerDBus.disable", "true");
            Display.setAppName(Release.name());
            Display.getDefault();
        } catch (SWTError | LinkageError e) {
            throw new LungbenchException(
                    "no window can be opened: the workbench needs a display and, on Linux, GTK 3."
                            + " The other commands need neither",
                    e);
        }
    }
}
