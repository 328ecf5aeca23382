package org.lungbench.ui.internal.desk;

/** A command of the menus, which whichever view is in front may carry out. */
public enum Action {
    OPEN("file", "&Open…", "M1+O"),
    IMPORT("file", "&Import Settings…", "M1+I"),
    CLOSE("file", "&Close Recording", "M1+W"),
    SAVE("export", "&Save Model…", "M1+S"),
    EXPORT_TABLE("export", "Export &Table or Report…", "M1+E"),
    EXPORT_FIGURE("export", "Export &Figure…", "M1+M2+E"),
    QUIT("quit", "&Quit", "M1+Q"),
    UNDO("edit", "&Undo", "M1+Z"),
    REDO("edit", "&Redo", "M1+M2+Z"),
    COPY_COMMAND("edit", "Copy Command &Line", "M1+M2+C"),
    RUN("run", "&Run", "M1+R"),
    CANCEL("run", "&Cancel Running Work", "M1+."),
    RESET_LAYOUT("layout", "Reset &Layout", ""),
    ABOUT("help", "&About and Keys", "F1");

    private final String group;
    private final String label;
    private final String keys;

    Action(String group, String label, String keys) {
        this.group = group;
        this.label = label;
        this.keys = keys;
    }

    /** Names the separator in the application model that its menu item follows. */
    public String group() {
        return group;
    }

    public String label() {
        return label;
    }

    public String keys() {
        return keys;
    }
}
