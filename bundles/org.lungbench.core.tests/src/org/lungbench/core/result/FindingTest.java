package org.lungbench.core.result;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.lungbench.core.InputException;
import org.lungbench.core.quality.Offset;
import org.lungbench.core.units.Unit;

class FindingTest {
    private static final Finding OFFSET =
            Finding.note(Cause.OFFSET, "An offset was taken off.", Remedy.set(Offset.FLOW, 0, "keeps it"));

    @Test
    void theMostSeriousComesFirstAndWarningsLeaveOutWhatIsNormalForTheFormat() {
        Result result = Result.builder()
                .add(Finding.note(Cause.FORMAT, "Its units are as usual."))
                .add(OFFSET)
                .warn("A plug-in doubts it.")
                .row(Row.builder().number("time", Unit.TIME, 2).verdict(List.of(Finding.rejected(Cause.LEAK, "12 %"))))
                .fail(Cause.TOO_FEW, "nothing is left")
                .build("", Provenance.NONE)
                .during(0, 9);
        assertEquals(
                List.of("too few 0.0", "other 0.0", "leak 2.0", "file format 0.0", "offset 0.0"),
                result.allFindings().stream()
                        .map(each -> each.cause() + " " + each.from())
                        .toList());
        assertEquals(
                List.of("A plug-in doubts it.", "An offset was taken off; the setting flow_offset = 0 keeps it."),
                result.warnings());
        assertEquals("leak: 12 %", result.rows().get(0).text("reason"));
    }

    @Test
    void aFrontEndWordsTheRemedy() {
        assertEquals(
                "An offset was taken off; FLOW_OFFSET keeps it.",
                OFFSET.message(each -> each.name().toUpperCase(Locale.ROOT)));
    }

    @Test
    void aRowThatAPluginRejectsInPlainWordsHasAFinding() {
        Row row = Row.builder()
                .number("time", Unit.TIME, 3)
                .flag("accepted", false)
                .text("reason", "odd")
                .build();
        assertEquals(
                List.of(new Finding(Finding.Severity.REJECTED, List.of(Cause.OTHER), "odd", List.of(), 3, 3)),
                row.findings());
    }

    @Test
    void aFieldIsShownInItsCustomaryUnitWithItsDigits() {
        Field area =
                new Field("spike_area", Unit.VOLUME).with(new Label("Spike area", "Vs", Optional.of(Unit.of("mL")), 3));
        Presentation shown = new Presentation(Unit.of("kPa"));
        assertEquals("33.1 mL", shown.value(Row.builder().number(area, 0.033126).build(), area));
        assertEquals("Vs (mL)", shown.heading(area));
        assertEquals("Spike area (Vs)", shown.label(area));
        assertEquals("Within SD (kPa)", shown.heading(new Field("within_sd", Unit.PRESSURE)));
    }

    @Test
    void aFaultThatLeavesARowAcceptedIsAWarning() {
        Row row = Row.builder()
                .flag("accepted", true)
                .reason(List.of(Finding.rejected(Cause.LEAK, "a little")))
                .build();
        assertEquals(Finding.Severity.WARNING, row.findings().get(0).severity());
    }

    @Test
    void aFaultOfAFileStaysOneWhenTheFindingsArePlaced() {
        InputException fault = new InputException(Path.of("load.csv"), "the file is empty");
        Result result = Result.builder().fail(fault).build("", Provenance.NONE).during(0, 9);
        assertEquals(Optional.of(fault), result.failure());
    }
}
