package org.lungbench.ui.documents;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A line of the navigator, with those below it.
 *
 * @param label its name, which differs from those of its siblings
 * @param icon the name of one of the workbench's icons, such as "file" or "recording"
 * @param value its result in a few characters, or an empty text
 * @param attention what the user should look into, or an empty text
 * @param file what a double click opens
 * @param menu the further items of its context menu
 * @since 1.1
 */
public record NavigatorItem(
        String label,
        String icon,
        String value,
        String attention,
        Optional<Path> file,
        List<MenuEntry> menu,
        List<NavigatorItem> children) {
    /** An item of a context menu. */
    public record MenuEntry(String label, Runnable body) {}

    /** Copies the lists. */
    public NavigatorItem {
        menu = List.copyOf(menu);
        children = List.copyOf(children);
    }

    /** Makes the line of a file that has none below it. */
    public static NavigatorItem of(String label, String icon, String value, String attention, Path file) {
        return new NavigatorItem(label, icon, value, attention, Optional.of(file), List.of(), List.of());
    }
}
