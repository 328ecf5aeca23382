package org.lungbench.ui.internal;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.eventually;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.result.Figure;
import org.lungbench.plots.PlotView;
import org.lungbench.testing.Checkout;
import org.lungbench.ui.internal.desk.Desk;
import org.lungbench.ui.internal.desk.Prompts;

/** Drives the real window from the test's thread, by what a user reads on it. One window serves every test. */
final class Pilot implements Prompts {
    private static final CompletableFuture<Pilot> STARTED = new CompletableFuture<>();
    private static final AtomicBoolean STARTING = new AtomicBoolean();

    private final CompletableFuture<Desk> desk = new CompletableFuture<>();
    private final Queue<Path> answers = new ConcurrentLinkedQueue<>();

    private Pilot() {}

    static Pilot get() throws Exception {
        Checkout.needs(System.getenv("DISPLAY") != null, "a display");
        if (!STARTING.getAndSet(true)) {
            Path folder = Files.createTempDirectory("workbench");
            Pilot pilot = new Pilot();
            Thread thread = new Thread(
                    () -> {
                        try {
                            Launcher.run(folder, pilot, shown -> {
                                pilot.desk.complete(shown);
                                STARTED.complete(pilot);
                            });
                        } catch (LungbenchException e) {
                            STARTED.completeExceptionally(e);
                        }
                    },
                    "workbench");
            thread.setDaemon(true);
            thread.start();
        }
        Checkout.needs(
                STARTED.handle((pilot, failure) -> failure == null
                                || !String.valueOf(failure.getMessage()).startsWith("no window"))
                        .get(2, TimeUnit.MINUTES),
                "GTK 3");
        return STARTED.get();
    }

    Desk desk() {
        return desk.join();
    }

    @Override
    public Optional<Path> open(Shell shell, String title) {
        return Optional.of(answers.remove());
    }

    @Override
    public Optional<Path> folder(Shell shell, String title) {
        return open(shell, title);
    }

    @Override
    public Optional<Path> save(Shell shell, String title, String name, List<String> extensions) {
        return open(shell, title);
    }

    /** Gives the answer to the next file dialog. */
    Pilot answering(Path file) {
        answers.add(file);
        return this;
    }

    <T> T ask(Supplier<T> question) {
        return Display.getDefault().syncCall(question::get);
    }

    /** Does something, and waits for the jobs and the painting that follow. */
    void act(Runnable action) throws Exception {
        Display.getDefault().syncExec(action);
        for (int quiet = 0; quiet < 3; quiet++) {
            eventually(
                    "the jobs to end",
                    () -> ask(() -> desk().jobs().running().get().isEmpty()));
        }
    }

    Shell window() {
        return Stream.of(Display.getDefault().getShells())
                .filter(shell -> shell.getMenuBar() != null)
                .findFirst()
                .orElseThrow();
    }

    /** Returns the dialog if one is open, and else the window. */
    Shell front() {
        return Stream.of(window().getShells())
                .filter(Shell::isVisible)
                .findFirst()
                .orElse(window());
    }

    static Stream<Control> within(Control control) {
        return Stream.concat(
                Stream.of(control),
                control instanceof Composite composite
                        ? Stream.of(composite.getChildren()).flatMap(Pilot::within)
                        : Stream.empty());
    }

    <T> List<T> all(Class<T> type) {
        return ask(() -> within(front())
                .filter(Control::isVisible)
                .filter(type::isInstance)
                .map(type::cast)
                .toList());
    }

    <T> T find(Class<T> type, Predicate<T> test) {
        return ask(() -> all(type).stream()
                .filter(test)
                .findFirst()
                .orElseThrow(() -> new AssertionError("no such " + type.getSimpleName() + " beside: " + text())));
    }

    /** Returns all the labels in sight. */
    String text() {
        return ask(() -> all(Label.class).stream().map(Label::getText).collect(Collectors.joining(" | ")));
    }

    void menu(String... path) throws Exception {
        act(() -> {
            Menu menu = window().getMenuBar();
            for (String label : path) {
                MenuItem item = Stream.of(menu.getItems())
                        .filter(each -> each.getText().replace("&", "").startsWith(label))
                        .findFirst()
                        .orElseThrow(() -> new AssertionError("no item " + label));
                assertTrue(item.isEnabled(), label + " is disabled");
                if (item.getMenu() == null) {
                    item.notifyListeners(SWT.Selection, new Event());
                } else {
                    menu = item.getMenu();
                    menu.notifyListeners(SWT.Show, new Event());
                }
            }
        });
    }

    void openFile(Path file) throws Exception {
        answering(file).menu("File", "Open…");
    }

    void press(String label) throws Exception {
        act(() -> find(Button.class, button -> button.getText().equals(label) && button.isEnabled())
                .notifyListeners(SWT.Selection, new Event()));
    }

    void choose(String tip, String item) throws Exception {
        act(() -> {
            Combo combo = find(
                    Combo.class, each -> String.valueOf(each.getToolTipText()).startsWith(tip));
            assertTrue(combo.indexOf(item) >= 0, item);
            combo.select(combo.indexOf(item));
            combo.notifyListeners(SWT.Selection, new Event());
        });
    }

    void tab(String title) throws Exception {
        act(() -> all(CTabFolder.class)
                .forEach(folder -> Stream.of(folder.getItems())
                        .filter(item -> item.getText().equals(title))
                        .forEach(folder::setSelection)));
    }

    /** Returns the field that follows a label. */
    Text field(String label) {
        return find(Text.class, text -> {
            List<Control> siblings = List.of(text.getParent().getChildren());
            return siblings.indexOf(text) > 0
                    && siblings.get(siblings.indexOf(text) - 1) instanceof Label before
                    && before.getText().equals(label);
        });
    }

    void type(String label, String value) throws Exception {
        act(() -> {
            Text text = field(label);
            text.setText(value);
            text.notifyListeners(SWT.DefaultSelection, new Event());
        });
    }

    Table results() {
        return find(Table.class, Table::getHeaderVisible);
    }

    void click(int row, int detail) throws Exception {
        act(() -> {
            Event event = new Event();
            event.item = results().getItem(row);
            event.detail = detail;
            results().select(row);
            results().notifyListeners(SWT.Selection, event);
        });
    }

    void mouse(Control control, int type, int x, int y) throws Exception {
        act(() -> {
            Event event = new Event();
            event.x = x;
            event.y = y;
            event.button = 1;
            event.count = 1;
            control.notifyListeners(type, event);
        });
    }

    String command() {
        return ask(() -> find(
                        Text.class,
                        text -> String.valueOf(text.getToolTipText()).startsWith("The command line"))
                .getText());
    }

    Figure figure(String title) {
        return ask(() -> find(
                        PlotView.class,
                        view -> view.plot()
                                .filter(plot -> plot.figure().title().startsWith(title))
                                .isPresent())
                .plot()
                .orElseThrow()
                .figure());
    }
}
