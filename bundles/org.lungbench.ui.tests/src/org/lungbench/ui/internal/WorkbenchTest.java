package org.lungbench.ui.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.eventually;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Scale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Result;
import org.lungbench.model.circuit.Element;
import org.lungbench.plots.HeatMap;
import org.lungbench.plots.PlotView;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Product;
import org.lungbench.ui.internal.desk.Action;
import org.lungbench.ui.internal.desk.Draft;
import org.lungbench.ui.internal.widgets.Widgets;

/** Uses the window as a physiologist would, and holds what it exports against the command line that it shows. */
class WorkbenchTest {
    private final Pilot pilot;
    private final Path folder;

    WorkbenchTest(@TempDir Path folder) throws Exception {
        this.folder = folder;
        pilot = Pilot.get();
        pilot.act(() -> pilot.desk().model().reset(Draft.of("dubois")));
        pilot.menu("View", "Pressure in kPa");
    }

    private void assertExportEqualsCommand() throws Exception {
        pilot.answering(folder.resolve("window.csv")).press("Export Table…");
        Product.Outcome outcome = new Product(folder).shell(pilot.command() + " --out terminal.csv");
        assertEquals(0, outcome.status(), outcome.err());
        assertEquals(Files.readString(folder.resolve("terminal.csv")), Files.readString(folder.resolve("window.csv")));
    }

    private Result result() {
        return pilot.ask(() -> pilot.desk().result()).orElseThrow();
    }

    private void analyse(Path file, String method) throws Exception {
        pilot.openFile(file);
        pilot.press("Analyse →");
        pilot.choose("The method", method);
        pilot.press("Defaults");
    }

    @Test
    void openAnalyseExcludeUndoExport() throws Exception {
        Path file = Files.copy(Checkout.sample("rint-session.csv"), folder.resolve("O'Brien & $HOME.csv"));
        analyse(file, "rint");
        assertContains(pilot.ask(() -> pilot.window().getText()), "O'Brien & $HOME.csv");
        assertContains(pilot.text(), "rint | 0.2436 kPa·s/L", "accepted | 8");

        pilot.click(2, SWT.NONE);
        assertEquals(
                "extrapolation",
                pilot.figure("Occlusion at 6.610")
                        .panels()
                        .get(0)
                        .series()
                        .get(1)
                        .name());
        pilot.click(2, SWT.CHECK);
        assertContains(pilot.text(), "accepted | 7");
        assertEquals("6.61", result().provenance().settings().get("exclude"));
        assertFalse(pilot.ask(() -> pilot.results().getItem(2).getChecked()));
        pilot.type("apparatus", "0.02");
        assertContains(pilot.command(), "--set exclude=6.61 --set apparatus=20");
        assertExportEqualsCommand();

        pilot.menu("Edit", "Undo");
        pilot.menu("Edit", "Undo");
        assertContains(pilot.text(), "rint | 0.2436 kPa·s/L", "accepted | 8");
        pilot.menu("Edit", "Redo");
        pilot.click(2, SWT.CHECK);
        assertContains(pilot.text(), "accepted | 8");
        pilot.click(3, SWT.CHECK);
        assertContains(pilot.text(), "The method itself rejected this row (leak");

        pilot.menu("View", "Pressure in cmH2O");
        assertContains(pilot.text(), "rint | 2.484 cmH2O·s/L");
        pilot.answering(folder.resolve("figure.png")).menu("File", "Export Figure");
        ImageData picture = new ImageData(folder.resolve("figure.png").toString());
        assertTrue(IntStream.range(0, picture.width * picture.height)
                .anyMatch(i -> picture.palette
                        .getRGB(picture.getPixel(i % picture.width, i / picture.width))
                        .equals(new RGB(0xd5, 0x5e, 0))));

        pilot.answering(file).press("Export Table…");
        assertContains(pilot.text(), "an export must not replace");
        assertEquals(-1, Files.mismatch(file, Checkout.sample("rint-session.csv")));
    }

    @Test
    void exclusionsStayWithTheirRecording() throws Exception {
        analyse(Checkout.sample("rint-session.csv"), "rint");
        pilot.click(0, SWT.CHECK);
        pilot.openFile(Checkout.sample("lfx-layout.csv"));
        assertEquals("", result().provenance().settings().get("exclude"));
        pilot.openFile(Checkout.sample("rint-session.csv"));
        assertEquals(7, result().summary().number("accepted"));
    }

    @Test
    void aWrongSettingIsNamedAndChangesNothing() throws Exception {
        analyse(Checkout.sample("rint-session.csv"), "rint");
        pilot.type("window", "5");
        assertContains(pilot.text(), "window must be from 0 to 0.1 s", "accepted | 8");
        pilot.type("window", "5 ms");
        assertEquals(0.005, result().provenance().settings().get("window"));
    }

    @Test
    void theImportDialogSettlesWhatTheFileLeavesOpen() throws Exception {
        List<String> lines = new ArrayList<>(Files.readAllLines(Checkout.sample("rint-session.csv")));
        lines.set(0, "t [s],ch1,ch2");
        pilot.openFile(Files.write(folder.resolve("bare.csv"), lines));
        assertEquals("Import bare.csv", pilot.ask(() -> pilot.front().getText()));
        pilot.choose("The pressure column", "2: ch1");
        pilot.choose("The unit of pressure", "Pa");
        pilot.choose("The flow column", "3: ch2");
        assertContains(pilot.text(), "names no unit");
        pilot.choose("The unit of flow", "L/s");
        pilot.choose("The sign of flow", "inspiration is positive");
        pilot.press("OK");
        pilot.press("Analyse →");
        pilot.choose("The method", "rint");
        pilot.press("Defaults");
        assertContains(pilot.text(), "rint | 0.2436 kPa·s/L");
        assertContains(pilot.command(), "--pressure 2:Pa --flow 3:L/s --no-invert-flow");
        assertExportEqualsCommand();
    }

    @Test
    void anUnreadableFileIsExplained() throws Exception {
        pilot.openFile(Files.write(folder.resolve("empty.csv"), new byte[0]));
        eventually("the message", () -> pilot.text().contains("empty.csv: the file is empty"));
        pilot.press("OK");
    }

    @Test
    void theWheelZoomsAndDraggingPans() throws Exception {
        pilot.openFile(Checkout.sample("rint-session.csv"));
        PlotView view = pilot.all(PlotView.class).get(0);
        Control area = pilot.ask(() -> Pilot.within(view)
                .filter(control -> control.isListening(SWT.MouseWheel))
                .findFirst()
                .orElseThrow());
        int width = pilot.ask(() -> area.getSize().x);
        pilot.mouse(area, SWT.MouseWheel, 0, 10);
        assertEquals(0, pilot.ask(view::from), 1e-9);
        assertEquals(31.9 / 1.3, pilot.ask(view::to), 1e-6);
        pilot.mouse(area, SWT.MouseDown, 200, 10);
        pilot.mouse(area, SWT.MouseMove, 100, 10);
        pilot.mouse(area, SWT.MouseUp, 100, 10);
        assertEquals(100.0 / width * 31.9 / 1.3, pilot.ask(view::from), 1e-6);
        pilot.press("Show All");
        assertEquals(31.9, pilot.ask(view::to), 1e-6);
    }

    private Signal simulated(int panel) {
        return pilot.figure("Simulated").panels().get(panel).series().get(0).y();
    }

    @Test
    void editSimulateSaveAndFit() throws Exception {
        pilot.menu("View", "Model");
        pilot.tab("Parameters");
        double before = simulated(1).min();
        assertEquals(1 / 103.9, simulated(2).max(), 1e-9);
        pilot.act(() -> {
            Scale slider = pilot.find(Scale.class, each -> each.getToolTipText().equals("Raw"));
            slider.setSelection(130);
            slider.notifyListeners(SWT.Selection, new Event());
        });
        assertContains(pilot.command(), "--set Raw=299");
        assertTrue(simulated(1).min() > 0.8 * before);

        pilot.tab("Elements");
        pilot.press("Add");
        pilot.type("to", "nowhere");
        assertContains(pilot.text(), "floating node: nothing else connects to nowhere");
        pilot.menu("Edit", "Undo");
        pilot.type("resistance", "20 kPa*s/L");
        assertEquals("", pilot.command());
        pilot.answering(folder.resolve("leaky.lung")).menu("File", "Save Model");
        Product.Outcome outcome = new Product(folder).shell(pilot.command() + " --out leaky.csv");
        assertEquals(0, outcome.status(), outcome.err());
        assertArrayEquals(
                Checkout.column(folder.resolve("leaky.csv"), "pressure [Pa]"),
                simulated(0).toArray(),
                1e-5);

        pilot.openFile(folder.resolve("leaky.csv"));
        pilot.menu("View", "Fit");
        pilot.type("resistance1", "12");
        pilot.press("Fit");
        assertContains(pilot.text(), "converged | yes");
        assertContains(
                pilot.ask(() -> Stream.of(pilot.results().getItems())
                        .map(item -> item.getText(1) + item.getText(2))
                        .toList()),
                " resistance1  20 ");
        assertEquals(1, pilot.all(HeatMap.class).get(0).content().cells().get(0).level());
        assertExportEqualsCommand();
    }

    @Test
    void draggingBetweenNodesAddsAnElement() throws Exception {
        pilot.menu("View", "Model");
        pilot.choose("The model", "one-compartment");
        int elements = pilot.desk().model().get().build().getElement().size();
        Canvas drawing = pilot.find(Canvas.class, canvas -> canvas.getParent() instanceof ScrolledComposite);
        ImageData picture = pilot.ask(() -> {
            Image image = new Image(drawing.getDisplay(), drawing.getSize().x, drawing.getSize().y);
            GC gc = new GC(image);
            drawing.print(gc);
            gc.dispose();
            ImageData data = image.getImageData();
            image.dispose();
            return data;
        });
        int[] dots = IntStream.range(0, picture.width * picture.height)
                .filter(i -> picture.palette
                        .getRGB(picture.getPixel(i % picture.width, i / picture.width))
                        .equals(Widgets.ACCENT.getRGB()))
                .toArray();
        int y = dots[0] / picture.width;
        int[] columns = IntStream.of(dots)
                .filter(i -> i / picture.width == y)
                .map(i -> i % picture.width)
                .toArray();
        pilot.mouse(drawing, SWT.MouseDown, columns[0], y);
        pilot.mouse(drawing, SWT.MouseUp, columns[columns.length - 1], y);
        List<Element> after = pilot.desk().model().get().build().getElement();
        assertEquals(elements + 1, after.size());
        assertTrue(
                after.get(elements).getNodes().matches("mouth [a-z]\\w*"),
                after.get(elements).getNodes());
        pilot.press("Delete");
        assertEquals(elements, pilot.desk().model().get().build().getElement().size());
    }

    @Test
    void designMapsThePrecision() throws Exception {
        pilot.menu("View", "Design");
        pilot.press("Design");
        List<HeatMap.Cell> cells = pilot.all(HeatMap.class).get(0).content().cells();
        assertEquals(20, cells.size());
        assertEquals(
                List.of("10 ms"),
                cells.stream()
                        .filter(HeatMap.Cell::marked)
                        .map(HeatMap.Cell::column)
                        .toList());
        assertExportEqualsCommand();
    }

    @Test
    void longWorkCanBeCancelled() throws Exception {
        pilot.menu("View", "Design");
        pilot.type("repeats", "1000000");
        pilot.act(() -> {
            pilot.desk().actions().run(Action.RUN);
            pilot.desk().actions().run(Action.CANCEL);
        });
        assertContains(pilot.text(), "Cancelled.");
        pilot.type("repeats", "");
    }

    @Test
    void impedanceHasErrorBars() throws Exception {
        pilot.openFile(Checkout.sample("oscillation.csv"));
        pilot.menu("View", "Impedance");
        Signal bars = pilot.figure("Impedance").panels().get(0).series().get(0).y();
        assertTrue(Math.abs(bars.get(1) - bars.get(0)) > 0);
        assertExportEqualsCommand();
    }

    @Test
    void everyViewIsAContribution() throws Exception {
        pilot.menu("View", "Plug-ins");
        assertContains(pilot.text(), "failed | 0");
        assertContains(
                pilot.ask(() -> Stream.of(pilot.results().getItems())
                        .map(item -> item.getText(1) + item.getText(2))
                        .toList()),
                " views  analysis ");
        pilot.menu("View", "Reset Layout");
        assertContains(pilot.text(), "Simulated samples");
    }

    @Test
    void recordAtTheStationTriggerByHandAndOpenTheFile() throws Exception {
        pilot.menu("View", "Station");
        pilot.choose("The protocol", "monitor");
        pilot.answering(folder.resolve("live.bdf")).press("Record…");
        pilot.press("Close Valve");
        eventually("the closure", () -> pilot.text().contains("closures | 1"));
        assertContains(pilot.text(), "link | connected", "health | ok");
        assertEquals(2, pilot.figure("Signals").panels().size());
        pilot.press("Stop");
        eventually("the end", () -> !pilot.ask(() -> pilot.desk().measuring().get()));
        pilot.press("Open the Recording →");
        assertContains(pilot.ask(() -> pilot.window().getText()), "live.bdf");
    }

    @Test
    void buildAStudyAndRunItAsTheCommandLineDoes() throws Exception {
        Path cohort = Files.createDirectory(folder.resolve("cohort"));
        for (int k = 1; k <= 3; k++) {
            Files.write(
                    cohort.resolve("S" + k + ".csv"),
                    Files.readAllLines(Checkout.sample("rint-session.csv")).subList(0, 9000 * k));
        }
        pilot.menu("View", "Study");
        pilot.answering(cohort).press("Open or Make a Study…");
        pilot.answering(Files.writeString(folder.resolve("s.csv"), "id,group\nS1,a\nS2,a\nS3,b\n"))
                .press("1  Import Subjects…");
        pilot.answering(cohort).press("2  Add Recordings…");
        pilot.click(2, SWT.NONE);
        pilot.press("Exclude or Restore");
        pilot.press("3  Add Analysis");
        pilot.press("4  Run");
        pilot.choose("The table", "rint.rint: by-subject");
        assertEquals(2, pilot.ask(() -> pilot.results().getItemCount()));
        pilot.answering(folder.resolve("window.csv")).press("Export All…");
        assertEquals(
                0,
                new Product(folder)
                        .shell(pilot.command() + " --out terminal.csv")
                        .status());
        assertEquals(Files.readString(folder.resolve("terminal.csv")), Files.readString(folder.resolve("window.csv")));
    }
}
