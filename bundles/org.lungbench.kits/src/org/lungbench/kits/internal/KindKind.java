package org.lungbench.kits.internal;

import org.lungbench.cli.PluginKind;
import org.lungbench.core.extensions.ExtensionPoint;

/** The kit for kinds of plug-in, which only have to load. */
public final class KindKind implements PluginKind {
    @Override
    public ExtensionPoint<?> point() {
        return PluginKind.POINT;
    }
}
