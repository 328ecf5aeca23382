package org.lungbench.papers.internal;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Result;

/** Jabłoński and Mroczka 2009. */
final class ForwardModel {
    private static final String CLOSURE = "valve=ideal start=0.07 hold=0.1";
    private static final int CLOSED = 70;
    private static final int OPENED = 170;
    /** Ringing is over when the pressure keeps within this part of its final value around its local mean. */
    private static final double CALM = 0.05;

    private static final int HALF_CYCLE = 6;

    private ForwardModel() {}

    static void fill(Sheet sheet) throws LungbenchException {
        Result spectrum = Sheet.analyse(Sheet.simulate("tree", "interruption", CLOSURE), "spectrum", "");
        double first = spectrum.summary().number("first_peak");
        double second = spectrum.summary().number("second_peak");
        sheet.add("Resonances of the occlusion pressure, in Hz", "about 80 and 130", first, second);
        sheet.add(
                "The stronger of them",
                "the second",
                power(spectrum, first) > power(spectrum, second) ? "the first" : "the second");
        sheet.add(
                "Length of the ringing, in ms",
                "20–40",
                ringing(Sheet.simulate("tree", "interruption", CLOSURE).pressure()));
        sheet.add(
                "The same with cheeks",
                "not modelled",
                ringing(Sheet.simulate("tree", "interruption", CLOSURE + " cheeks=true")
                        .pressure()));
    }

    private static double power(Result spectrum, double hertz) {
        return spectrum.rows().stream()
                .min(Comparator.comparingDouble(row -> Math.abs(row.number("frequency") - hertz)))
                .orElseThrow()
                .number("power");
    }

    /** The samples are 1 ms apart. */
    private static String ringing(Signal pressure) {
        int end = OPENED - HALF_CYCLE - 1;
        double level = pressure.mean(end - 2 * HALF_CYCLE, end);
        int last = IntStream.range(CLOSED + HALF_CYCLE, end)
                .filter(i ->
                        Math.abs(pressure.get(i) - pressure.mean(i - HALF_CYCLE, i + HALF_CYCLE + 1)) > CALM * level)
                .max()
                .orElse(CLOSED);
        return last > end - 2 * HALF_CYCLE ? "the whole closure" : String.valueOf(last - CLOSED);
    }
}
