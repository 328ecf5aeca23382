package org.lungbench.ui.internal.documents;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.Widget;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.ui.Value;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.documents.Document;
import org.lungbench.ui.documents.EditorSite;
import org.lungbench.ui.documents.EditorType;
import org.lungbench.ui.documents.NavigatorItem;
import org.lungbench.ui.internal.Contributions;
import org.lungbench.ui.internal.MainWorkbench;
import org.lungbench.ui.internal.shared.Wording;
import org.lungbench.ui.widgets.Typing;

/** The documents that are in the navigator. Opening a file puts its document there, and only the user takes it out. */
public final class OpenDocuments {
    /** The key under which the layout lists them, each on a line with its category, a tab and its path. */
    private static final String KEY = "lungbench.navigator";

    /** A document with a widget that owns its listeners, and the size and time of its file when that was last read. */
    private static final class Open {
        private final Document<?> document;
        private final Widget owner;
        private String stamp;
        private String inputs;

        Open(Document<?> document, Widget owner) {
            this.document = document;
            this.owner = owner;
            stamp = stamp(List.of(document.storage()));
            inputs = stamp(document.inputs());
        }
    }

    /** A file's editor and document. */
    record Found(Contribution<EditorType> type, Document<?> document) {}

    private final MainWorkbench workbench;
    private final Map<String, String> stored;
    private final Saving saving;
    private final Recovery recovery;
    private final Map<Path, String> categories = new LinkedHashMap<>();
    private final Map<Path, String> failures = new HashMap<>();
    private final Map<Path, Open> open = new LinkedHashMap<>();
    private final Value<Optional<Document<?>>> current = new Value<>(Optional.empty());

    public OpenDocuments(MainWorkbench workbench, Map<String, String> stored) {
        this.workbench = workbench;
        this.stored = stored;
        saving = new Saving(workbench);
        recovery = new Recovery(workbench);
        stored.getOrDefault(KEY, "")
                .lines()
                .map(line -> line.split("\t", 2))
                .filter(parts -> parts.length == 2)
                .forEach(parts -> categories.put(Path.of(parts[1]), parts[0]));
    }

    /** Reads those of the last run, and takes up their unsaved changes if it did not end properly. */
    public void start() {
        List.copyOf(categories.keySet()).forEach(this::load);
        recovery.start();
    }

    /** Ends the run properly, so that nothing is recovered. */
    public void stop() {
        recovery.stop();
    }

    public Saving saving() {
        return saving;
    }

    /** Returns the document that Save and Undo act on. It announces every change to any document, too. */
    public Value<Optional<Document<?>>> current() {
        return current;
    }

    public List<Document<?>> all() {
        return open.values().stream().<Document<?>>map(each -> each.document).toList();
    }

    /** Returns the heading of each path in the navigator. */
    public Map<Path, String> categories() {
        return Collections.unmodifiableMap(categories);
    }

    /** Returns the tree of a path in the navigator, whether or not it could be read. */
    public NavigatorItem item(Path path) {
        return document(path)
                .map(Document::item)
                .orElseGet(() -> NavigatorItem.of(
                        String.valueOf(path.getFileName()), "file", "", failures.getOrDefault(path, ""), path));
    }

    public Optional<Document<?>> document(Path path) {
        return Optional.ofNullable(open.get(path)).map(each -> each.document);
    }

    public void keep(Path path, String category) {
        categories.put(path, category);
        changed();
        load(path);
        reloadChanged();
    }

    private void load(Path path) {
        find(path, found -> {}, cause -> {
            failures.put(path, Wording.sentence(cause));
            changed();
        });
    }

    private void changed() {
        stored.put(
                KEY,
                categories.entrySet().stream()
                        .map(each -> each.getValue() + "\t" + each.getKey())
                        .collect(Collectors.joining("\n")));
        current.announce();
    }

    /** Finds the editor of a file and the document that holds its edits, and reads that document unless it is open. */
    void find(Path file, Consumer<Found> done, Consumer<String> failed) {
        Optional<Document<?>> known = holding(file);
        Workbench.Work<Found> work = progress -> {
            Contribution<EditorType> type = typeOf(file);
            Optional<Document<?>> holder = known.isPresent() ? known : holderOf(file);
            return new Found(type, holder.isPresent() ? holder.get() : type.<Document<?>>ask(each -> each.read(file)));
        };
        Consumer<Found> read = found -> done.accept(new Found(found.type(), register(file, found.document())));
        workbench.task(workbench.shell()).start("Opening " + file.getFileName(), work, read, failed);
    }

    private Optional<Document<?>> holding(Path file) {
        return all().stream()
                .filter(document -> document.holds(file))
                .max(Comparator.comparing(document -> !document.path().equals(file)));
    }

    private static Contribution<EditorType> typeOf(Path file) throws LungbenchException {
        for (Contribution<EditorType> type : Contributions.inOrder(EditorType.POINT).stream()
                .sorted(Comparator.comparing(each -> each.attribute("fallback").equals("true")))
                .toList()) {
            if (type.<Boolean>ask(each -> each.handles(file))) {
                return type;
            }
        }
        throw new InputException(file, Files.exists(file) ? "no editor opens such a file" : "no such file or folder");
    }

    private static Optional<Document<?>> holderOf(Path file) throws LungbenchException {
        for (Contribution<EditorType> type : Contributions.inOrder(EditorType.POINT)) {
            Optional<Document<?>> holder = type.ask(each -> each.holderOf(file));
            if (holder.isPresent()) {
                return holder;
            }
        }
        return Optional.empty();
    }

    /** Another request may have read the same document meanwhile, and then that one counts. */
    private Document<?> register(Path file, Document<?> read) {
        Optional<Document<?>> known = holding(file).or(() -> document(read.path()));
        Document<?> document = known.orElse(read);
        if (known.isEmpty()) {
            Widget owner = new Menu(workbench.shell());
            open.put(read.path(), new Open(read, owner));
            read.connect(workbench, owner);
            watch(read, owner);
        }
        if (!document.path().equals(file)) {
            categories.remove(file);
        }
        failures.remove(document.path());
        categories.computeIfAbsent(document.path(), OpenDocuments::category);
        changed();
        return document;
    }

    private void watch(Document<?> document, Widget owner) {
        Value<Object> state = new Value<>(Optional.of(document.state()));
        state.onChange(owner, () -> {
            if (document.canUndo() || document.canRedo()) {
                current.set(Optional.of(document));
            }
        });
        Runnable protect = Typing.coalesced(owner, Recovery.DELAY_MILLIS, () -> recovery.note(document));
        document.onChange(owner, () -> {
            state.set(Optional.of(document.state()));
            protect.run();
            current.announce();
        });
    }

    private static String category(Path path) {
        try {
            Contribution<EditorType> type = typeOf(path);
            return type.attribute("category").isEmpty() ? type.name() : type.attribute("category");
        } catch (LungbenchException e) {
            return "Other";
        }
    }

    /** Takes a path out of the navigator and closes its editors, unless the user keeps its unsaved changes. */
    public boolean remove(Path path) {
        if (!saving.confirmDrop(document(path).stream().toList())) {
            return false;
        }
        Optional.ofNullable(open.remove(path)).ifPresent(each -> {
            List.copyOf(workbench.editors().get()).stream()
                    .filter(site -> site.document() == each.document)
                    .forEach(EditorSite::close);
            recovery.note(each.document);
            each.owner.dispose();
            current.set(current.get().filter(document -> document != each.document));
        });
        categories.remove(path);
        changed();
        return true;
    }

    /** Drops the documents of files that another document has taken over, as a study does with its recordings. */
    public void dropAbsorbed() {
        all().stream()
                .filter(document -> !document.isDirty()
                        && holding(document.path())
                                .filter(holder -> holder != document)
                                .isPresent())
                .forEach(document -> remove(document.path()));
    }

    private static String stamp(List<Path> files) {
        return files.stream()
                .map(Path::toFile)
                .map(file -> file.length() + " " + file.lastModified())
                .collect(Collectors.joining(" "));
    }

    /** Reads each document again if another program has changed its file or its inputs. */
    public void reloadChanged() {
        for (Open each : List.copyOf(open.values())) {
            String now = stamp(each.document.inputs());
            if (!now.equals(each.inputs) || !each.stamp.equals(stamp(List.of(each.document.storage())))) {
                reload(each.document, each);
            }
            if (!now.equals(each.inputs)) {
                each.inputs = now;
                each.document.rereadInputs();
            }
        }
        List<Path> paths = List.copyOf(open.keySet());
        // Another program may have made a study of files that are open by themselves.
        Workbench.Work<List<Document<?>>> search = progress -> {
            List<Document<?>> holders = new ArrayList<>();
            for (Path path : paths) {
                holderOf(path).ifPresent(holders::add);
            }
            return holders;
        };
        Consumer<List<Document<?>>> found = holders -> holders.forEach(holder -> register(holder.path(), holder));
        workbench.task(workbench.shell()).start("Looking for changes", search, found, cause -> {});
    }

    private <T> void reload(Document<T> document, Open entry) {
        String before = stamp(List.of(document.storage()));
        Workbench.Task task = workbench.task(entry.owner);
        task.start(
                "Reading " + document.title(document.path()),
                progress -> document.read(),
                state -> {
                    if (before.equals(stamp(List.of(document.storage())))) {
                        entry.stamp = before;
                        takeUp(document, state);
                    }
                },
                cause -> workbench.inform(Wording.sentence(cause)));
    }

    /** A conflict waits for Save, so that no question interrupts the work. */
    private <T> void takeUp(Document<T> document, T stored) {
        try {
            if (document.differsFromSaved(stored)) {
                workbench.inform(document.title(document.path()) + " has changed on the disk, and "
                        + (document.merge(stored, conflicts -> Optional.empty())
                                ? "was read again."
                                : "conflicts with your changes. Save shows how."));
            }
        } catch (LungbenchException e) {
            workbench.inform(Wording.of(e));
        }
    }
}
