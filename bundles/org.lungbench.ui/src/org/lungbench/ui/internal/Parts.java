package org.lungbench.ui.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.eclipse.e4.ui.model.application.ui.advanced.MPerspective;
import org.eclipse.e4.ui.model.application.ui.advanced.MPerspectiveStack;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.e4.ui.model.application.ui.basic.MPartStack;
import org.eclipse.e4.ui.model.application.ui.basic.MWindow;
import org.eclipse.e4.ui.workbench.modeling.EModelService;
import org.eclipse.e4.ui.workbench.modeling.EPartService;
import org.eclipse.emf.common.util.ECollections;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.ui.View;

/** Keeps the parts of the application model in step with the contributed views. */
record Parts(MWindow window, EModelService models) {
    static final String WORKBENCH = "Workbench";

    static String uri(Class<?> type) {
        return "bundleclass://org.lungbench.ui/" + type.getName();
    }

    /** Returns the views in the order of their tabs. */
    static List<Contribution<View>> views() {
        return View.POINT.usable().stream()
                .sorted(Comparator.comparingInt(view -> view.attribute("order").matches("\\d{1,9}")
                        ? Integer.parseInt(view.attribute("order"))
                        : Integer.MAX_VALUE))
                .toList();
    }

    static String perspective(Contribution<View> view) {
        return view.attribute("perspective").isEmpty() ? WORKBENCH : view.attribute("perspective");
    }

    private MPerspectiveStack stack() {
        return (MPerspectiveStack) window.getChildren().get(0);
    }

    /** Drops the parts whose plug-in is gone, and adds those that are new. */
    void reconcile() {
        for (MPart part : models.findElements(window, null, MPart.class)) {
            if (!View.POINT.ids().contains(part.getElementId())) {
                part.getParent().setSelectedElement(null);
                part.getParent().getChildren().remove(part);
            }
        }
        for (Contribution<View> view : views()) {
            MPart part = find(view.id()).orElseGet(() -> add(view));
            part.setLabel(view.name());
            part.setContributionURI(uri(ViewPart.class));
        }
        if (stack().getSelectedElement() == null) {
            stack().setSelectedElement(stack().getChildren().get(0));
        }
    }

    private Optional<MPart> find(String id) {
        return models.findElements(window, id, MPart.class).stream().findFirst();
    }

    private MPart add(Contribution<View> view) {
        MPart part = models.createModelElement(MPart.class);
        part.setElementId(view.id());
        home(view).getChildren().add(part);
        return part;
    }

    private MPartStack home(Contribution<View> view) {
        String name = perspective(view);
        MPerspective perspective = stack().getChildren().stream()
                .filter(each -> name.equals(each.getLabel()))
                .findFirst()
                .orElseGet(() -> {
                    MPerspective made = models.createModelElement(MPerspective.class);
                    made.setElementId("perspective." + name);
                    made.setLabel(name);
                    stack().getChildren().add(made);
                    return made;
                });
        return models.findElements(perspective, null, MPartStack.class).stream()
                .findFirst()
                .orElseGet(() -> {
                    MPartStack made = models.createModelElement(MPartStack.class);
                    perspective.getChildren().add(made);
                    return made;
                });
    }

    void show(String id) {
        find(id).ifPresent(part -> {
            EPartService service = window.getContext().get(EPartService.class);
            service.switchPerspective(models.getPerspectiveFor(part));
            service.activate(part);
        });
    }

    /** Puts every view back among the tabs that it came from. The stacks that this empties go by themselves. */
    void reset() {
        for (Contribution<View> view : views()) {
            find(view.id()).ifPresent(part -> {
                MPartStack home = home(view);
                home.setToBeRendered(true);
                if (home.getChildren().contains(part)) {
                    ECollections.move(home.getChildren(), home.getChildren().size() - 1, part);
                } else {
                    home.getChildren().add(part);
                }
            });
        }
        show(views().get(0).id());
    }
}
