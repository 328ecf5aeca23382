package org.lungbench.oscillometry.internal.reference;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.reference.Subject;

/**
 * Oostveen et al. 2013, for adults: ln Y = a + b × height + c × age + d × weight, in hPa, L and s, with Y = 4 − X for
 * reactance.
 */
public final class OostveenReference extends OscillometryReference {
    private static final double HECTOPASCAL = 100;
    private static final List<String> VALUES = List.of("r5", "r20", "x5", "ax", "resonance");
    /** For each value: a, b, c, d and the residual SD. */
    private static final double[][] MEN = {
        {5.327, -3.032, -.00381, .01390, .2803},
        {3.540, -1.824, -.00330, .00888, .2638},
        {2.683, -.703, 0, .00190, .0728},
        {9.730, -6.107, 0, .02122, .7266},
        {5.070, -1.904, 0, .00864, .2498}
    };

    private static final double[][] WOMEN = {
        {2.591, -1.461, .00279, .01221, .2657},
        {2.482, -1.122, .00135, .00695, .2467},
        {2.373, -.607, .00150, .00312, .0814},
        {5.490, -4.122, .00960, .02836, .6942},
        {3.415, -1.104, .00354, .01001, .2549}
    };

    @Override
    public Map<String, Prediction> predict(Subject subject) throws LungbenchException {
        boolean male = subject.isMale();
        Subject.require("age", Math.floor(subject.age()), male ? 18 : 19, male ? 84 : 81);
        Subject.require("height", subject.height(), male ? 1.59 : 1.47, male ? 1.97 : 1.88);
        Subject.require("weight", subject.weight(), male ? 54 : 43, male ? 128 : 111);
        Map<String, Prediction> all = new LinkedHashMap<>();
        for (String name : VALUES) {
            double[] c = (male ? MEN : WOMEN)[VALUES.indexOf(name)];
            double y = Math.exp(c[0] + c[1] * subject.height() + c[2] * subject.age() + c[3] * subject.weight());
            double predicted = name.equals("resonance") ? y : HECTOPASCAL * y;
            all.put(
                    name,
                    name.equals("x5")
                            ? new Prediction(
                                    4 * HECTOPASCAL - predicted,
                                    x -> -Math.log((4 * HECTOPASCAL - x) / predicted) / c[4])
                            : new Prediction(predicted, value -> Math.log(value / predicted) / c[4]));
        }
        return all;
    }
}
