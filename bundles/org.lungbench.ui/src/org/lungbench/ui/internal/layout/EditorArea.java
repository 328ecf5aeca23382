package org.lungbench.ui.internal.layout;

import java.util.List;
import java.util.Optional;
import org.eclipse.e4.ui.model.application.ui.MUIElement;
import org.eclipse.e4.ui.model.application.ui.advanced.MArea;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.e4.ui.model.application.ui.basic.MPartStack;
import org.eclipse.e4.ui.model.application.ui.basic.MWindow;
import org.eclipse.e4.ui.workbench.modeling.EModelService;
import org.eclipse.e4.ui.workbench.modeling.EPartService;

/** The place of the editors' tabs in the application model. */
public record EditorArea(MWindow window, EModelService models) {
    /** Marks the part of an editor. */
    public static final String TAG = "Editor";

    private MArea area() {
        return window.getSharedElements().stream()
                .filter(MArea.class::isInstance)
                .map(MArea.class::cast)
                .findFirst()
                .orElseThrow();
    }

    public EPartService parts() {
        return window.getContext().get(EPartService.class);
    }

    /** Lists the editors' parts, wherever the user has dragged them. */
    public List<MPart> editors() {
        return models.findElements(window.getChildren().get(0), null, MPart.class, List.of(TAG)).stream()
                .distinct()
                .toList();
    }

    /** Takes the editors out of a model that is not yet shown. */
    public void forgetEditors() {
        editors().forEach(Perspectives::detach);
        window.getSharedElements().forEach(element -> {
            if (element instanceof MArea area) {
                area.setSelectedElement(null);
                area.getChildren().clear();
                area.getChildren().add(models.createModelElement(MPartStack.class));
            }
        });
    }

    private List<MPartStack> stacks() {
        return models.findElements(area(), null, MPartStack.class).stream()
                .filter(MUIElement::isToBeRendered)
                .toList();
    }

    /** Tells whether any tab stands there. */
    public boolean isEmpty() {
        return models.findElements(area(), null, MPart.class).isEmpty();
    }

    /** Puts a part among the tabs of another, or beside them. It may be in the area already. */
    public void add(MPart part, Optional<MPart> near, boolean beside) {
        if (stacks().isEmpty()) {
            area().getChildren().add(models.createModelElement(MPartStack.class));
        }
        MPartStack own = stacks().stream()
                .filter(stack -> near.filter(stack.getChildren()::contains).isPresent())
                .findFirst()
                .orElse(stacks().get(0));
        MPartStack target = own;
        if (beside && own.getChildren().stream().anyMatch(each -> each != part)) {
            target = stacks().stream().filter(stack -> stack != own).findFirst().orElseGet(() -> {
                MPartStack made = models.createModelElement(MPartStack.class);
                models.insert(made, own, EModelService.RIGHT_OF, 0.5f);
                return made;
            });
        }
        if (!target.getChildren().contains(part)) {
            target.getChildren().add(part);
        }
    }

    /** Brings back the tabs that were dragged out of the area. */
    void gather() {
        List<MPart> inside = models.findElements(area(), null, MPart.class);
        editors().stream().filter(part -> !inside.contains(part)).forEach(part -> add(part, Optional.empty(), false));
    }
}
