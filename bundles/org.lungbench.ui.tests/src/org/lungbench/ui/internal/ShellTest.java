package org.lungbench.ui.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.RGB;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lungbench.core.UserFolder;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Label;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;
import org.lungbench.plots.Picture;
import org.lungbench.plots.Plot;
import org.lungbench.plots.PlotView;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Product;
import org.lungbench.ui.internal.shared.Wording;
import org.lungbench.ui.widgets.Digits;

/** What the shell does by itself: its stored layouts, its log, its manual and its list of plug-ins. */
class ShellTest {
    @ParameterizedTest
    @ValueSource(strings = {"version-1", "version-2"})
    void storedPreferencesAndLayoutsOpen(String version, @TempDir Path folder) throws Exception {
        new Product(folder)
                .succeed("cp -R '" + Checkout.root().resolve("releng/fixtures").resolve(version) + "/workbench' .");
        try (Pilot pilot = new Pilot(folder.resolve("workbench"))) {
            assertEquals(
                    "cmH2O", pilot.ask(() -> pilot.workbench().pressureUnit().symbol()));
            assertEquals(1286, pilot.ask(() -> pilot.workbench().shell().getSize().x), 12);
            pilot.sees("Navigator | ", "Settings | ");
            assertEquals(
                    version.equals("version-1") ? "Review" : "Modelling",
                    pilot.ask(() -> pilot.workbench().perspectives().current().get()));
        }
    }

    @Test
    void viewsOpenAndTheLayoutIsReset(@TempDir Path folder) throws Exception {
        try (Pilot pilot = new Pilot(folder)) {
            pilot.key("F1");
            pilot.find(
                    "the manual",
                    screen -> screen.all(StyledText.class)
                            .filter(text -> text.getText().startsWith("The workbench"))
                            .findFirst());
            pilot.menu("Tools", "Plug-ins");
            pilot.type("Filter", "lungbench.compare");
            pilot.sees("Failed | 0", "views lungbench.compare");
            assertFalse(pilot.look(Screen::text).contains("lungbench.detail"));
            pilot.menu("Edit", "Preferences");
            pilot.choose("The unit of pressure", "hPa");
            pilot.click("OK", "Welcome", "Interrupter session");
            pilot.sees("rint  2.44 hPa·s/L");
            pilot.menu("View", "Reset Layout");
            pilot.sees("rint  2.44 hPa·s/L", "rint-session.csv: 8 of 10");
        }
    }

    @Test
    void aFaultIsLoggedInAFileThatOutlastsTheWindow(@TempDir Path folder) throws Exception {
        String message = "a fault " + folder.getFileName();
        AssertionError logged = assertThrows(AssertionError.class, () -> {
            try (Pilot pilot = new Pilot(folder)) {
                pilot.act(() -> {
                    throw new IllegalStateException(message);
                });
                pilot.sees("Something went wrong", "The details are in " + UserFolder.resolve("lungbench.log"));
                pilot.click("OK", "Log");
                pilot.sees("error internal error of the workbench or a plug-in: java.lang.IllegalStateException: "
                        + message);
            }
        });
        assertContains(String.valueOf(logged.getMessage()), "logged: ", message);
        assertContains(Files.readString(UserFolder.resolve("lungbench.log")), message);
    }

    /** Each trace lies on a round value, so it must cover that value's grid line, in every panel and at every size. */
    @Test
    void tracesAreDrawnOnTheirGridLines(@TempDir Path folder) throws Exception {
        Signal times = Signal.times(0, 100, 1000);
        Plot plot = Plot.of(new Figure(
                "Levels",
                new Field("time", Unit.TIME),
                DoubleStream.of(2000, 1000, -4000)
                        .mapToObj(level -> new Figure.Panel(
                                "pressure",
                                Unit.PRESSURE,
                                new Figure.Series(
                                        "level",
                                        Figure.Style.LINE,
                                        times,
                                        Signal.generate(1000, i -> i < 500 ? level : 0))))
                        .toList(),
                OptionalInt.empty()));
        try (Pilot pilot = new Pilot(folder)) {
            for (int height : new int[] {450, 611, 1000}) {
                ImageData picture = pilot.ask(() -> {
                    PlotView view = new PlotView(pilot.workbench().shell());
                    view.setSize(800, height);
                    view.show(plot, Unit.of("kPa"));
                    ImageData pixels = Picture.pixels(List.of(view));
                    view.dispose();
                    return pixels;
                });
                IntFunction<IntFunction<RGB>> column = x -> y -> picture.palette.getRGB(picture.getPixel(x, y));
                List<Integer> grid = IntStream.range(0, height)
                        .filter(y -> column.apply(690).apply(y).equals(new RGB(230, 230, 230)))
                        .boxed()
                        .toList();
                List<Integer> trace = IntStream.range(0, height)
                        .filter(y -> column.apply(250).apply(y).red < 90
                                && column.apply(250).apply(y).blue > 170)
                        .boxed()
                        .toList();
                assertTrue(trace.size() >= 3, trace.toString());
                trace.forEach(y -> assertTrue(
                        grid.stream().anyMatch(line -> Math.abs(line - y) <= 1), y + " is not among " + grid));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "IMPORT|rate|''|“Rate” in Import Settings",
                "IMPORT|invert_flow|true|reading expiration as positive",
                "IMPORT|to|''|“To” under Analysed range",
                "SETTING|flow_offset|0|setting “Flow offset” to 0",
                "SETTING|flow_delay|''|the setting “Flow delay”",
                "METHOD|method|hold|switching to the method hold",
                "ARGUMENT|free|start,closing|freeing start, closing"
            })
    void remediesNameControls(Remedy.Kind kind, String name, String value, String expected) {
        assertEquals(expected, Wording.remedy(new Remedy(kind, name, value, "helps")));
    }

    @ParameterizedTest
    @CsvSource({
        "798.14,NaN,0.798",
        "500,NaN,0.500",
        "999.7,NaN,1.000",
        "1234567,NaN,1235",
        "243.61,1.2,0.2436",
        "243.61,120,0.24"
    })
    void numbersHaveTheDigitsThatTheirPrecisionSupports(double value, double sd, String expected) {
        Field field = new Field("value", Unit.RESISTANCE).with(new Label("Value", "Value", Optional.empty(), 3));
        Row row = Row.builder()
                .number(field, value)
                .number("sd", Unit.RESISTANCE, sd)
                .build();
        assertEquals(expected, new Digits(Unit.of("kPa")).cell(row, row.fields().get(0)));
    }
}
