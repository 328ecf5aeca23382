package org.lungbench.launcher.internal;

import java.io.File;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.osgi.internal.framework.EquinoxConfiguration;
import org.eclipse.osgi.internal.hookregistry.ClassLoaderHook;
import org.eclipse.osgi.internal.hookregistry.HookConfigurator;
import org.eclipse.osgi.internal.hookregistry.HookRegistry;
import org.eclipse.osgi.internal.loader.BundleLoader;
import org.eclipse.osgi.internal.loader.EquinoxClassLoader;
import org.eclipse.osgi.internal.loader.ModuleClassLoader;
import org.eclipse.osgi.storage.BundleInfo.Generation;

/**
 * Makes a bundle whose jar is on the class path take its classes from there, as a bundle of OSGi Connect does.
 *
 * <p>The JVM takes such classes and their lambdas from its archive ready for use. For a bundle's own class loader it
 * must read each class again and generate each lambda, which is a fifth of the time of a short simulation. Loading a
 * class from the class path activates no bundle, so the start script uses this only where there are no plug-ins.
 */
@SuppressWarnings("restriction") // Equinox's hooks are documented, but it exports them as internal.
public final class ClassPathLoading extends ClassLoaderHook implements HookConfigurator {
    private final Set<String> jars = new TreeSet<>();

    @Override
    public void addHooks(@Nullable HookRegistry hooks) {
        HookRegistry registry = Objects.requireNonNull(hooks);
        for (String jar : System.getProperty("java.class.path").split(File.pathSeparator)) {
            jars.add(new File(jar).getName());
        }
        registry.addClassLoaderHook(this);
        registry.addActivatorHookFactory(ClassPathBundles::new);
    }

    /** Returns null for a bundle that is to have the usual class loader. */
    @Override
    public @Nullable ModuleClassLoader createClassLoader(
            @Nullable ClassLoader parent,
            @Nullable EquinoxConfiguration configuration,
            @Nullable BundleLoader wiring,
            @Nullable Generation bundle) {
        File jar = Objects.requireNonNull(bundle).getContent();
        return jar != null && jars.contains(jar.getName()) ? new Loader(parent, configuration, wiring, bundle) : null;
    }

    private static final class Loader extends EquinoxClassLoader {
        static {
            registerAsParallelCapable();
        }

        Loader(
                @Nullable ClassLoader parent,
                @Nullable EquinoxConfiguration configuration,
                @Nullable BundleLoader wiring,
                @Nullable Generation bundle) {
            super(parent, configuration, wiring, bundle);
        }

        @Override
        public Class<?> findLocalClass(@Nullable String name) throws ClassNotFoundException {
            return getSystemClassLoader().loadClass(name);
        }
    }
}
