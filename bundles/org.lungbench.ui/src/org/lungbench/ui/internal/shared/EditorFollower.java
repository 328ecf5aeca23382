package org.lungbench.ui.internal.shared;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.eclipse.swt.widgets.Composite;
import org.lungbench.ui.Value;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.documents.EditorSite;
import org.lungbench.ui.widgets.Widgets;

/** Fills a view for the editor that was active last among those with a kind of document. */
public final class EditorFollower {
    private EditorFollower() {}

    /**
     * Makes the view's widgets anew whenever another document takes that place.
     *
     * @param absent what the view says while no such editor is open
     * @param fill gets an empty column with a grid layout
     */
    public static void follow(
            Composite parent,
            Workbench workbench,
            Class<?> kind,
            String absent,
            BiConsumer<Composite, EditorSite> fill) {
        Value<Optional<EditorSite>> followed = new Value<>(Optional.empty());
        Runnable choose = () -> {
            List<EditorSite> open = workbench.editors().get().stream()
                    .filter(site -> kind.isInstance(site.document()))
                    .toList();
            Optional<EditorSite> last = followed.get().filter(open::contains);
            followed.set(open.stream()
                    .filter(site -> workbench.selection().get().file().equals(Optional.of(site.file()))
                            && last.filter(each -> each.document() == site.document())
                                    .isEmpty())
                    .findFirst()
                    .or(() -> last)
                    .or(() -> open.stream().findFirst()));
        };
        workbench.selection().onChange(parent, choose);
        workbench.editors().watch(parent, choose);
        followed.watch(parent, () -> {
            Widgets.empty(parent);
            Composite column = Widgets.column(parent, 4);
            followed.get().ifPresentOrElse(site -> fill.accept(column, site), () -> Widgets.hint(column, absent));
            parent.layout();
        });
    }
}
