package org.lungbench.ui.internal;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.Tree;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lungbench.plots.Picture;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Product;
import org.lungbench.ui.View;
import org.lungbench.ui.documents.EditorSite;

/** Clicks, types, opens and closes at random for a minute. The property {@code seed} chooses another sequence. */
class RandomUseTest {
    private static final Duration LENGTH = Duration.ofSeconds(Long.getLong("seconds", 60));
    private static final List<String> KEYS = List.of(
            "ctrl+w",
            "ctrl+z",
            "ctrl+shift+z",
            "ctrl+s",
            "ctrl+k",
            "ctrl+r",
            "ctrl+backslash",
            "alt+Down",
            "alt+Right",
            "alt+Left",
            "ctrl+1",
            "ctrl+1",
            "ctrl+2",
            "ctrl+3",
            "space",
            "Delete",
            "Down",
            "5",
            "Return",
            "Escape");

    private final Random random = new Random(Long.getLong("seed", 1));

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    @Test
    void nothingIsLogged(@TempDir Path folder) throws Exception {
        Path cohort = Cohort.in(folder);
        new Product(folder).succeed("lungbench study new cohort --method rint --pattern '{subject}_{condition}'");
        List<Path> files = new ArrayList<>(List.of(
                cohort, cohort.resolve("S01_pre.csv"), cohort.resolve("S02_post.csv"), folder.resolve("absent.csv")));
        for (String sample :
                List.of("rint-session.csv", "test-lung-hold.csv", "spike.csv", "oscillation.csv", "own-circuit.lung")) {
            files.add(Files.copy(Checkout.sample(sample), folder.resolve(sample)));
        }
        int steps = 0;
        try (Pilot pilot = new Pilot(folder.resolve("workbench"))) {
            pilot.answerOthers(extensions -> Optional.of(
                    extensions.isEmpty()
                            ? any(files)
                            : extensions.get(0).isEmpty()
                                    ? cohort
                                    : folder.resolve("out" + random.nextInt(1000) + "." + any(extensions))));
            for (Instant end = Instant.now().plus(LENGTH); Instant.now().isBefore(end); steps++) {
                step(pilot, files);
                Thread.sleep(40);
                pilot.assertNoErrors();
            }
            Desktop.send("key", "Escape");
        }
        assertTrue(steps > 50, steps + " steps");
    }

    private void step(Pilot pilot, List<Path> files) throws Exception {
        int kind = random.nextInt(20);
        boolean dialog = pilot.look(screen -> screen.front() != screen.window());
        if (dialog && kind < 14) {
            click(pilot, screen -> screen.all(Button.class).map(Screen::middle).toList(), 1);
        } else if (kind < 2) {
            Path file = any(files);
            EditorSite.Placement placement = any(List.of(EditorSite.Placement.values()));
            Display.getDefault().asyncExec(() -> pilot.workbench().open(file, placement, site -> {}));
        } else if (kind < 3) {
            String view = any(View.POINT.ids());
            Display.getDefault()
                    .asyncExec(
                            random.nextInt(5) == 0
                                    ? pilot.workbench().perspectives()::reset
                                    : () -> pilot.workbench().showView(view));
        } else if (kind < 6) {
            Desktop.send("key", any(KEYS));
        } else if (kind < 8) {
            Display.getDefault()
                    .asyncExec(() -> chooseAny(new Screen(pilot.workbench().shell())));
        } else if (kind < 10) {
            click(
                    pilot,
                    screen -> screen.tools()
                            .map(item -> Screen.middle(item.getParent(), item.getBounds()))
                            .toList(),
                    1);
        } else if (kind < 12) {
            click(
                    pilot,
                    screen -> screen.tabs()
                            .filter(CTabItem::isShowing)
                            .map(item -> item.getParent()
                                    .toDisplay(
                                            item.getBounds().x + random.nextInt(Math.max(1, item.getBounds().width)),
                                            item.getBounds().y + 10))
                            .toList(),
                    1);
        } else {
            click(
                    pilot,
                    screen -> screen.all(Control.class)
                            .filter(control -> control instanceof Button
                                    || control instanceof Link
                                    || control instanceof Text
                                    || control instanceof Table
                                    || control instanceof Tree
                                    || control instanceof Picture
                                    || control instanceof Canvas && !(control instanceof Shell))
                            .map(control -> anywhereIn(screen, control))
                            .toList(),
                    kind < 18 ? 1 : 2);
        }
    }

    private Point anywhereIn(Screen screen, Control control) {
        Point at = control.toDisplay(
                random.nextInt(Math.max(1, control.getSize().x)),
                random.nextInt(Math.max(1, Math.min(250, control.getSize().y))));
        return screen.front().getClientArea().contains(screen.front().toControl(at))
                ? at
                : Screen.middle(screen.front(), screen.front().getClientArea());
    }

    private void chooseAny(Screen screen) {
        List<Combo> lists = screen.all(Combo.class)
                .filter(combo -> combo.getItemCount() > 0
                        && combo.isEnabled()
                        && !String.valueOf(combo.getToolTipText()).equals("The device"))
                .toList();
        if (!lists.isEmpty()) {
            Combo combo = any(lists);
            combo.select(random.nextInt(combo.getItemCount()));
            combo.notifyListeners(SWT.Selection, new Event());
        }
    }

    private void click(Pilot pilot, Function<Screen, List<Point>> targets, int times) throws Exception {
        List<Point> points = pilot.look(targets);
        if (!points.isEmpty()) {
            Point at = any(points);
            Desktop.send("mousemove", at.x, at.y, "click", "--repeat", times, "--delay", 30, 1);
        }
    }
}
