package org.lungbench.ui.internal.shared;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.lungbench.ui.Workbench;

/** Finds the control at which a setting, an import option or an argument is entered. */
public final class Inputs {
    private static final String KEY = "org.lungbench.ui.input";

    /** Gives the keyboard to the control for a name, and tells whether it has one. */
    @FunctionalInterface
    public interface Input {
        boolean focus(String name);
    }

    private Inputs() {}

    /** Marks a control as the place of some names, and returns it. */
    public static <T extends Control> T mark(T control, String... names) {
        mark(control, name -> List.of(names).contains(name) && control.setFocus());
        return control;
    }

    /** Marks a control that holds several inputs, which may be folded. */
    public static void mark(Control control, Input input) {
        control.setData(KEY, input);
    }

    /** Gives the keyboard to the input for a name within a control, and tells whether there is one in sight. */
    public static boolean focus(Control within, String name) {
        return within.isVisible()
                && (within.getData(KEY) instanceof Input input && input.focus(name)
                        || within instanceof Composite parent
                                && Stream.of(parent.getChildren()).anyMatch(child -> focus(child, name)));
    }

    /** Goes to the input for a name, and brings the Settings view to the front unless that input is in sight. */
    public static void goTo(Workbench workbench, String name) {
        if (!focus(workbench.shell(), name)) {
            workbench.showView("lungbench.settings");
            focus(workbench.shell(), name);
        }
    }

    /** Returns a control and all those that hold it, from the inside out. */
    public static List<Control> ancestry(@Nullable Control control) {
        List<Control> line = new ArrayList<>();
        for (Control each = control; each != null; each = each.getParent()) {
            line.add(each);
        }
        return line;
    }

    /** Tells whether the keyboard is in a control, or in one that it holds. */
    public static boolean hasFocus(Control control) {
        return ancestry(control.getDisplay().getFocusControl()).contains(control);
    }
}
