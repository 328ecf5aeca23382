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
import org.lungbench.ui.internal.layout.ViewPlace.Area;

/**
 * Keeps the perspectives in step with the contributed views. Each view is one shared part, with a placeholder in each
 * perspective, and all perspectives share one area for the editors.
 */
public final class Perspectives {
    public static final String AREA = "org.lungbench.ui.editors";

    /** The shares of the width and the height that the areas get at first, in thousandths. */
    private static final Map<Area, Integer> SHARES =
            Map.of(Area.LEFT, 195, Area.RIGHT, 195, Area.BOTTOM, 560, Area.CORNER, 440, Area.MAIN, 585);

    private static final int MIDDLE = 610;
    private static final int BELOW = 415;

    private final MWindow window;
    private final EModelService models;
    private final Value<String> current = new Value<>("");

    public Perspectives(MWindow window, EModelService models) {
        this.window = window;
        this.models = models;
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
                .filter(place -> place.area() != Area.EDITORS
                        && shared(place.view().id()).isEmpty())
                .forEach(place -> window.getSharedElements().add(part(place)));
        ViewPlace.all().forEach(place -> find(place.view().id()).ifPresent(part -> describe(part, place)));
        for (String name : ViewPlace.perspectives()) {
            fill(perspective(name).orElseGet(() -> add(name)));
        }
        if (stack().getSelectedElement() == null) {
            stack().setSelectedElement(perspective(window.getPersistedState().getOrDefault(LayoutFile.PERSPECTIVE, ""))
                    .orElse(stack().getChildren().get(0)));
        }
        current.set(stack().getSelectedElement().getLabel());
    }

    private void dropMissing() {
        List.copyOf(stack().getChildren()).stream()
                .filter(each -> !ViewPlace.perspectives().contains(each.getLabel()))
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
        MPartSashContainerElement main = area(Area.MAIN);
        if (ViewPlace.hasEditors(name)) {
            MPlaceholder editors = placeholder(shared(AREA).orElseThrow());
            editors.setContainerData(main.getContainerData());
            main = editors;
        }
        MPartSashContainer below = sash(true, BELOW, area(Area.BOTTOM), area(Area.CORNER));
        below.setToBeRendered(false);
        MPartSashContainer middle = sash(false, MIDDLE, main, below);
        perspective.getChildren().add(sash(true, 1, area(Area.LEFT), middle, area(Area.RIGHT)));
        stack().getChildren().add(perspective);
        return perspective;
    }

    private MPartStack area(Area area) {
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

    /** Gives a perspective a placeholder for each view that suits it and has none. */
    private void fill(MPerspective perspective) {
        for (ViewPlace place : ViewPlace.all()) {
            if (place.suits(perspective.getLabel())
                    && placeholderIn(perspective, place.view().id()).isEmpty()) {
                place(perspective, place);
            }
        }
    }

    private void place(MPerspective perspective, ViewPlace place) {
        String id = place.view().id();
        Area area = window.getPersistedState().containsKey(LayoutFile.MOVED_ASIDE + id)
                        && place.view().attribute("area").isEmpty()
                ? Area.RIGHT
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
                ViewPlace.perspectives().contains(preferred)
                        ? preferred
                        : ViewPlace.hasEditors(current.get())
                                ? current.get()
                                : ViewPlace.perspectives().get(0));
    }

    public void showView(String id) {
        ViewPlace.all().stream().filter(place -> place.view().id().equals(id)).forEach(place -> {
            if (place.area() == Area.EDITORS) {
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
        fill(fresh);
        old.setElementId("perspective.discarded");
        parts().switchPerspective(fresh);
        models.removePerspectiveModel(old, window);
    }
}
