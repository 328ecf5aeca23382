package org.lungbench.manager.internal.kinds;

import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.IExecutableExtension;
import org.eclipse.jdt.annotation.Nullable;
import org.lungbench.cli.PluginKind;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.extensions.ExtensionPoint;
import org.lungbench.occlusion.RintAlgorithm;

/** A kind without checks of its own. Those of analyses and algorithms simulate a lung, so they come with the models. */
public final class PlainKind implements PluginKind, IExecutableExtension {
    private ExtensionPoint<?> point = PluginKind.POINT;

    @Override
    public void setInitializationData(
            @Nullable IConfigurationElement kind, @Nullable String key, @Nullable Object name) {
        point = switch (String.valueOf(name)) {
            case "analyses" -> Analysis.POINT;
            case "algorithms" -> RintAlgorithm.POINT;
            default -> PluginKind.POINT;
        };
    }

    @Override
    public ExtensionPoint<?> point() {
        return point;
    }
}
