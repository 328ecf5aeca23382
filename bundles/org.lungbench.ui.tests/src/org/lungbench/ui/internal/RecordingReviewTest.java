package org.lungbench.ui.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.eventually;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.e4.ui.workbench.modeling.ESelectionService;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.review.Review;
import org.lungbench.core.review.ReviewFile;
import org.lungbench.plots.PlotView;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Product;
import org.lungbench.ui.Selection;

/** Reviews single recordings, and holds what the window exports against the command line that it shows. */
class RecordingReviewTest {
    private final Path folder;

    RecordingReviewTest(@TempDir Path folder) {
        this.folder = folder;
    }

    private Pilot start() throws Exception {
        return new Pilot(folder.resolve("workbench"));
    }

    private Path copy(String sample, String name) throws IOException {
        return Files.copy(Checkout.sample(sample), folder.resolve(name));
    }

    static void assertExportEqualsCommand(Pilot pilot, Path folder) throws Exception {
        Files.deleteIfExists(folder.resolve("window.csv"));
        pilot.answering(folder.resolve("window.csv")).click("Export Table or Report");
        eventually("the export", () -> Files.exists(folder.resolve("window.csv")));
        new Product(folder).succeed(pilot.command() + " --out terminal.csv");
        assertEquals(Files.readString(folder.resolve("terminal.csv")), Files.readString(folder.resolve("window.csv")));
    }

    private static PlotView traces(Pilot pilot) throws Exception {
        return pilot.find(
                "the traces",
                screen -> screen.all(PlotView.class)
                        .filter(view -> view.axes().isPresent() && view.getParent() instanceof ScrolledComposite)
                        .findFirst());
    }

    private static Point at(Pilot pilot, PlotView view, double time) {
        return pilot.ask(() ->
                view.toDisplay((int) Math.round(view.axes().orElseThrow().x().pixel(time)), view.getSize().y / 2));
    }

    @Test
    void aReviewIsKeptBesideItsFileAndTheCommandLineReadsIt() throws Exception {
        Path file = copy("rint-session.csv", "O'Brien & $HOME.csv");
        try (Pilot pilot = start()) {
            pilot.openFile(file);
            pilot.sees("O'Brien & $HOME.csv - Lungbench", "rint  0.244 kPa·s/L", ": 8 of 10");
            pilot.clickRow("6.610", true);
            pilot.type("Why", "door slammed");
            pilot.click("OK");
            pilot.sees(": 7 of 10", "6.610 excluded: door slammed");
            pilot.clickRow("9.48", true);
            pilot.sees("The method itself rejected this row (leak");
            PlotView view = traces(pilot);
            pilot.click("Drag over the range");
            pilot.drag(at(pilot, view, 5), at(pilot, view, 20));
            pilot.sees(": 3 of 5");
            pilot.click("Click on a trace");
            pilot.click(at(pilot, view, 12), 1, 1);
            pilot.click("drug given", "12 more settings");
            pilot.type("Apparatus", "0,02");
            pilot.click("Summary");
            eventually("the setting", () -> pilot.command().contains("--set apparatus=20 --set exclude=6.61"));
            assertExportEqualsCommand(pilot, folder);
            pilot.type("Window", "5");
            pilot.key("Tab");
            pilot.sees("“5” is not used. The value must be from 0 to 0.1 s, and is still 0.01.");
            assertEquals(
                    "0.01",
                    pilot.find(
                            "the field",
                            screen -> screen.withTip(Text.class, "Window").map(Text::getText)));
            pilot.answering(folder.resolve("figure.svg")).click("Export Figure");
            pilot.sees("Wrote " + folder.resolve("figure.svg"));
            assertContains(
                    Files.readString(folder.resolve("figure.svg")), "drug given", "not analysed", "Pressure (kPa)");
            pilot.answering(file).click("Export Table or Report");
            pilot.sees("an export must not replace");
            pilot.click("OK", "Save");
            pilot.sees("Saved " + file + ".review");
        }
        assertEquals(-1, Files.mismatch(file, Checkout.sample("rint-session.csv")));
        assertContains(
                new Product(folder).succeed("lungbench analyze O*.csv --json"),
                "\"accepted\" : 3",
                "6.61 s (door slammed)",
                ".csv.review");
        assertContains(new Product(folder).succeed("lungbench analyze O*.csv --no-review --json"), "\"accepted\" : 8");
    }

    @Test
    void nothingCarriesOverToAnotherRecordingAndEveryChannelIsShown() throws Exception {
        List<String> lines = Files.readAllLines(Checkout.sample("rint-session.csv"));
        Path other = Files.write(
                folder.resolve("b.csv"),
                IntStream.range(0, lines.size())
                        .mapToObj(i -> lines.get(i) + (i == 0 ? ",Poes [Pa]" : "," + (i % 500 - 700)))
                        .toList());
        try (Pilot pilot = start()) {
            pilot.openFile(copy("rint-session.csv", "a.csv"));
            pilot.type("Age", "6");
            pilot.type("Height", "116");
            pilot.click("Summary");
            pilot.sees("Rint z");
            pilot.openFile(other);
            pilot.sees("b.csv - Lungbench", "Accepted | 8");
            assertFalse(pilot.look(Screen::text).contains("Rint z"));
            PlotView view = traces(pilot);
            assertEquals(
                    List.of("pressure", "flow", "volume", "Poes"),
                    pilot.ask(() -> view.plot().orElseThrow().figure().panels().stream()
                            .map(panel -> panel.y().name())
                            .toList()));
            assertEquals(
                    Optional.of(other),
                    pilot.ask(() -> ((Selection) pilot.workbench()
                                    .service(ESelectionService.class, () -> {
                                        throw new AssertionError();
                                    })
                                    .getSelection())
                            .file()));
        }
    }

    @Test
    void theChoicesOfReadingAreAskedForOnceAndRemembered() throws Exception {
        List<String> lines = new ArrayList<>(Files.readAllLines(Checkout.sample("rint-session.csv")));
        lines.set(0, "t [s],ch1,ch2");
        Path file = Files.write(folder.resolve("bare.csv"), lines);
        try (Pilot pilot = start()) {
            pilot.openFile(file);
            pilot.sees("Import Settings of bare.csv");
            pilot.choose("The pressure column", "2: ch1");
            pilot.choose("The unit of pressure", "Pa");
            pilot.choose("The flow column", "3: ch2");
            pilot.sees("names no unit", "“Flow” in Import Settings");
            pilot.choose("The unit of flow", "L/s");
            pilot.click("OK");
            pilot.sees("rint  0.244 kPa·s/L");
            pilot.key("ctrl+w");
            pilot.click("Save");
            pilot.contextMenu("Recordings/bare.csv", "Remove from");
            pilot.openFile(file);
            pilot.sees("bare.csv - Lungbench", "rint  0.244 kPa·s/L");
            pilot.openFile(Files.write(folder.resolve("empty.csv"), new byte[0]));
            pilot.sees("empty.csv: the file is empty");
        }
    }

    @Test
    void theWheelZoomsAPlotAndNeverChangesAValue() throws Exception {
        try (Pilot pilot = start()) {
            pilot.openFile(copy("rint-session.csv", "a.csv"));
            PlotView view = traces(pilot);
            pilot.click(at(pilot, view, 10), 4, 1);
            assertEquals(31.9 / 1.3, pilot.ask(() -> view.to() - view.from()), 1e-6);
            double before = pilot.ask(view::from);
            pilot.drag(at(pilot, view, 15), at(pilot, view, 13));
            assertEquals(before + 2, pilot.ask(view::from), 0.1);
            pilot.click(
                    pilot.find(
                            "the list",
                            screen -> screen.withTip(Combo.class, "Algorithm").map(Screen::middle)),
                    5,
                    3);
            assertEquals(
                    "linear",
                    pilot.find(
                            "the list",
                            screen -> screen.withTip(Combo.class, "Algorithm").map(Combo::getText)));
            assertFalse(pilot.look(Screen::text).contains("*a.csv"));
        }
    }

    @Test
    void rowsSortAndFilterAndAClickedRowSurvivesAnotherMethodOrRecording() throws Exception {
        try (Pilot pilot = start()) {
            pilot.openFile(copy("rint-session.csv", "a.csv"));
            pilot.sees(": 8 of 10");
            Table table =
                    pilot.find("the rows", screen -> screen.all(Table.class).findFirst());
            pilot.click(
                    pilot.ask(() -> table.toDisplay(
                            table.getColumn(0).getWidth() + table.getColumn(1).getWidth() + 30, -10)),
                    1,
                    1);
            List<Double> values = pilot.ask(() -> Stream.of(table.getItems())
                    .limit(8)
                    .map(item -> Double.valueOf(item.getText(2)))
                    .toList());
            assertEquals(values.stream().sorted().toList(), values);
            pilot.type("Filter", "LEAK");
            pilot.find("one row", screen -> Optional.of(table).filter(each -> each.getItemCount() == 1));
            pilot.clickRow("9.48", false);
            assertEquals(
                    OptionalInt.of(3),
                    pilot.ask(() -> pilot.workbench().selection().get().row()));
            pilot.type("Filter", "");
            pilot.choose("The analysis", "breaths");
            pilot.openFile(copy("spike.csv", "b.csv"));
            pilot.choose("The analysis", "spike");
            pilot.sees("b.csv: ");
            pilot.click("Loops");
            pilot.find(
                    "the loops",
                    screen -> screen.plots()
                            .filter(plot -> plot.figure().x().name().equals("pressure"))
                            .findFirst());
        }
    }

    @Test
    void closedRecordingsLeaveNothingBehind() throws Exception {
        Path file = copy("spike.csv", "a.csv");
        try (Pilot pilot = start()) {
            List<WeakReference<Recording>> recordings = new ArrayList<>();
            List<Long> handles = new ArrayList<>();
            pilot.act(() -> Display.getCurrent().setTracking(true));
            for (int round = 0; round < 20; round++) {
                pilot.act(() -> pilot.workbench().open(file));
                recordings.add(new WeakReference<>(pilot.find(
                        "the recording",
                        screen -> pilot.workbench()
                                .result()
                                .flatMap(result -> pilot.workbench().recording()))));
                pilot.act(() -> pilot.workbench().editorTabs().closeFront());
                handles.add(pilot.look(screen -> Stream.of(Display.getCurrent().getDeviceData().objects)
                                .filter(Objects::nonNull)
                                .count()
                        + Screen.within(screen.window()).count()));
            }
            // The first rounds load icons and fonts, which stay.
            assertTrue(handles.get(19) <= Collections.max(handles.subList(3, 8)), handles.toString());
            System.gc();
            // An idle worker thread may still hold its last job.
            assertTrue(recordings.stream()
                            .filter(recording -> recording.get() != null)
                            .count()
                    <= 2);
        }
    }

    @Test
    void anExportThatFollowsAChangeAtOnceHasTheNewResult() throws Exception {
        try (Pilot pilot = start()) {
            pilot.openFile(copy("rint-session.csv", "a.csv"));
            pilot.answering(folder.resolve("a.json")).type("Height", "");
            Desktop.send("key", "1", "0", "0", "ctrl+e");
            pilot.sees("Wrote " + folder.resolve("a.json"));
        }
        assertContains(Files.readString(folder.resolve("a.json")), "\"height\" : 1.0");
    }

    @Test
    void aFileThatIsReplacedWhileOpenGetsNoneOfTheReviewWhichIsKept() throws Exception {
        Path file = Files.writeString(folder.resolve("a.csv"), Cohort.simulated(1600, 800));
        try (Pilot pilot = start()) {
            pilot.openFile(file);
            pilot.clickRow("1.4", true);
            pilot.click("cough");
            pilot.sees("a.csv: 4 of 5");
            Files.writeString(file, Cohort.simulated(500, 500));
            pilot.menu("Help", "About");
            pilot.click("OK");
            pilot.sees("a.csv: 5 of 5", "rint  0.50", "The file has other contents now");
            assertFalse(pilot.look(Screen::text).contains("*a.csv"));
        }
        new Product(folder).succeed("grep cough a.csv.*.review");
    }

    @Test
    void aLooseReviewMergesWithWhatAnotherWindowSaved() throws Exception {
        Path file = Files.writeString(folder.resolve("a.csv"), Cohort.simulated(500, 600));
        try (Pilot pilot = new Pilot(folder.resolve("workbench"))) {
            pilot.openFile(file);
            pilot.clickRow("1.4", true);
            pilot.click("cough");
            new ReviewFile(file).write(Review.NONE.excluding(Review.EVERY_ANALYSIS, 3.45, "leak"));
            pilot.click("Save");
            pilot.sees("Saved", "a.csv: 3 of 5");
        }
        assertEquals(
                "1.45 s (cough), 3.45 s (leak)",
                new ReviewFile(file).read(warning -> {}).describeExclusions("spike"));
    }
}
