package org.lungbench.manager.internal;

import java.io.IOException;
import java.net.URL;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.osgi.service.datalocation.Location;
import org.lungbench.core.Log;
import org.lungbench.core.UserFolder;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;

/** Provides what a plug-in expects of any Eclipse product: lasting preferences, and Declarative Services. */
final class EclipseServices {
    private EclipseServices() {}

    /**
     * Puts Eclipse's instance and configuration areas into the user's folder. Equinox's own configuration area is a
     * cache for one set of plug-ins, so a service of a higher rank takes its place for the bundles.
     */
    static void keepPreferences() {
        BundleContext context = UserPlugins.context();
        try {
            Location instance =
                    context.getService(context.getServiceReferences(Location.class, Location.INSTANCE_FILTER)
                            .iterator()
                            .next());
            Location configuration = instance.createLocation(null, area("configuration"), false);
            if (!instance.isSet()) {
                instance.set(area("workspace"), false);
            }
            context.registerService(
                    Location.class,
                    configuration,
                    FrameworkUtil.asDictionary(
                            Map.of("type", Location.CONFIGURATION_AREA_TYPE, Constants.SERVICE_RANKING, 1)));
        } catch (IOException | InvalidSyntaxException e) {
            Log.passedOver(EclipseServices.class, "The preferences of plug-ins will not be kept", e);
        }
    }

    /** Eclipse takes the path of such a URL literally, without decoding it. */
    private static URL area(String name) throws IOException {
        URL url = new URL("file", "", UserFolder.resolve(name).toAbsolutePath() + "/");
        if (url.getRef() != null) {
            throw new IOException("Eclipse cannot use a folder with # in its path");
        }
        return url;
    }

    /** Starts the runtime of Declarative Services if a lab's bundle has a component. It would slow any other start. */
    static void runComponents() {
        // A start that only fills the start script's cache must have no effect that the user did not ask for.
        if (System.getProperty("lungbench.warm.up") == null
                && Stream.of(UserPlugins.context().getBundles())
                        .anyMatch(each -> isStartedByALab(each) && hasComponents(each))) {
            // The runtime reports a component that fails to the log.
            Log.open();
            try {
                UserPlugins.named("org.apache.felix.scr")
                        .findFirst()
                        .orElseThrow()
                        .start(Bundle.START_TRANSIENT);
            } catch (BundleException e) {
                Log.passedOver(EclipseServices.class, "The components of plug-ins do not run", e);
            }
        }
    }

    /** Reading a header opens the jar, so the others are told apart by their state and name. */
    private static boolean isStartedByALab(Bundle bundle) {
        String name = String.valueOf(bundle.getSymbolicName());
        return (bundle.getState() & (Bundle.STARTING | Bundle.ACTIVE)) != 0
                && !name.startsWith("org.eclipse.")
                && !name.startsWith("org.lungbench.");
    }

    static boolean hasComponents(Bundle bundle) {
        return bundle.getHeaders("").get("Service-Component") != null;
    }
}
