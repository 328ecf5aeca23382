package org.lungbench.ui.internal;

import org.lungbench.cli.PluginKind;
import org.lungbench.core.extensions.ExtensionPoint;
import org.lungbench.ui.Action;
import org.lungbench.ui.View;
import org.lungbench.ui.documents.EditorType;

/** Makes the workbench's extension points known to {@code lungbench plugins}. */
public final class Kinds {
    private Kinds() {}

    /** Views. */
    public static final class Views implements PluginKind {
        @Override
        public ExtensionPoint<?> point() {
            return View.POINT;
        }
    }

    /** Editors. */
    public static final class EditorTypes implements PluginKind {
        @Override
        public ExtensionPoint<?> point() {
            return EditorType.POINT;
        }
    }

    /** Items of the menus. */
    public static final class Actions implements PluginKind {
        @Override
        public ExtensionPoint<?> point() {
            return Action.POINT;
        }
    }
}
