package org.lungbench.ui.internal;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.eventually;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ILogListener;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Platform;
import org.eclipse.swt.SWT;
import org.eclipse.swt.SWTException;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.Tree;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.result.Figure;
import org.lungbench.plots.Plot;
import org.lungbench.testing.Checkout;
import org.lungbench.ui.FileDialogs;
import org.lungbench.ui.documents.Document;
import org.osgi.framework.Bundle;

/**
 * Runs the workbench, and works it with real events of the pointer and the keyboard, by what a user reads on it. Only
 * the system's file dialogs are answered from within. Any error in the log fails the test.
 */
final class Pilot implements FileDialogs, AutoCloseable {
    /** GTK must be used from one thread throughout. */
    private static final ExecutorService UI_THREAD = Executors.newSingleThreadExecutor(body -> {
        Thread thread = new Thread(body, "workbench");
        thread.setDaemon(true);
        return thread;
    });

    /** An event has reached the window after this time. */
    private static final int DELIVERY_MILLIS = 60;

    private final Queue<Path> answers = new ConcurrentLinkedQueue<>();
    private final List<IStatus> errors = new CopyOnWriteArrayList<>();
    private final ILogListener listener = (status, bundle) -> {
        if (status.matches(IStatus.ERROR)) {
            errors.add(status);
        }
    };
    private final Future<?> run;
    private final MainWorkbench workbench;
    private final Display display;
    private Function<List<String>, Optional<Path>> otherwise = extensions -> Optional.empty();

    /** Starts it with the preferences and the layout that a folder holds. */
    Pilot(Path folder) throws Exception {
        Desktop.prepare();
        // This bundle keeps the first display that it has met, and would send no event to the next one.
        Bundle events = Platform.getBundle("org.eclipse.e4.core.di.extensions.supplier");
        events.stop(Bundle.STOP_TRANSIENT);
        events.start(Bundle.START_TRANSIENT);
        Platform.addLogListener(listener);
        CompletableFuture<MainWorkbench> shown = new CompletableFuture<>();
        run = UI_THREAD.submit(() -> {
            try {
                Launcher.run(folder, this, shown::complete);
            } catch (LungbenchException e) {
                shown.completeExceptionally(e);
            }
        });
        Checkout.needs(
                shown.handle((started, failure) -> failure == null
                                || !String.valueOf(failure.getMessage()).startsWith("no window"))
                        .get(2, TimeUnit.MINUTES),
                "GTK 3");
        workbench = shown.get();
        display = Display.getDefault();
        eventually(
                "the focus",
                () -> ask(() -> {
                    workbench.shell().forceActive();
                    return display.getActiveShell() != null;
                }));
        settle();
    }

    MainWorkbench workbench() {
        return workbench;
    }

    @Override
    public Optional<Path> open(Shell shell, String title) {
        return save(shell, title, "", List.of());
    }

    @Override
    public Optional<Path> folder(Shell shell, String title) {
        return save(shell, title, "", List.of(""));
    }

    @Override
    public Optional<Path> save(Shell shell, String title, String name, List<String> extensions) {
        return Optional.ofNullable(answers.poll()).or(() -> otherwise.apply(extensions));
    }

    /** Gives the answer to the next file dialog. */
    Pilot answering(Path file) {
        answers.add(file);
        return this;
    }

    /** Answers all other file dialogs, given no extension for a file to open and an empty one for a folder. */
    void answerOthers(Function<List<String>, Optional<Path>> answer) {
        otherwise = answer;
    }

    <T> T ask(Supplier<T> question) {
        return display.syncCall(question::get);
    }

    <T> T look(Function<Screen, T> question) {
        return ask(() -> question.apply(new Screen(workbench.shell())));
    }

    /** Waits until something is in sight, and returns it. */
    <T> T find(String what, Function<Screen, Optional<T>> question) throws Exception {
        AtomicReference<Optional<T>> found = new AtomicReference<>(Optional.empty());
        try {
            eventually(what, () -> {
                found.set(look(question));
                return found.get().isPresent();
            });
        } catch (AssertionError e) {
            throw new AssertionError("no " + what + " beside: " + look(Screen::text), e);
        }
        return found.get().orElseThrow();
    }

    /** Waits until some texts are in sight. */
    void sees(String... texts) throws Exception {
        for (String text : texts) {
            find("'" + text + "'", screen -> Optional.of(screen.text()).filter(all -> all.contains(text)));
        }
    }

    /** Waits for the events that were sent, and for the work that they start. */
    void settle() throws Exception {
        for (int quiet = 0; quiet < 2 && !run.isDone(); quiet++) {
            Thread.sleep(DELIVERY_MILLIS);
            eventually("the work to end", this::isIdle);
        }
    }

    private boolean isIdle() {
        try {
            return run.isDone()
                    || Boolean.TRUE.equals(
                            ask(() -> workbench.jobs().running().get().isEmpty()));
        } catch (SWTException e) {
            // The window has just been closed.
            return true;
        }
    }

    void act(Runnable action) throws Exception {
        display.asyncExec(action);
        settle();
    }

    void click(Point at, int button, int times) throws Exception {
        Desktop.send("mousemove", at.x, at.y, "sleep", 0.03, "click", "--repeat", times, "--delay", 40, button);
        settle();
    }

    /** A dialog that has just opened may still be on its way to its place, so a point counts once it stays. */
    private Point still(String what, Function<Screen, Optional<Point>> where) throws Exception {
        for (Point last = find(what, where); ; ) {
            Thread.sleep(DELIVERY_MILLIS);
            Point now = find(what, where);
            if (now.equals(last)) {
                return now;
            }
            last = now;
        }
    }

    /** Clicks on each of some buttons, links, tools, tabs or lines in turn. */
    void click(String... texts) throws Exception {
        for (String text : texts) {
            click(still(text, screen -> screen.locate(text)), 1, 1);
        }
    }

    void doubleClick(String text) throws Exception {
        click(still(text, screen -> screen.locate(text)), 1, 2);
    }

    void clickRow(String text, boolean box) throws Exception {
        click(still(text, screen -> screen.locateRow(text, box)), 1, 1);
    }

    void drag(Point from, Point to) throws Exception {
        Desktop.send(
                "mousemove",
                from.x,
                from.y,
                "sleep",
                0.05,
                "mousedown",
                1,
                "sleep",
                0.05,
                "mousemove",
                (from.x + to.x) / 2,
                (from.y + to.y) / 2,
                "sleep",
                0.05,
                "mousemove",
                to.x,
                to.y,
                "sleep",
                0.05,
                "mouseup",
                1);
        settle();
    }

    /**
     * SWT does not tell where the items of a menu lie, so the pointer moves along it until the right one is reached.
     */
    private Point moveUntil(Point from, int across, int down, BooleanSupplier reached) throws Exception {
        Point at = from;
        for (int steps = 0; !ask(reached::getAsBoolean); steps++) {
            assertTrue(steps < 60, "the pointer has reached the item");
            at = new Point(at.x + across, at.y + down);
            Desktop.send("mousemove", at.x, at.y, "sleep", 0.03);
        }
        return at;
    }

    private void pick(Menu menu, String label, Point from) throws Exception {
        AtomicBoolean armed = new AtomicBoolean();
        find(
                label,
                screen -> Stream.of(menu.getItems())
                        .filter(item -> menu.isVisible()
                                && item.getText().replace("&", "").startsWith(label))
                        .findFirst()
                        .map(item -> {
                            item.addListener(SWT.Arm, event -> armed.set(true));
                            return item;
                        }));
        click(moveUntil(from, 0, 11, armed::get), 1, 1);
    }

    void menu(String title, String label) throws Exception {
        Menu menu = ask(() -> Stream.of(workbench.shell().getMenuBar().getItems())
                .filter(item -> item.getText().replace("&", "").equals(title))
                .findFirst()
                .orElseThrow()
                .getMenu());
        Point first = ask(() -> workbench.shell().toDisplay(15, -12));
        click(first, 1, 1);
        pick(menu, label, moveUntil(first, 15, 0, menu::isVisible));
    }

    void contextMenu(String line, String label) throws Exception {
        Point at = still(line, screen -> screen.locate(line));
        click(at, 3, 1);
        pick(
                find("the menu", screen -> screen.all(Tree.class).findFirst().map(Tree::getMenu)),
                label,
                new Point(at.x + 30, at.y));
    }

    void key(String keys) throws Exception {
        Desktop.send("key", keys);
        settle();
    }

    /** Replaces the text of the field whose tool tip begins with some words. */
    void type(String tip, String text) throws Exception {
        click(still(tip, screen -> screen.withTip(Text.class, tip).map(Screen::middle)), 1, 1);
        Desktop.send("key", "ctrl+a", "BackSpace", "type", "--delay", 4, "--", text);
        settle();
    }

    /** Chooses in a drop-down list. GTK does not tell where its items lie, so this event is not a real one. */
    void choose(String tip, String item) throws Exception {
        Combo combo = find(
                tip + ": " + item, screen -> screen.withTip(Combo.class, tip).filter(each -> each.indexOf(item) >= 0));
        act(() -> {
            combo.setText(item);
            combo.notifyListeners(SWT.Selection, new Event());
        });
    }

    void openFile(Path file) throws Exception {
        answering(file).click("Open");
    }

    Figure figure(String title) throws Exception {
        return find(
                title,
                screen -> screen.plots()
                        .map(Plot::figure)
                        .filter(figure -> figure.title().startsWith(title))
                        .findFirst());
    }

    String command() throws Exception {
        return find(
                "the command",
                screen -> screen.withTip(Text.class, "The command line")
                        .map(Text::getText)
                        .filter(text -> !text.isEmpty()));
    }

    void awaitEnd() throws Exception {
        run.get(1, TimeUnit.MINUTES);
    }

    void assertNoErrors() {
        errors.stream().findFirst().ifPresent(error -> {
            throw new AssertionError("logged: " + error.getMessage(), error.getException());
        });
    }

    /** Ends the workbench without saving, whatever is open. */
    @Override
    public void close() throws IOException {
        try {
            eventually("the workbench to end", () -> {
                try {
                    display.asyncExec(this::closeFront);
                } catch (SWTException e) {
                    assertTrue(display.isDisposed());
                }
                Thread.sleep(2 * DELIVERY_MILLIS);
                return run.isDone();
            });
        } catch (Exception e) {
            throw new IOException(e);
        } finally {
            Platform.removeLogListener(listener);
        }
        assertNoErrors();
    }

    private void closeFront() {
        if (workbench.shell() != null
                && !workbench.shell().isDisposed()
                && workbench.shell().isVisible()) {
            workbench.activity().get().ifPresent(activity -> activity.end().run());
            workbench.activity().set(Optional.empty());
            workbench.documents().all().forEach(Document::revert);
            new Screen(workbench.shell()).front().close();
        }
    }
}
