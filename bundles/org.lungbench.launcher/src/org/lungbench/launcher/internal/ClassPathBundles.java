package org.lungbench.launcher.internal;

import java.io.File;
import java.security.CodeSource;
import java.util.Optional;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.connect.FrameworkUtilHelper;

/**
 * Tells {@link FrameworkUtil} the bundle of a class that {@link ClassPathLoading} has loaded. Provenance and the log
 * need that. The framework makes one instance to start and stop, and {@code FrameworkUtil} another to ask.
 */
public final class ClassPathBundles implements BundleActivator, FrameworkUtilHelper {
    private static volatile @Nullable BundleContext framework;

    @Override
    public void start(@Nullable BundleContext context) {
        framework = context;
    }

    @Override
    public void stop(@Nullable BundleContext context) {
        framework = null;
    }

    @Override
    @NonNullByDefault({}) // The interface has no null annotations.
    public Optional<Bundle> getBundle(Class<?> type) {
        BundleContext context = framework;
        if (context == null) {
            return Optional.empty();
        }
        CodeSource source = type.getProtectionDomain().getCodeSource();
        return Optional.ofNullable(
                source == null
                        ? null
                        : find(context, new File(source.getLocation().getPath()).getName()));
    }

    /** The name of each jar in the product starts with that of its bundle. */
    private static @Nullable Bundle find(BundleContext context, String jar) {
        for (Bundle bundle : context.getBundles()) {
            if (jar.startsWith(bundle.getSymbolicName() + "_")) {
                return bundle;
            }
        }
        return null;
    }
}
