package org.lungbench.mechanics.internal.reference;

import java.util.Map;
import java.util.TreeMap;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.reference.Subject;

/** The ECSC equations of 1993 (Quanjer et al., Eur Respir J 6 Suppl 16), for adults. */
public final class EcscReference extends SpirometryReference {
    /** The equations are published with this many residual SDs. */
    private static final double PUBLISHED_SDS = 1.64;

    private static final double FIRST_AGE = 18;
    private static final double LAST_AGE = 70;

    /** Younger adults count as this old. */
    private static final double YOUNGEST = 25;

    /** Y = height × H + age × A + constant, with H in m and A in years. The margin is 1.64 SD. */
    private record Equation(double height, double age, double constant, double margin) {}

    private static final Equation MALE_RATIO = new Equation(0, -0.0018, 0.8721, 0.118);
    private static final Equation FEMALE_RATIO = new Equation(0, -0.0019, 0.8910, 0.107);
    private static final Map<String, Equation> MALE = Map.of(
            "fev1", new Equation(4.30, -0.029, -2.49, 0.84),
            "fvc", new Equation(5.76, -0.026, -4.34, 1.00),
            "vc", new Equation(6.10, -0.028, -4.65, 0.92),
            "fev1_over_vc", MALE_RATIO,
            "fev1_over_fvc", MALE_RATIO,
            "tlc", new Equation(7.99, 0, -7.08, 1.15),
            "frc", new Equation(2.34, 0.009, -1.09, 0.99),
            "rv", new Equation(1.31, 0.022, -1.23, 0.67));
    private static final Map<String, Equation> FEMALE = Map.of(
            "fev1", new Equation(3.95, -0.025, -2.60, 0.62),
            "fvc", new Equation(4.43, -0.026, -2.89, 0.71),
            "vc", new Equation(4.66, -0.026, -3.28, 0.69),
            "fev1_over_vc", FEMALE_RATIO,
            "fev1_over_fvc", FEMALE_RATIO,
            "tlc", new Equation(6.60, 0, -5.79, 0.99),
            "frc", new Equation(2.24, 0.001, -1.00, 0.82),
            "rv", new Equation(1.81, 0.016, -2.00, 0.58));

    @Override
    public Map<String, Prediction> predict(Subject subject) throws LungbenchException {
        boolean male = subject.isMale();
        Subject.require("age", Math.floor(subject.age()), FIRST_AGE, LAST_AGE);
        Subject.require("height", subject.height(), male ? 1.55 : 1.45, male ? 1.95 : 1.80);
        Map<String, Prediction> all = new TreeMap<>();
        (male ? MALE : FEMALE).forEach((name, equation) -> {
            double predicted = equation.height() * subject.height()
                    + equation.age() * Math.max(YOUNGEST, subject.age())
                    + equation.constant();
            all.put(name, new Prediction(predicted, value -> (value - predicted) * PUBLISHED_SDS / equation.margin()));
        });
        return all;
    }

    static boolean lacksTheAgeOf(Subject subject) {
        return subject.age() < FIRST_AGE || Math.floor(subject.age()) > LAST_AGE;
    }
}
