package org.lungbench.ui.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TreeItem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lungbench.core.Progress;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.study.Study;
import org.lungbench.study.StudyDraft;
import org.lungbench.testing.Product;
import org.lungbench.ui.internal.shared.Icons;

/** Reads findings in the window, clicks on their remedies, and selects rows as a plug-in's view does. */
class RemediesTest {
    private static final String RAISE = "Setting “Limit” to 2 kPa";
    private static final String SWITCH = "Switching to the method breaths";

    private final Path folder;

    RemediesTest(@TempDir Path folder) {
        this.folder = folder;
    }

    private Pilot start() throws Exception {
        return new Pilot(folder.resolve("workbench"));
    }

    private void openAdvised(Pilot pilot) throws Exception {
        pilot.openFile(Files.writeString(folder.resolve("a.csv"), Cohort.simulated(500, 500)));
        pilot.choose("The analysis", "test-advice");
        pilot.sees("The limit is low. | ", "test-advice  33.1 mL");
    }

    private Path study(String id, String method) throws Exception {
        Path cohort = Cohort.in(folder);
        Study study = Study.create(cohort);
        study.add(List.of(cohort), new Study.Owner("{subject}_{condition}", "", ""), ImportOptions.NONE, Progress.NONE);
        study.setAnalysis(id, method, Map.of(), List.of());
        return cohort;
    }

    private static void awaitSigns(Pilot pilot, boolean wanted) throws Exception {
        pilot.find(
                wanted ? "warning sign" : "window without a sign",
                screen -> Optional.of(Stream.concat(
                                        screen.all(Label.class).map(Label::getImage),
                                        screen.treeItems().map(TreeItem::getImage))
                                .anyMatch(Icons.get("warning")::equals))
                        .filter(found -> found == wanted));
    }

    private static void awaitFocus(Pilot pilot, String tip) throws Exception {
        pilot.find(
                "focus on " + tip, screen -> screen.withTip(Control.class, tip).filter(Control::isFocusControl));
    }

    @Test
    void aSettingIsAppliedAndUndoneAndANoteRaisesNoSign() throws Exception {
        try (Pilot pilot = start()) {
            openAdvised(pilot);
            awaitSigns(pilot, true);
            assertFalse(pilot.look(Screen::text).contains("A lag was assumed"));
            TableColumn gulp = pilot.find(
                    "the column",
                    screen -> screen.all(Table.class)
                            .flatMap(table -> Stream.of(table.getColumns()))
                            .filter(column -> column.getText().equals("Vg (mL)"))
                            .findFirst());
            assertEquals("Volume of a gulp (Vg)", pilot.ask(gulp::getToolTipText));

            pilot.click(RAISE);
            pilot.sees("A lag was assumed.", "*a.csv");
            awaitSigns(pilot, false);
            pilot.click("Summary");
            assertTrue(pilot.command().contains("--set limit=2000"));
            pilot.sees("Volume of a gulp (Vg) | 33.1 mL");
            pilot.click("Undo");
            pilot.sees(RAISE + " raises it.");
            assertFalse(pilot.look(Screen::text).contains("*a.csv"));
        }
    }

    @Test
    void everyKindOfRemedyAndAPlaceAreOneClickAway() throws Exception {
        try (Pilot pilot = start()) {
            openAdvised(pilot);
            pilot.click("Show 1 more", "The setting “Lag”");
            awaitFocus(pilot, "Lag");

            pilot.click("Go to 8.000 s");
            pilot.find(
                    "the place",
                    screen -> Optional.of(pilot.workbench().selection().get())
                            .filter(now -> now.from() == 7
                                    && now.to() == 9.5
                                    && now.row().equals(OptionalInt.of(1))));
            pilot.sees("a.csv: 1 of 2");
            pilot.click("Setting “Lenient” to true");
            pilot.sees("a.csv: 2 of 2");

            pilot.click("“Rate” in Import Settings");
            awaitFocus(pilot, "Rate");
            pilot.click("Cancel", "Reading expiration as positive", "Summary");
            assertTrue(pilot.command().contains("--invert-flow"));

            pilot.click(SWITCH);
            pilot.sees("--method breaths");
            pilot.click("Undo");
            pilot.sees("--invert-flow --method test-advice");
            pilot.click("Redo");
            pilot.sees("--method breaths");
        }
    }

    @Test
    void inAStudyASettingHoldsForAllAndAMethodIsAdded() throws Exception {
        Path cohort = study("first", "test-advice");
        try (Pilot pilot = start()) {
            pilot.openFile(cohort.resolve("S01_pre.csv"));
            pilot.sees("first  33.1 mL");
            awaitSigns(pilot, true);
            pilot.click(RAISE + " for the whole study");
            awaitSigns(pilot, false);
            pilot.click(SWITCH);
            pilot.sees("| breaths  ");
            pilot.click("Undo");
            pilot.sees("first  33.1 mL");
            pilot.click("Save");
            pilot.sees("Saved");
        }
        assertEquals(
                List.of(Map.of("limit", "2000")),
                StudyDraft.read(cohort).analyses().stream()
                        .map(StudyDraft.Analysis::settings)
                        .toList());
    }

    @Test
    void aFitFreesWhatItsRemedyNamesAndRunsAgain() throws Exception {
        new Product(folder).succeed("lungbench simulate dubois --set closing=0.015 --out late.csv");
        try (Pilot pilot = start()) {
            pilot.openFile(folder.resolve("late.csv"));
            pilot.click("New Model", "dubois", "Fit", "Its settings");
            pilot.type("Closing", "0.002");
            pilot.click("Fit");
            pilot.click(pilot.find(
                    "the remedy",
                    screen -> screen.all(Link.class)
                            .map(link -> link.getText().replaceAll("<a>|</a>.*", ""))
                            .filter(words -> words.startsWith("Freeing"))
                            .findFirst()));
            pilot.sees("--free ", "| closing 0.015");
            pilot.click("Undo");
            pilot.sees("press Fit");
            pilot.click("Fit");
            assertFalse(pilot.command().contains("--free"));
        }
    }

    @Test
    void aViewSelectsARowAndLearnsTheStudysAnalysis() throws Exception {
        Path cohort = study("resistance", "rint");
        try (Pilot pilot = start()) {
            pilot.openFile(cohort.resolve("S01_pre.csv"));
            pilot.act(() -> pilot.workbench().showView("test-rows"));
            pilot.sees("row 0 of resistance");
            pilot.click("Row 3", "Row 99");
            pilot.sees("row 3 of resistance");
            assertEquals(
                    3,
                    pilot.look(screen ->
                            screen.all(Table.class).findFirst().orElseThrow().getSelectionIndex()));
            pilot.find(
                    "the mark",
                    screen -> screen.plots()
                            .flatMap(plot -> plot.chart().markings().stream())
                            .filter(mark -> mark.kind().equals("selected") && Math.abs(mark.from() - 7.45) < 0.01)
                            .findFirst());
            pilot.openFile(Files.writeString(folder.resolve("a.csv"), Cohort.simulated(500, 500)));
            pilot.sees("row 0 of rint");
        }
    }
}
