package org.lungbench.ui.internal.layout;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.e4.ui.model.application.ui.MElementContainer;
import org.eclipse.e4.ui.model.application.ui.MUIElement;
import org.eclipse.e4.ui.model.application.ui.advanced.MArea;
import org.eclipse.e4.ui.model.application.ui.advanced.MPerspective;
import org.eclipse.e4.ui.model.application.ui.advanced.MPerspectiveStack;
import org.eclipse.e4.ui.model.application.ui.advanced.MPlaceholder;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.e4.ui.model.application.ui.basic.MPartSashContainer;
import org.eclipse.e4.ui.model.application.ui.basic.MPartSashContainerElement;
import org.eclipse.e4.ui.model.application.ui.basic.MPartStack;
import org.eclipse.e4.ui.model.application.ui.basic.MWindow;
import org.eclipse.e4.ui.workbench.modeling.EModelService;
import org.eclipse.e4.ui.workbench.modeling.EPartService;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.lungbench.ui.Value;
import org.lungbench.ui.View;
import org.lungbench.ui.internal.Contributions;

/**
 * Keeps the perspectives in step with the contributed views. Each view is one shared part, with a placeholder in each
 * perspective, and all perspectives share one area for the editors.
 */
public final class Perspectives {
    public static final String AREA = "org.lungbench.ui.editors";

    /** The shares of the width and the height that the areas get at first, in thousandths. */
    private static final Map<ViewPlace.Area, Integer> SHARES = Map.of(
            ViewPlace.Area.LEFT,
            195,
            ViewPlace.Area.RIGHT,
            195,
            ViewPlace.Area.BOTTOM,
            560,
            ViewPlace.Area.CORNER,
            440,
            ViewPlace.Area.MAIN,
            585);

    private static final int MIDDLE = 610;
    private static final int BELOW = 415;

    private final MWindow window;
    private final EModelService models;
    private final Value<String> current = new Value<>("");

    public Perspectives(MWindow window, EModelService models) {
        this.window = window;
        this.models = models;
    }

    public static List<String> names() {
        return ViewPlace.perspectives();
    }

    /** Returns the name of the perspective in sight. */
    public Value<String> current() {
        return current;
    }

    private MPerspectiveStack stack() {
        return (MPerspectiveStack) window.getChildren().get(0);
    }

    private EPartService parts() {
        return window.getContext().get(EPartService.class);
    }

    private Optional<MUIElement> shared(String id) {
        return window.getSharedElements().stream()
                .filter(each -> id.equals(each.getElementId()))
                .findFirst();
    }

    private Optional<MPerspective> perspective(String name) {
        return stack().getChildren().stream()
                .filter(each -> name.equals(each.getLabel()))
                .findFirst();
    }

    /** Drops the views and perspectives whose plug-in is gone, and adds those that are new. */
    public void reconcile() {
        if (shared(AREA).isEmpty()) {
            MArea area = models.createModelElement(MArea.class);
            area.setElementId(AREA);
            area.getChildren().add(models.createModelElement(MPartStack.class));
            window.getSharedElements().add(area);
        }
        dropMissing();
        ViewPlace.all().stream()
                .filter(place -> place.area() != ViewPlace.Area.EDITORS
                        && shared(place.view().id()).isEmpty())
                .forEach(place -> window.getSharedElements().add(part(place)));
        ViewPlace.all().forEach(place -> find(place.view().id()).ifPresent(part -> describe(part, place)));
        for (String name : names()) {
            MPerspective perspective = perspective(name).orElseGet(() -> add(name));
            ViewPlace.all().stream().filter(place -> place.suits(name)).forEach(place -> place(perspective, place));
        }
        if (stack().getSelectedElement() == null) {
            stack().setSelectedElement(perspective(window.getPersistedState().getOrDefault(LayoutFile.PERSPECTIVE, ""))
                    .orElse(stack().getChildren().get(0)));
        }
        current.set(stack().getSelectedElement().getLabel());
    }

    private void dropMissing() {
        List.copyOf(stack().getChildren()).stream()
                .filter(each -> !names().contains(each.getLabel()))
                .forEach(Perspectives::detach);
        Predicate<MUIElement> gone = element -> element instanceof MPart part
                && !part.getTags().contains(EditorArea.TAG)
                && !View.POINT.ids().contains(part.getElementId());
        models.findElements(stack(), null, MPlaceholder.class).stream()
                .filter(each -> each.getRef() == null || gone.test(each.getRef()))
                .forEach(Perspectives::detach);
        window.getSharedElements().removeIf(gone);
        models.findElements(stack(), null, MPart.class).stream().filter(gone).forEach(Perspectives::detach);
    }

    /** Takes an element out of a model that is not yet shown. */
    @NonNullByDefault({})
    static void detach(MUIElement element) {
        MElementContainer<MUIElement> parent = element.getParent();
        if (parent != null) {
            if (parent.getSelectedElement() == element) {
                parent.setSelectedElement(null);
            }
            parent.getChildren().remove(element);
        }
    }

    private MPart part(ViewPlace place) {
        MPart part = models.createModelElement(MPart.class);
        part.setElementId(place.view().id());
        part.setCloseable(true);
        describe(part, place);
        return part;
    }

    private static void describe(MPart part, ViewPlace place) {
        part.setLabel(place.view().name());
        part.setContributionURI(ViewPart.uri(ViewPart.class));
        part.setIconURI(Contributions.icon(place.view()).isEmpty() ? null : Contributions.icon(place.view()));
    }

    private MPerspective add(String name) {
        MPerspective perspective = models.createModelElement(MPerspective.class);
        perspective.setElementId("perspective." + name);
        perspective.setLabel(name);
        MPartSashContainerElement main = area(ViewPlace.Area.MAIN);
        if (ViewPlace.hasEditors(name)) {
            MPlaceholder editors = placeholder(shared(AREA).orElseThrow());
            editors.setContainerData(main.getContainerData());
            main = editors;
        }
        MPartSashContainer below = sash(true, BELOW, area(ViewPlace.Area.BOTTOM), area(ViewPlace.Area.CORNER));
        below.setToBeRendered(false);
        perspective
                .getChildren()
                .add(sash(
                        true,
                        1,
                        area(ViewPlace.Area.LEFT),
                        sash(false, MIDDLE, main, below),
                        area(ViewPlace.Area.RIGHT)));
        stack().getChildren().add(perspective);
        return perspective;
    }

    private MPartStack area(ViewPlace.Area area) {
        MPartStack stack = models.createModelElement(MPartStack.class);
        stack.setElementId("area." + area);
        stack.setContainerData(String.valueOf(SHARES.get(area)));
        stack.setToBeRendered(false);
        return stack;
    }

    private MPartSashContainer sash(boolean horizontal, int share, MPartSashContainerElement... children) {
        MPartSashContainer sash = models.createModelElement(MPartSashContainer.class);
        sash.setHorizontal(horizontal);
        sash.setContainerData(String.valueOf(share));
        sash.getChildren().addAll(List.of(children));
        return sash;
    }

    private MPlaceholder placeholder(MUIElement element) {
        MPlaceholder placeholder = models.createModelElement(MPlaceholder.class);
        placeholder.setElementId(element.getElementId());
        placeholder.setRef(element);
        placeholder.setCloseable(element instanceof MPart);
        return placeholder;
    }

    private Optional<MPlaceholder> placeholderIn(MPerspective perspective, String id) {
        return models.findElements(perspective, id, MPlaceholder.class).stream().findFirst();
    }

    private void place(MPerspective perspective, ViewPlace place) {
        String id = place.view().id();
        if (placeholderIn(perspective, id).isPresent()) {
            return;
        }
        ViewPlace.Area area = window.getPersistedState().containsKey(LayoutFile.MOVED_ASIDE + id)
                        && place.view().attribute("area").isEmpty()
                ? ViewPlace.Area.RIGHT
                : place.area();
        MPlaceholder placeholder = placeholder(shared(id).orElseThrow());
        placeholder.setToBeRendered(false);
        // The user may have emptied that area, and then it is gone.
        Stream.concat(
                        models.findElements(perspective, "area." + area, MPartStack.class).stream(),
                        models.findElements(perspective, null, MPartStack.class).stream())
                .findFirst()
                .ifPresent(stack -> stack.getChildren().add(placeholder));
        if (place.isShownIn(perspective.getLabel())) {
            render(placeholder);
        }
    }

    private static void render(MUIElement element) {
        if (!(element instanceof MPerspective) && element.getParent() != null) {
            render(element.getParent());
            element.setToBeRendered(true);
            if (element.getParent().getSelectedElement() == null) {
                element.getParent().setSelectedElement(element);
            }
        }
    }

    private Optional<MPart> find(String id) {
        return shared(id)
                .map(MPart.class::cast)
                .or(() -> models.findElements(stack(), id, MPart.class).stream().findFirst());
    }

    /**
     * Returns what a view keeps from one start to the next. One that stands among the editors keeps nothing once
     * closed.
     */
    public Map<String, String> state(String id) {
        return find(id).map(MPart::getPersistedState).orElseGet(HashMap::new);
    }

    public void show(String name) {
        perspective(name).ifPresent(each -> {
            parts().switchPerspective(each);
            current.set(name);
        });
    }

    /** Shows an editor's own perspective, or if it names none, one that has editors. */
    public void showEditors(String preferred) {
        show(
                names().contains(preferred)
                        ? preferred
                        : ViewPlace.hasEditors(current.get()) ? current.get() : names().get(0));
    }

    public void showView(String id) {
        ViewPlace.all().stream()
                .filter(place -> place.view().id().equals(id))
                .findFirst()
                .ifPresent(place -> {
                    if (place.area() == ViewPlace.Area.EDITORS) {
                        showEditors("");
                        parts().activate(find(id).orElseGet(() -> {
                            MPart part = part(place);
                            part.getTags().add(EPartService.REMOVE_ON_HIDE_TAG);
                            new EditorArea(window, models).add(part, Optional.empty(), false);
                            return part;
                        }));
                        return;
                    }
                    if (!place.suits(current.get())) {
                        show(place.home());
                    }
                    placeholderIn(stack().getSelectedElement(), id).ifPresent(placeholder -> {
                        placeholder.getRef().setCurSharedRef(placeholder);
                        render(placeholder);
                        models.bringToTop(placeholder);
                        parts().activate((MPart) placeholder.getRef());
                    });
                });
    }

    /** Gives the perspective in sight its first arrangement. The editors stay open. */
    public void reset() {
        MPerspective old = stack().getSelectedElement();
        new EditorArea(window, models).gather();
        window.getPersistedState().keySet().removeIf(key -> key.startsWith(LayoutFile.MOVED_ASIDE));
        MPerspective fresh = add(old.getLabel());
        ViewPlace.all().stream().filter(place -> place.suits(old.getLabel())).forEach(place -> place(fresh, place));
        old.setElementId("perspective.discarded");
        parts().switchPerspective(fresh);
        models.removePerspectiveModel(old, window);
    }
}
