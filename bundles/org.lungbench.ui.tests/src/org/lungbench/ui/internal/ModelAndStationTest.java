package org.lungbench.ui.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.eventually;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.e4.ui.workbench.modeling.EPartService;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Figure;
import org.lungbench.core.review.ReviewFile;
import org.lungbench.model.LungFile;
import org.lungbench.model.circuit.Element;
import org.lungbench.plots.HeatMap;
import org.lungbench.plots.PlotView;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Product;
import org.lungbench.ui.widgets.Widgets;

/** Edits, simulates, fits and designs with a model, and records at the station. */
class ModelAndStationTest {
    private final Path folder;

    ModelAndStationTest(@TempDir Path folder) {
        this.folder = folder;
    }

    private Pilot start() throws Exception {
        return new Pilot(folder.resolve("workbench"));
    }

    private static Signal simulated(Pilot pilot, int panel) throws Exception {
        return pilot.figure("Simulated").panels().get(panel).series().get(0).y();
    }

    /** Returns where the dots of the nodes lie on the screen, from left to right. */
    private static List<Point> nodes(Pilot pilot) throws Exception {
        Canvas drawing = pilot.find(
                "the drawing",
                screen -> screen.all(Canvas.class)
                        .filter(canvas -> canvas.getParent() instanceof ScrolledComposite)
                        .findFirst());
        return pilot.ask(() -> {
            Image image = new Image(drawing.getDisplay(), drawing.getSize().x, drawing.getSize().y);
            GC gc = new GC(image);
            drawing.print(gc);
            gc.dispose();
            ImageData picture = image.getImageData();
            image.dispose();
            List<Point> dots = new ArrayList<>();
            for (int x = 2; x < picture.width - 2; x++) {
                for (int y = 2; y < picture.height - 2; y++) {
                    Point at = new Point(x, y);
                    if (IntStream.range(0, 16)
                                    .allMatch(k -> picture.palette
                                            .getRGB(picture.getPixel(at.x - 2 + k % 4, at.y - 2 + k / 4))
                                            .equals(Widgets.ACCENT.getRGB()))
                            && dots.stream().noneMatch(dot -> at.x - dot.x < 12)) {
                        dots.add(at);
                    }
                }
            }
            return dots.stream().map(drawing::toDisplay).toList();
        });
    }

    private static Point between(List<Point> nodes, int first) {
        return new Point((nodes.get(first).x + nodes.get(first + 1).x) / 2, nodes.get(first).y);
    }

    @Test
    void editSimulateSaveAndFit() throws Exception {
        try (Pilot pilot = start()) {
            pilot.click("New Model", "dubois");
            double before = simulated(pilot, 1).min();
            assertEquals(1 / 103.9, simulated(pilot, 2).max(), 1e-9);
            pilot.type("Raw", "0.3");
            eventually("the run", () -> pilot.command().contains("--set Raw=300"));
            assertTrue(simulated(pilot, 1).min() > 0.8 * before);
            pilot.click("Add");
            pilot.type("Node “to”", "nowhere");
            pilot.sees("floating node: nothing else connects to nowhere");
            pilot.click("Undo");
            pilot.type("Resistance [", "20 kPa*s/L");
            pilot.answering(folder.resolve("leaky.lung")).click("Save");
            pilot.sees("leaky.lung - Lungbench");
            new Product(folder).succeed(pilot.command() + " --out leaky.csv");
            pilot.answering(folder.resolve("signals.csv")).click("Export Signals…");
            pilot.sees("Wrote " + folder.resolve("signals.csv"));
            double[] expected = Checkout.column(folder.resolve("leaky.csv"), "pressure [Pa]");
            assertArrayEquals(expected, simulated(pilot, 0).toArray(), 1e-5);
            assertArrayEquals(expected, Checkout.column(folder.resolve("signals.csv"), "pressure [Pa]"), 1e-5);

            pilot.openFile(folder.resolve("leaky.csv"));
            pilot.doubleClick("Models/leaky.lung");
            pilot.click("Fit");
            pilot.sees("press Fit");
            pilot.click("Fit");
            pilot.sees("Converged | yes", "resistance1 20.0");
            RecordingReviewTest.assertExportEqualsCommand(pilot, folder);
        }
    }

    @Test
    void elementsAreDrawnInMovedAndFoundInTheirSubCircuits() throws Exception {
        Path file = folder.resolve("tree.lung");
        try (Pilot pilot = start()) {
            pilot.click("New Model", "tree");
            simulated(pilot, 0);
            List<Point> nodes = nodes(pilot);
            pilot.click(between(nodes, 2), 1, 2);
            pilot.sees("› airways |");
            pilot.click(between(nodes(pilot), 0), 1, 2);
            pilot.sees("› airways › generations 0 to 3");
            pilot.click("Leave this sub-circuit", "Leave this sub-circuit");
            Point resistor = between(nodes, 0);
            pilot.drag(resistor, new Point(resistor.x, resistor.y - 30));
            assertEquals("lungbench simulate tree --protocol interruption", pilot.command());
            nodes = nodes(pilot);
            pilot.drag(nodes.get(0), nodes.get(2));
            pilot.answering(file).click("Save");
            pilot.sees("tree.lung - Lungbench");
        }
        Map<String, Element> elements =
                LungFile.read(file).getElement().stream().collect(Collectors.toMap(Element::getName, each -> each));
        assertTrue(Objects.requireNonNull(elements.get("Rm")).getPosition().matches("46 -\\d\\d"));
        assertEquals(
                "mouth g0", Objects.requireNonNull(elements.get("resistance1")).getNodes());
        assertEquals(
                "airways/generations 4 to 7/generation 5",
                Objects.requireNonNull(elements.get("R5")).getGroup());
    }

    @Test
    void designAndImpedanceAreThoseOfTheCommandLineAndLongWorkCanBeCancelled() throws Exception {
        try (Pilot pilot = start()) {
            pilot.openFile(Checkout.sample("oscillation.csv"));
            pilot.click("New Model", "dubois", "Impedance");
            pilot.figure("Input impedance");
            RecordingReviewTest.assertExportEqualsCommand(pilot, folder);
            pilot.click("Compare with a measurement");
            assertContains(
                    pilot.figure("Impedance").panels().get(0).series().stream()
                            .map(Figure.Series::name)
                            .toList(),
                    "dubois");
            pilot.click("Design");
            pilot.sees("Press Design");
            pilot.click("Design");
            List<HeatMap.Cell> cells = pilot.find(
                            "the map", screen -> screen.all(HeatMap.class).findFirst())
                    .content()
                    .cells();
            assertEquals(20, cells.size());
            assertEquals(
                    List.of("10 ms"),
                    cells.stream()
                            .filter(HeatMap.Cell::marked)
                            .map(HeatMap.Cell::column)
                            .toList());
            RecordingReviewTest.assertExportEqualsCommand(pilot, folder);
            pilot.type("Repeats", "1000000");
            Desktop.send("key", "ctrl+r");
            pilot.sees("Designing for dubois…");
            pilot.click("Cancel");
            pilot.sees("Cancelled.");
        }
    }

    @Test
    void aSessionOutlivesItsViewAndKeepsItsSubject() throws Exception {
        Path file = folder.resolve("live.bdf");
        try (Pilot pilot = start()) {
            pilot.click("Go to the perspective Station");
            pilot.type("The subject's pseudonym", "S07");
            pilot.click("Sex, age and size");
            pilot.type("Height", "116");
            pilot.choose("The protocol", "monitor");
            pilot.click("Preview");
            pilot.sees("● Preview of simulated");
            assertEquals(2, pilot.figure("Signals").panels().size());
            pilot.answering(file).click("Record…");
            pilot.sees("● Recording live.bdf", "Link | connected");
            assertEquals("Subject S07", new ReviewFile(file).read(warning -> {}).comment());
            pilot.click("Close Valve");
            pilot.sees("Closures | 1");
            Control view =
                    pilot.find("the view", screen -> screen.all(PlotView.class).findFirst());
            pilot.act(() -> {
                EPartService parts = pilot.workbench().service(EPartService.class, () -> {
                    throw new AssertionError();
                });
                parts.hidePart(parts.findPart("station"));
            });
            assertTrue(view.isDisposed());
            pilot.key("ctrl+q");
            pilot.click("Go On");
            pilot.click(
                    pilot.find(
                            "the sign",
                            screen -> screen.all(Label.class)
                                    .filter(label -> label.getText().startsWith("●"))
                                    .findFirst()
                                    .map(Screen::middle)),
                    1,
                    1);
            pilot.sees("Closures | 1");
            pilot.click("Stop", "Open the Recording");
            pilot.sees("live.bdf - Lungbench", "Station sessions", "Subject S07");
        }
        assertEquals(
                Map.of("height", "1.16"),
                new ReviewFile(file).read(warning -> {}).subject());
    }
}
