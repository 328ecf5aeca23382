package org.lungbench.oscillometry.internal.reference;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.reference.Subject;

/**
 * Gochicoa-Rangel et al. 2023 (ERJ Open Res 9:00503), from impulse oscillometry in 830 Mexicans of 2.7 to 90 years:
 * Y = a + b × age + s × male + h / height + m / BMI, in kPa, L, s and cm. For AX, Y is the logarithm.
 */
public final class GochicoaRangelReference extends OscillometryReference {
    private static final double KILOPASCAL = 1000;

    /** From this age on, the equations of Oostveen et al. cover both sexes. */
    private static final double ADULT = 19;

    private static final double ANY = Double.POSITIVE_INFINITY;

    /** The terms that hold below an age. */
    private record Band(double below, double a, double b, double sd) {}

    private record Equation(String value, double s, double h, double m, Band... bands) {}

    private static final List<Equation> EQUATIONS = List.of(
            new Equation(
                    "r5",
                    -.015418,
                    100.379581,
                    -2.606237,
                    new Band(7.37, .446389, -.054965, .143),
                    new Band(19.11, .2235, -.024709, .104),
                    new Band(ANY, -.28559, .0019316, .0724)),
            new Equation(
                    "r20",
                    -.02099,
                    54.515578,
                    -.801186,
                    new Band(7.66, .467775, -.048658, .11),
                    new Band(17.86, .21954, -.016263, .0785),
                    new Band(ANY, -.091009, .0011237, .0566)),
            new Equation(
                    "r5_r20",
                    .004813,
                    43.014247,
                    -1.794838,
                    new Band(23.56, .013349, -.0075403, .0739),
                    new Band(ANY, -.18775, .00099579, .0348)),
            new Equation(
                    "x5",
                    .009133,
                    -57.924822,
                    1.090394,
                    new Band(5.30, -.089509, .043369, .0922),
                    new Band(18.69, .1172, .0043487, .0575),
                    new Band(ANY, .19728, .00006377, .0408)),
            new Equation(
                    "ax",
                    -.06776,
                    544.962,
                    -18.97076,
                    new Band(6.99, -3.42268, .10429, .366),
                    new Band(23.22, -2.367, -.046624, .461),
                    new Band(ANY, -3.597, .0063497, .621)),
            new Equation(
                    "resonance",
                    .07493,
                    2781.55206,
                    -99.15807,
                    new Band(9.70, 3.63228, .14349, 2.71),
                    new Band(20.99, 7.518, -.2571, 3.20),
                    new Band(ANY, 1.2542, .041179, 3.89)));

    @Override
    public Map<String, Prediction> predict(Subject subject) throws LungbenchException {
        boolean male = subject.isMale();
        Subject.require("age", subject.age(), 2.7, 90);
        Subject.require("height", subject.height(), 0.86, 1.85);
        Subject.require("weight", subject.weight(), 13, 98);
        double bmi = subject.weight() / (subject.height() * subject.height());
        Subject.require("body mass index", bmi, 13.1, 41.3);
        Map<String, Prediction> all = new LinkedHashMap<>();
        for (Equation equation : EQUATIONS) {
            Band band = Stream.of(equation.bands())
                    .filter(each -> subject.age() < each.below())
                    .findFirst()
                    .orElseThrow();
            double y = band.a()
                    + band.b() * subject.age()
                    + (male ? equation.s() : 0)
                    + equation.h() / (100 * subject.height())
                    + equation.m() / bmi;
            double unit = equation.value().equals("resonance") ? 1 : KILOPASCAL;
            all.put(
                    equation.value(),
                    equation.value().equals("ax")
                            ? new Prediction(unit * Math.exp(y), value -> (Math.log(value / unit) - y) / band.sd())
                            : new Prediction(unit * y, value -> (value / unit - y) / band.sd()));
        }
        return all;
    }

    @Override
    public boolean isAutomaticFor(Subject subject) {
        return subject.age() < ADULT;
    }
}
