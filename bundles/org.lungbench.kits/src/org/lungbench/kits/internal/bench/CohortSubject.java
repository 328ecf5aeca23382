package org.lungbench.kits.internal.bench;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;

/**
 * One simulated member of a cohort like that of the flow-limitation paper. Its numbers are drawn from ranges around
 * that paper's Table 1. Units are Pa, L and s.
 */
final class CohortSubject {
    /**
     * A group, with the ranges of its resistance, its FRC/TLC, its vital capacity for its size, and its slow time
     * constant.
     */
    enum Group {
        LIMITED("AO+", "L", new double[][] {{450, 800}, {0.66, 0.78}, {0.75, 0.95}, {2.2, 3.2}}),
        OBSTRUCTED("AO-", "O", new double[][] {{250, 400}, {0.6, 0.7}, {0.82, 1}, {1.1, 1.8}}),
        CONTROL("C", "C", new double[][] {{130, 240}, {0.5, 0.6}, {0.92, 1.12}, {0.6, 0.85}});

        private final String label;
        private final String prefix;
        private final double[][] ranges;

        Group(String label, String prefix, double[][] ranges) {
            this.label = label;
            this.prefix = prefix;
            this.ranges = ranges;
        }
    }

    static final String HEADING = "subject,group,sex,age,height [m],weight [kg]";

    /** The vital capacity is this part of the TLC in health, and less as the FRC rises. */
    private static final double VC_OVER_TLC = 0.62;

    private final String id;
    private final Group group;
    private final Random random;
    private final boolean male;
    private final int age;
    private final double height;
    private final Manoeuvres.Lungs lungs;

    CohortSubject(Group group, int number, int seed) {
        this.group = group;
        id = String.format(Locale.ROOT, "%s%02d", group.prefix, number);
        random = new Random(
                new SplittableRandom(Objects.hash(seed, group.ordinal() * 1000, number * 100_000)).nextLong());
        male = number % 2 == 1;
        age = random.nextInt(40, 69);
        height = (male ? random.nextInt(168, 188) : random.nextInt(156, 175)) / 100.0;
        double[] drawn = Stream.of(group.ranges)
                .mapToDouble(range -> random.nextDouble(range[0], range[1]))
                .toArray();
        // The vital capacity of a healthy adult, by ECSC 1993.
        double usual = male ? 6.10 * height - 0.028 * age - 4.65 : 4.66 * height - 0.026 * age - 3.28;
        double vc = drawn[2] * usual;
        double tlc = vc / (VC_OVER_TLC - (drawn[1] - 0.55) / 2);
        lungs = new Manoeuvres.Lungs(drawn[0], drawn[1] * tlc, tlc, vc, drawn[3], group == Group.LIMITED);
    }

    String id() {
        return id;
    }

    /** Returns its line in the list of subjects. */
    String line() {
        return String.format(
                Locale.ROOT,
                "%s,%s,%s,%d,%.2f,%.0f",
                id,
                group.label,
                male ? "male" : "female",
                age,
                height,
                25 * height * height);
    }

    /** Returns what is true of it, to compare the results with. */
    Row.Builder truth() {
        return Row.builder()
                .text("subject", id)
                .text("group", group.label)
                .number("frc", Unit.VOLUME, lungs.frc())
                .number("tlc", Unit.VOLUME, lungs.tlc())
                .number("vc", Unit.VOLUME, lungs.vc())
                .flag("flow_limited", lungs.limited());
    }

    /** Returns its recordings, by the last word of their names. */
    Map<String, Recording> recordings() throws LungbenchException {
        String lung = "collapsible=" + lungs.limited() + " Rper="
                + (lungs.limited() ? random.nextInt(130, 180) : Math.round(0.4 * lungs.resistance())) + " Rs="
                + (group == Group.CONTROL ? 30 : 100) + " rate=250 pressure_noise=1 flow_noise=0.003 seed="
                + random.nextInt(1_000_000);
        int effort = lungs.limited() ? random.nextInt(950, 1200) : random.nextInt(750, 950);
        return new TreeMap<>(Map.of(
                "spike",
                        BenchSubject.simulate(
                                "flow-limited", "breathing", lung + " breaths=5 hold=0.25 after=0.5 effort=" + effort),
                "decay",
                        BenchSubject.simulate(
                                "one-compartment",
                                "breathing",
                                "R=" + lungs.resistance()
                                        + " C=5e-4 breaths=10 first=2 every=2 period=3 rate=250 hold=0.2"
                                        + " after=0.1 effort_fall=0.02 effort=2500 pressure_noise=1"
                                        + " flow_noise=0.003 seed="
                                        + random.nextInt(1_000_000)),
                "box", new Manoeuvres(random).inBox(lungs),
                "blows",
                        new Manoeuvres(random)
                                .forced(lungs.vc(), 0.4, lungs.slow(), group == Group.CONTROL ? 0.5 : 0.7)));
    }
}
