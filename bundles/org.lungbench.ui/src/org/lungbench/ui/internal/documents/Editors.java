package org.lungbench.ui.internal.documents;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.eclipse.e4.core.services.events.IEventBroker;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.e4.ui.workbench.IPresentationEngine;
import org.eclipse.e4.ui.workbench.UIEvents;
import org.eclipse.e4.ui.workbench.modeling.EPartService;
import org.eclipse.e4.ui.workbench.modeling.ISaveHandler;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.swt.widgets.Control;
import org.lungbench.ui.Selection;
import org.lungbench.ui.Value;
import org.lungbench.ui.View;
import org.lungbench.ui.documents.Document;
import org.lungbench.ui.documents.EditorSite;
import org.lungbench.ui.internal.MainWorkbench;
import org.lungbench.ui.internal.layout.EditorArea;
import org.lungbench.ui.internal.layout.ViewPart;
import org.lungbench.ui.widgets.Typing;

/** Opens and closes editors, and knows which is active. A view that becomes active leaves that as it is. */
public final class Editors {
    private static final String FILE = "lungbench.file";
    private static final String ACTIVE = "lungbench.active";

    private final MainWorkbench workbench;
    private final EditorArea area;
    private final Map<MPart, Site> open = new LinkedHashMap<>();
    private final Map<MPart, String> failures = new WeakHashMap<>();
    private final Value<List<EditorSite>> sites = new Value<>(List.of());
    private final Value<Optional<EditorSite>> active = new Value<>(Optional.empty());
    private Optional<MPart> activePart = Optional.empty();

    public Editors(MainWorkbench workbench, EditorArea area) {
        this.workbench = workbench;
        this.area = area;
    }

    /** Connects the editors of the last run to their documents, and begins to follow the tabs. */
    public void start(IEventBroker events) {
        Runnable follow = Typing.coalesced(workbench.shell(), 0, this::followTabs);
        events.subscribe(UIEvents.UILifeCycle.ACTIVATE, event -> {
            if (event.getProperty(UIEvents.EventTags.ELEMENT) instanceof MPart part && open.containsKey(part)) {
                activate(Optional.of(part));
                resumeDocument();
            }
        });
        events.subscribe(UIEvents.ElementContainer.TOPIC_ALL, event -> follow.run());
        workbench.selection().onChange(workbench.shell(), this::takeUpRow);
        area.window().getContext().set(ISaveHandler.class, new CloseHandler());
        activePart = partOf(Path.of(area.window().getPersistedState().getOrDefault(ACTIVE, "")));
        for (MPart part : area.editors()) {
            workbench.documents().find(fileOf(part), found -> connect(part, found), cause -> {
                failures.put(part, cause);
                sites.announce();
            });
        }
        Runnable tidy = Typing.coalesced(workbench.shell(), 0, this::closeOrphans);
        workbench.documents().current().onChange(workbench.shell(), tidy);
        if (area.isEmpty()) {
            String perspective = workbench.perspectives().current().get();
            View.POINT.usable().stream()
                    .filter(view -> view.attribute("welcome").equals("true"))
                    .forEach(view -> workbench.showView(view.id()));
            workbench.perspectives().show(perspective);
        }
    }

    static Path fileOf(MPart part) {
        return Path.of(part.getPersistedState().getOrDefault(FILE, ""));
    }

    public Value<List<EditorSite>> sites() {
        return sites;
    }

    public Value<Optional<EditorSite>> active() {
        return active;
    }

    /** Returns the control of the active editor. */
    public Optional<Control> activeControl() {
        return activePart.map(part -> (Control) part.getWidget());
    }

    Optional<Site> siteOf(MPart part) {
        return Optional.ofNullable(open.get(part));
    }

    Optional<String> failureOf(MPart part) {
        return Optional.ofNullable(failures.get(part));
    }

    /** Takes the state that the editor starts with, if it is a new one. */
    public void open(Path given, EditorSite.Placement placement, Map<String, String> state, Consumer<EditorSite> then) {
        Path file = given.toAbsolutePath().normalize();
        Typing.commit(workbench.shell().getDisplay());
        Consumer<String> failed = cause -> workbench.showError("The file cannot be opened", cause);
        workbench
                .documents()
                .find(file, found -> siteOf(show(file, found, placement, state)).ifPresent(then), failed);
    }

    private MPart show(
            Path file, OpenDocuments.Found found, EditorSite.Placement placement, Map<String, String> state) {
        // A study is also opened by its file, and has one editor all the same.
        Path shown = found.document().holds(file) ? file : found.document().path();
        boolean beside = placement == EditorSite.Placement.BESIDE;
        workbench.perspectives().showEditors(beside ? "" : found.type().attribute("perspective"));
        Optional<MPart> before = activePart;
        partOf(shown).filter(failures::containsKey).ifPresent(this::close);
        MPart part = partOf(shown).orElseGet(() -> part(shown, state));
        if (part.getParent() == null || beside) {
            area.add(part, before, beside);
        }
        connect(part, found);
        area.parts().activate(part);
        activate(Optional.of(part));
        if (placement == EditorSite.Placement.INSTEAD) {
            before.filter(last -> last != part && endangered(last).isEmpty()).ifPresent(this::close);
        }
        if (Files.exists(shown)) {
            workbench.preferences().used(shown);
        }
        return part;
    }

    private Optional<MPart> partOf(Path file) {
        return area.editors().stream().filter(part -> fileOf(part).equals(file)).findFirst();
    }

    private MPart part(Path file, Map<String, String> state) {
        MPart part = area.models().createModelElement(MPart.class);
        part.setElementId("org.lungbench.ui.editor");
        part.setContributionURI(ViewPart.uri(EditorPart.class));
        part.setCloseable(true);
        part.getTags().addAll(List.of(EditorArea.TAG, EPartService.REMOVE_ON_HIDE_TAG, IPresentationEngine.NO_DETACH));
        part.getPersistedState().putAll(state);
        part.getPersistedState().put(FILE, file.toString());
        return part;
    }

    private void connect(MPart part, OpenDocuments.Found found) {
        if (!open.containsKey(part) && part.getParent() != null) {
            Site site = new Site(workbench, part, found);
            site.selection().onChange(site.owner(), this::share);
            open.put(part, site);
            followTabs();
        }
    }

    /** Forgets the editors whose tab is gone, and keeps the active one among those in sight. */
    private void followTabs() {
        List<MPart> present = area.editors();
        List<Site> closed = open.values().stream()
                .filter(site -> !present.contains(site.part()))
                .toList();
        closed.forEach(site -> open.remove(site.part()));
        Predicate<MPart> inSight =
                part -> present.contains(part) && part.getParent().getSelectedElement() == part;
        activate(activePart
                .filter(inSight)
                .or(() -> present.stream().filter(inSight).findFirst()));
        sites.set(present.stream()
                .<EditorSite>flatMap(part -> siteOf(part).stream())
                .toList());
        for (Site site : closed) {
            site.owner().dispose();
            if (!Files.exists(site.document().path()) && !site.document().isDirty()) {
                workbench.documents().remove(site.document().path());
            }
        }
    }

    /** Closes the editors of files that their document has given up, as when a recording is taken out of a study. */
    private void closeOrphans() {
        workbench.documents().dropAbsorbed();
        List.copyOf(open.values()).stream()
                .filter(site -> !site.document().holds(site.file()))
                .forEach(site -> area.parts().hidePart(site.part(), true));
    }

    private void activate(Optional<MPart> part) {
        activePart = part;
        part.ifPresent(each ->
                area.window().getPersistedState().put(ACTIVE, fileOf(each).toString()));
        Optional<EditorSite> site = part.flatMap(this::siteOf);
        if (!site.equals(active.get())) {
            Typing.commit(workbench.shell().getDisplay());
            active.set(site);
            resumeDocument();
        }
        share();
    }

    /** Lets Save and Undo act on the active editor's document, after an edit to another one. */
    void resumeDocument() {
        workbench.documents().current().set(active.get().map(EditorSite::document));
    }

    /** Hands the row that a view has selected to its editor, whose own selection then counts. */
    private void takeUpRow() {
        Selection wanted = workbench.selection().get();
        wanted.source(Selection.RowSource.class).ifPresent(source -> {
            wanted.row().ifPresent(source::select);
            share();
        });
    }

    private void share() {
        Optional<Site> site = activePart.flatMap(this::siteOf);
        workbench.selection().set(site.isPresent() ? site.get().selection().get() : Selection.NONE);
    }

    /** Returns the document whose unsaved changes would go with a part, since no other editor shows it. */
    private Optional<Document<?>> endangered(MPart part) {
        return siteOf(part)
                .<Document<?>>map(Site::document)
                .filter(document -> document.isDirty()
                        && open.values().stream()
                                .noneMatch(other -> other.part() != part
                                        && other.part().getParent() != null
                                        && other.document() == document));
    }

    private boolean mayClose(MPart part) {
        return workbench
                .documents()
                .saving()
                .confirmDrop(endangered(part).stream().toList());
    }

    boolean close(MPart part) {
        Typing.commit(workbench.shell().getDisplay());
        if (!mayClose(part)) {
            return false;
        }
        if (part.getParent() != null) {
            area.parts().hidePart(part, true);
        }
        followTabs();
        return true;
    }

    /** Closes the tab in front, whether it is an editor or a view that stands among them. */
    public void closeFront() {
        MPart front = area.parts().getActivePart();
        Optional.ofNullable(front)
                .filter(part -> part.getTags().contains(EPartService.REMOVE_ON_HIDE_TAG))
                .or(() -> activePart)
                .ifPresent(this::close);
    }

    /** The tabs ask this before they close an editor that has unsaved changes. */
    @NonNullByDefault({})
    private final class CloseHandler implements ISaveHandler {
        @Override
        public boolean save(MPart part, boolean confirm) {
            return part == null || mayClose(part);
        }

        @Override
        public boolean saveParts(Collection<MPart> parts, boolean confirm) {
            return parts.stream().allMatch(part -> save(part, confirm));
        }

        @Override
        public Save promptToSave(MPart part) {
            return Save.YES;
        }

        @Override
        public Save[] promptToSave(Collection<MPart> parts) {
            return parts.stream().map(this::promptToSave).toArray(Save[]::new);
        }
    }
}
