package org.lungbench.papers.internal;

import java.util.List;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.result.Result;

/** The study of the interrupter technique and the optimised waveform on a test lung. */
final class TestLungStudy {
    private TestLungStudy() {}

    private static Result impedance(String settings) throws LungbenchException {
        return Sheet.analyse(Sheet.simulate("test-lung", "ovw", settings), "impedance", "");
    }

    private static double resistance(Result spectrum) {
        return spectrum.rows().stream()
                        .mapToDouble(row -> row.number("resistance"))
                        .average()
                        .orElseThrow()
                / Sheet.HPA;
    }

    private static double rint(String resistors) throws LungbenchException {
        return Sheet.analyse(
                                Sheet.simulate(
                                        "test-lung",
                                        "ventilation",
                                        "condition=interrupter flow=0.2 resistors=" + resistors),
                                "rint",
                                "algorithm=ventilated")
                        .summary()
                        .number("rint")
                / Sheet.HPA;
    }

    static void fill(Sheet sheet) throws LungbenchException {
        Result healthy = impedance("condition=healthy");
        Result asthma = impedance("condition=asthma");
        Result emphysema = impedance("condition=emphysema");
        sheet.add(
                "Resistance in hPa·s/L: healthy, asthma, emphysema",
                "raised by asthma alone",
                resistance(healthy),
                resistance(asthma),
                resistance(emphysema));
        sheet.add(
                "Elastance in hPa/L: healthy, asthma, emphysema",
                "raised by emphysema alone",
                Stream.of(healthy, asthma, emphysema)
                        .mapToDouble(each -> each.summary().number("elastance") / Sheet.HPA)
                        .toArray());
        for (List<String> resistor : List.of(List.of("Rp20", "5.6 ± 0.5"), List.of("Rp50", "30.3 ± 3.8"))) {
            sheet.add(
                    resistor.get(0) + " under the waveform, from its steady value, in hPa·s/L",
                    resistor.get(1),
                    resistance(impedance("resistors=parabolic R1=0 R2=1e-6 C1=1e-3 C2=0 proximal=" + resistor.get(0))));
        }
        sheet.add("Rint with linear resistors, in hPa·s/L", "14.19 expected, 14.8–15.4 measured", rint("steady"));
        sheet.add("Rint with parabolic resistors, in hPa·s/L", "not stated", rint("parabolic"));
    }
}
