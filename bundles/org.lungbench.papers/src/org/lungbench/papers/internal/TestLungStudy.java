package org.lungbench.papers.internal;

import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.result.Result;

/** The study of the interrupter technique and the optimised waveform on a test lung. */
final class TestLungStudy {
    private TestLungStudy() {}

    private static Result impedance(Sheet sheet, String settings) throws LungbenchException {
        return sheet.analyse(Sheet.simulate("test-lung", "ovw", settings), "impedance", "");
    }

    private static double resistance(Result spectrum) {
        return spectrum.rows().stream()
                        .mapToDouble(row -> row.number("resistance"))
                        .average()
                        .orElseThrow()
                / Sheet.HPA;
    }

    private static double rint(Sheet sheet, String resistors) throws LungbenchException {
        String settings = "condition=interrupter flow=0.2 resistors=" + resistors;
        return sheet.rint(Sheet.simulate("test-lung", "ventilation", settings), "ventilated") / Sheet.HPA;
    }

    static void fill(Sheet sheet) throws LungbenchException {
        Result healthy = impedance(sheet, "condition=healthy");
        Result asthma = impedance(sheet, "condition=asthma");
        Result emphysema = impedance(sheet, "condition=emphysema");
        sheet.add(
                "Resistance in hPa·s/L: healthy, asthma, emphysema",
                Published.raisedOnly("raised by asthma alone", 1),
                resistance(healthy),
                resistance(asthma),
                resistance(emphysema));
        sheet.add(
                "Elastance in hPa/L: healthy, asthma, emphysema",
                Published.raisedOnly("raised by emphysema alone", 2),
                Stream.of(healthy, asthma, emphysema)
                        .mapToDouble(each -> each.summary().number("elastance") / Sheet.HPA)
                        .toArray());
        resistor(sheet, "Rp20", 5.6, 0.5);
        resistor(sheet, "Rp50", 30.3, 3.8);
        sheet.add(
                "Rint with linear resistors, in hPa·s/L",
                Published.near("14.19 expected, 14.8–15.4 measured", 14.19),
                rint(sheet, "steady"));
        sheet.add("Rint with parabolic resistors, in hPa·s/L", Published.NOT_STATED, rint(sheet, "parabolic"));
    }

    private static void resistor(Sheet sheet, String name, double mean, double sd) throws LungbenchException {
        sheet.add(
                name + " under the waveform, from its steady value, in hPa·s/L",
                Published.between(mean + " ± " + sd, mean - sd, mean + sd),
                resistance(impedance(sheet, "resistors=parabolic R1=0 R2=1e-6 C1=1e-3 C2=0 proximal=" + name)));
    }
}
