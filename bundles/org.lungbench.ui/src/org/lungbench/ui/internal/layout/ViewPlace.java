package org.lungbench.ui.internal.layout;

import java.util.List;
import java.util.stream.Stream;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.ui.View;
import org.lungbench.ui.documents.EditorType;
import org.lungbench.ui.internal.Contributions;

/** Says where a contributed view belongs, by its attributes {@code perspective} and {@code area}. */
public record ViewPlace(Contribution<View> view) {
    /** The areas of a perspective. That of the editors is shared by all that have one. */
    enum Area {
        LEFT,
        RIGHT,
        BOTTOM,
        CORNER,
        MAIN,
        EDITORS
    }

    /** The name of the first perspective in release 1.0, which views may still give. */
    private static final String FIRST = "Workbench";

    private static final String EVERY = "*";

    static List<ViewPlace> all() {
        return Contributions.inOrder(View.POINT).stream().map(ViewPlace::new).toList();
    }

    /** Lists the perspectives: those that editors name, and then those that only views name. */
    public static List<String> perspectives() {
        List<String> names = Stream.concat(
                        withEditors().stream(),
                        all().stream().map(ViewPlace::named).filter(name -> !name.isEmpty() && !name.equals(EVERY)))
                .distinct()
                .toList();
        return names.isEmpty() ? List.of(FIRST) : names;
    }

    private static List<String> withEditors() {
        return Contributions.inOrder(EditorType.POINT).stream()
                .map(type -> type.attribute("perspective"))
                .filter(name -> !name.isEmpty())
                .toList();
    }

    static boolean hasEditors(String perspective) {
        return withEditors().contains(perspective)
                || perspective.equals(perspectives().get(0));
    }

    private String named() {
        return view.attribute("perspective").equals(FIRST) ? "" : view.attribute("perspective");
    }

    /** Returns the perspective in which it is at home. */
    String home() {
        return named().isEmpty() || named().equals(EVERY) ? perspectives().get(0) : named();
    }

    Area area() {
        return Stream.of(Area.values())
                .filter(each -> each.name().equalsIgnoreCase(view.attribute("area")))
                .findFirst()
                .orElse(hasEditors(home()) ? Area.BOTTOM : Area.MAIN);
    }

    /** Tells whether a perspective shows it from the start. A view on the right serves editors. */
    boolean isShownIn(String perspective) {
        return !view.attribute("closed").equals("true")
                && (named().equals(EVERY)
                        ? area() != Area.RIGHT || hasEditors(perspective)
                        : home().equals(perspective));
    }

    /** Tells whether it can be shown in a perspective. */
    boolean suits(String perspective) {
        return area() == Area.MAIN ? home().equals(perspective) : area() != Area.EDITORS;
    }
}
