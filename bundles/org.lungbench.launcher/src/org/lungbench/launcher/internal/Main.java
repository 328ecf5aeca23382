package org.lungbench.launcher.internal;

import java.util.Properties;
import org.eclipse.core.runtime.adaptor.EclipseStarter;

/**
 * Starts Equinox from the state that the start script has cached, and runs the application.
 *
 * <p>Equinox's own launcher searches for the framework, and its configurator compares every installed bundle with the
 * product's list. Neither is needed here, because the script names the framework and keeps a state for each list.
 */
@SuppressWarnings("restriction") // EclipseStarter is the documented way to start without Equinox's launcher.
public final class Main {
    /** The property that tells the configurator where the product's list of bundles is. */
    private static final String BUNDLE_LIST = "org.eclipse.equinox.simpleconfigurator.configUrl";

    /** The configurator does nothing if its list does not exist. */
    private static final String NO_LIST = "file:no-bundles.info";

    /** A state that is new or lost holds only the framework and the configurator. */
    private static final int BUNDLES_OF_AN_EMPTY_STATE = 2;

    /** The status with which Equinox's own launcher reports a failure. */
    private static final int FAILED = 13;

    private Main() {}

    /** Takes the options of Equinox, followed by the command line. */
    public static void main(String[] arguments) {
        int status = FAILED;
        try {
            new Preloading().start();
            start(arguments);
            try {
                status = EclipseStarter.run(null) instanceof Integer returned ? returned : 0;
            } finally {
                EclipseStarter.shutdown();
            }
        } catch (Exception | Error e) {
            System.err.println("lungbench: internal error: " + e);
            e.printStackTrace();
        } finally {
            // The threads of the framework or of a plug-in would keep the process alive.
            System.exit(status);
        }
    }

    private static void start(String[] arguments) throws Exception {
        Properties original = (Properties) System.getProperties().clone();
        if (!startsFromState(arguments)) {
            EclipseStarter.shutdown();
            System.setProperties(original);
            System.setProperty(EclipseStarter.PROP_CLEAN, "true");
            EclipseStarter.startup(arguments, null);
        }
    }

    private static boolean startsFromState(String[] arguments) throws Exception {
        System.setProperty(BUNDLE_LIST, NO_LIST);
        try {
            // Equinox reorders the array that it is given.
            return EclipseStarter.startup(arguments.clone(), null).getBundles().length > BUNDLES_OF_AN_EMPTY_STATE;
        } catch (IllegalStateException unreadable) {
            // A power cut can leave the state's files empty. Any other cause is met again by the second start.
            return false;
        }
    }
}
