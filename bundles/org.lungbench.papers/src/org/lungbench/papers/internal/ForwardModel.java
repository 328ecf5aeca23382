package org.lungbench.papers.internal;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.reference.Reference;
import org.lungbench.core.reference.Subject;
import org.lungbench.core.result.Result;
import org.lungbench.simulation.Lung;
import org.lungbench.simulation.Simulation;
import org.lungbench.simulation.network.Impedance;

/** Jabłoński and Mroczka 2009. */
final class ForwardModel {
    private static final String CLOSURE = "valve=ideal start=0.07 hold=0.1";
    private static final String PRESET = " preset=forward-model";
    private static final int CLOSED = 70;
    private static final int OPENED = 170;
    /** Ringing is over when the pressure keeps within this part of its final value around its local mean. */
    private static final double CALM = 0.05;

    private static final int HALF_CYCLE = 6;

    private static final Subject ADULT = new Subject(Subject.Sex.FEMALE, 30, 1.68, 62);
    private static final Published RESONANCES = Published.near("about 80 and 130", 80, 130);
    private static final Published NORMAL = Published.between("within ±1.645", -1.645, 1.645);

    private ForwardModel() {}

    static void fill(Sheet sheet) throws LungbenchException {
        Recording plain = Sheet.simulate("tree", "interruption", CLOSURE);
        Result spectrum = sheet.analyse(plain, "spectrum", "");
        double first = spectrum.summary().number("first_peak");
        double second = spectrum.summary().number("second_peak");
        sheet.add("Resonances of the occlusion pressure, in Hz", RESONANCES, first, second);
        boolean secondIsStronger = power(spectrum, second) > power(spectrum, first);
        sheet.add(
                "The stronger of them", "the second", secondIsStronger ? "the second" : "the first", secondIsStronger);
        addRinging(sheet, "Length of the ringing, in ms", plain);
        Recording cheeks = Sheet.simulate("tree", "interruption", CLOSURE + " cheeks=true");
        sheet.add("The same with cheeks", "not modelled", describe(ringing(cheeks.pressure())), null);
        addPreset(sheet);
        addNormalRanges(sheet);
    }

    private static void addPreset(Sheet sheet) throws LungbenchException {
        Recording instant = Sheet.simulate("tree", "interruption", CLOSURE + PRESET);
        Result spectrum = sheet.analyse(instant, "spectrum", "");
        double first = spectrum.summary().number("first_peak");
        double second = spectrum.summary().number("second_peak");
        sheet.add("With the preset: resonances, in Hz", RESONANCES, first, second);
        double ratio = power(spectrum, second) / power(spectrum, first);
        sheet.add(
                "Power of the second over the first, after an instant closure",
                "over 1",
                Sheet.digits(ratio),
                ratio > 1);
        Result slow = sheet.analyse(
                Sheet.simulate("tree", "interruption", "valve=shutter closing=20ms" + PRESET), "spectrum", "");
        double slowRatio = power(slow, second) / power(slow, first);
        sheet.add("The same after a shutter that takes 20 ms", "under 1", Sheet.digits(slowRatio), slowRatio < 1);
        addRinging(sheet, "Length of its ringing, in ms", instant);
    }

    private static void addRinging(Sheet sheet, String quantity, Recording closure) throws LungbenchException {
        OptionalInt length = ringing(closure.pressure());
        sheet.add(quantity, "20–40", describe(length), length.stream().anyMatch(ms -> ms >= 20 && ms <= 40));
    }

    /** Holds the preset to the reference equations for a healthy adult. */
    private static void addNormalRanges(Sheet sheet) throws LungbenchException {
        Lung lung = Simulation.of(Lung.open("tree"), "")
                .with(Sheet.settings(PRESET))
                .lung();
        List<Impedance> impedance = lung.impedance(5, 20);
        sheet.add(
                "Its gas volume, as a z-score of FRC (ECSC 1993)",
                NORMAL,
                zScore("ecsc-1993", "frc", lung.settings().number("volume")));
        sheet.add(
                "Its resistance at 5 and 20 Hz, as z-scores (Oostveen 2013)",
                NORMAL,
                zScore("oostveen-2013", "r5", impedance.get(0).resistance()),
                zScore("oostveen-2013", "r20", impedance.get(1).resistance()));
        sheet.add(
                "Its reactance at 5 Hz, likewise",
                NORMAL,
                zScore("oostveen-2013", "x5", impedance.get(0).reactance()));
    }

    private static double zScore(String reference, String name, double value) throws LungbenchException {
        return Reference.POINT
                .get(reference)
                .call(each -> each.predict(ADULT).get(name).zScore().applyAsDouble(value));
    }

    private static String describe(OptionalInt ringing) {
        return ringing.isPresent() ? String.valueOf(ringing.getAsInt()) : "the whole closure";
    }

    private static double power(Result spectrum, double hertz) {
        return spectrum.rows().stream()
                .min(Comparator.comparingDouble(row -> Math.abs(row.number("frequency") - hertz)))
                .orElseThrow()
                .number("power");
    }

    /** Returns its length in samples, which are 1 ms apart, if it ends. */
    private static OptionalInt ringing(Signal pressure) {
        int end = OPENED - HALF_CYCLE - 1;
        double level = pressure.mean(end - 2 * HALF_CYCLE, end);
        int last = IntStream.range(CLOSED + HALF_CYCLE, end)
                .filter(i ->
                        Math.abs(pressure.get(i) - pressure.mean(i - HALF_CYCLE, i + HALF_CYCLE + 1)) > CALM * level)
                .max()
                .orElse(CLOSED);
        return last > end - 2 * HALF_CYCLE ? OptionalInt.empty() : OptionalInt.of(last - CLOSED);
    }
}
