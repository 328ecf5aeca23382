package org.lungbench.ui.internal;

import org.lungbench.cli.PluginKind;
import org.lungbench.core.extensions.ExtensionPoint;
import org.lungbench.ui.View;

/** Makes views known to {@code lungbench plugins}. */
public final class ViewKind implements PluginKind {
    @Override
    public ExtensionPoint<?> point() {
        return View.POINT;
    }
}
