package org.lungbench.mechanics.internal.reference;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.reference.Reference;
import org.lungbench.core.reference.Subject;
import org.lungbench.core.result.Cause;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;

/** NHANES III (Hankinson et al. 1999, Am J Respir Crit Care Med 159:179), for Americans of 8 to 80 years. */
public final class NhanesReference extends SpirometryReference {
    /** The lower limit of normal lies this many SDs below the predicted value. */
    private static final double LOWER_LIMIT = 1.645;

    /** The equations for adults hold from these ages on. */
    private static final double ADULT_MAN = 20;

    private static final double ADULT_WOMAN = 18;

    /**
     * Its Tables 4 and 5: Y = a + b × age + c × age² + h × height², in L, L/s and m. A line has a, b and c for the
     * young, the same for adults, and h for the predicted value and for the lower limit.
     */
    private static final String VOLUMES_AND_FLOWS = """
            male   caucasian        fev1      -0.7453 -0.04106  0.004477  0.5536 -0.01303 -0.000172 1.4098 1.1607
            male   caucasian        fev6      -0.3119 -0.18612  0.009717  0.1102 -0.00842 -0.000223 1.8188 1.5323
            male   caucasian        fvc       -0.2584 -0.20415  0.010133 -0.1933  0.00064 -0.000269 1.8642 1.5695
            male   caucasian        peak_flow -0.5962 -0.12357  0.013135  1.0523  0.08272 -0.001301 2.4962 1.7635
            male   caucasian        fef25_75  -1.0863  0.13939         0  2.7006 -0.04995         0 1.0345 0.5294
            male   african-american fev1      -0.7048 -0.05711  0.004316  0.3411 -0.02309         0 1.3194 1.0561
            male   african-american fev6      -0.5525 -0.14107  0.007241 -0.0547 -0.02114         0 1.6429 1.3499
            male   african-american fvc       -0.4971 -0.15497  0.007701 -0.1517 -0.01821         0 1.6643 1.3670
            male   african-american peak_flow -0.2684 -0.28016  0.018202  2.2257 -0.04082         0 2.7333 1.8938
            male   african-american fef25_75  -1.1627  0.12314         0  2.1477 -0.04238         0 1.0461 0.4819
            male   mexican-american fev1      -0.8218 -0.04248  0.004291  0.6306 -0.02928         0 1.5104 1.2670
            male   mexican-american fev6      -0.6646  -0.1127  0.007306  0.5757  -0.0286         0 1.7840 1.5029
            male   mexican-american fvc       -0.7571  -0.0952  0.006619  0.2376 -0.00891 -0.000182 1.7823 1.4947
            male   mexican-american peak_flow -0.9537 -0.19602  0.014497   0.087   0.0658 -0.001195 3.0243 2.1833
            male   mexican-american fef25_75  -1.3592  0.10529         0  1.7503 -0.05018         0 1.4473 0.9020
            female caucasian        fev1       -0.871  0.06537         0  0.4333 -0.00361 -0.000194 1.1496 0.9283
            female caucasian        fev6      -1.1925  0.06544         0 -0.1373  0.01317 -0.000352 1.4395 1.1827
            female caucasian        fvc       -1.2082  0.05916         0  -0.356   0.0187 -0.000382 1.4815 1.2198
            female caucasian        peak_flow -3.6181  0.60644 -0.016846  0.9267  0.06929 -0.001031 1.8623 1.2148
            female caucasian        fef25_75  -2.5284   0.5249 -0.015309   2.367 -0.01904   -0.0002 0.6982 0.2302
            female african-american fev1       -0.963  0.05799         0  0.3433 -0.01283 -0.000097 1.0846 0.8546
            female african-american fev6       -0.637 -0.04243  0.003508 -0.1981  0.00047  -0.00023 1.3497 1.0848
            female african-american fvc       -0.6166 -0.04687  0.003602 -0.3039  0.00536 -0.000265 1.3606 1.0916
            female african-american peak_flow -1.2398  0.16375         0  1.3597  0.03458 -0.000847 1.9746 1.2160
            female african-american fef25_75  -2.5379  0.43755 -0.012154  2.0828 -0.03793         0 0.8572 0.3380
            female mexican-american fev1      -0.9641   0.0649         0  0.4529 -0.01178 -0.000113 1.2154 0.9890
            female mexican-american fev6       -1.241  0.07625         0  0.2033   0.0002 -0.000232 1.4106 1.1480
            female mexican-american fvc       -1.2507  0.07501         0   0.121  0.00307 -0.000237 1.4246 1.1570
            female mexican-american peak_flow -3.2549  0.47495 -0.013193  0.2401  0.06174 -0.001023 2.2203 1.4611
            female mexican-american fef25_75  -2.1825  0.42451 -0.012415  1.7456 -0.01195 -0.000291 0.9610 0.4594
            """;

    /** Its Table 6: Y = a + b × age, in per cent. A line has a for the predicted value and the lower limit, and b. */
    private static final String RATIOS = """
            male   caucasian        fev1_over_fev6 87.34  78.372 -0.1382
            male   caucasian        fev1_over_fvc  88.066 78.388 -0.2066
            male   african-american fev1_over_fev6 88.841 78.979 -0.1305
            male   african-american fev1_over_fvc  89.239 78.822 -0.1828
            male   mexican-american fev1_over_fev6 89.388 80.81  -0.1534
            male   mexican-american fev1_over_fvc  90.024 80.925 -0.2186
            female caucasian        fev1_over_fev6 90.107 81.307 -0.1563
            female caucasian        fev1_over_fvc  90.809 81.015 -0.2125
            female african-american fev1_over_fev6 91.229 81.396 -0.1558
            female african-american fev1_over_fvc  91.655 80.978 -0.2039
            female mexican-american fev1_over_fev6 91.664 83.034 -0.167
            female mexican-american fev1_over_fvc  92.36  83.044 -0.2248
            """;

    private final Ethnicity group;

    public NhanesReference() {
        this(Ethnicity.UNKNOWN);
    }

    private NhanesReference(Ethnicity group) {
        this.group = group;
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(Ethnicity.SETTING);
    }

    @Override
    public Reference with(Settings settings) {
        return new NhanesReference(Ethnicity.of(settings));
    }

    @Override
    public boolean isAutomaticFor(Subject subject) {
        return group != Ethnicity.UNKNOWN;
    }

    @Override
    public Map<String, Prediction> predict(Subject subject) throws LungbenchException {
        boolean male = subject.isMale();
        group.requireKnown();
        double age = subject.age();
        Subject.require("age", Math.floor(age), 8, 80);
        Subject.require("height", subject.height(), 1.1, 2);
        double square = subject.height() * subject.height();
        int first = age < (male ? ADULT_MAN : ADULT_WOMAN) ? 0 : 3;
        Map<String, Prediction> all = new TreeMap<>();
        lines(VOLUMES_AND_FLOWS, male).forEach((value, c) -> {
            double ofAge = c[first] + c[first + 1] * age + c[first + 2] * age * age;
            all.put(value, prediction(ofAge + c[6] * square, ofAge + c[7] * square));
        });
        lines(RATIOS, male)
                .forEach((value, c) ->
                        all.put(value, prediction((c[0] + c[2] * age) / 100, (c[1] + c[2] * age) / 100)));
        if (all.isEmpty()) {
            throw new LungbenchException(Cause.REFERENCE, "it has no equations for the group " + group);
        }
        return all;
    }

    private static Prediction prediction(double predicted, double lowerLimit) {
        return new Prediction(predicted, value -> LOWER_LIMIT * (value - predicted) / (predicted - lowerLimit));
    }

    /** Returns the numbers of each value, for one sex of the group. */
    private Map<String, double[]> lines(String table, boolean male) {
        return table.lines()
                .map(line -> line.split(" +"))
                .filter(cells -> cells[0].equals(male ? "male" : "female") && cells[1].equals(group.toString()))
                .collect(Collectors.toMap(
                        cells -> cells[2],
                        cells -> Stream.of(cells)
                                .skip(3)
                                .mapToDouble(Double::parseDouble)
                                .toArray()));
    }
}
