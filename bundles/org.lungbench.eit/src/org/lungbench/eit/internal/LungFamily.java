package org.lungbench.eit.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;
import org.hipparchus.util.SinCos;
import org.lungbench.core.LungbenchException;
import org.lungbench.simulation.Lung;
import org.lungbench.simulation.Simulation;
import org.lungbench.simulation.network.Branch;
import org.lungbench.simulation.network.Network;

/**
 * The impedance, in closed form, of the lungs that the {@link Trait}s make of the model {@code tree}. A posterior needs
 * tens of thousands of them, which is a hundred times more than the general circuit path gives in the time.
 */
final class LungFamily {

    /** The generations from this one on have no wall compliance, and are taken as one segment. */
    private static final int ACINAR = 17;

    private static final int GENERATIONS = 24;

    /** The first generation of each region, and then their end. */
    private static final int[] REGIONS = {0, 5, 11, ACINAR + 1};

    private static final List<Trait> NARROWINGS =
            List.of(Trait.CENTRAL_NARROWING, Trait.MIDDLE_NARROWING, Trait.PERIPHERAL_NARROWING);

    /** The two halves of the lung differ from this generation on. */
    private static final int PARTING = 2;

    /** The medians of the priors that the tree does not give: in Pa·s/L for resistances, and in s. */
    private static final double ADDED_RESISTANCE = 8;

    private static final double MOUTHPIECE_RESISTANCE = 0.5;
    private static final double WALL_TIME = 2e-5;
    private static final double RELAXING_RESISTANCE = 6;
    private static final double RELAXING_TIME = 0.04;

    /** Gives the body's size long tails, so that a child lies within three SDs. */
    private static final double SIZE_TAIL = 0.4;

    /**
     * If all lengths shrink alike, resistances and elastances grow with the inverse of their cube, and inertances only
     * with their inverse. So inertances grow with this power of the smallness.
     */
    private static final double INERTANCE_POWER = 1.0 / 3;

    /**
     * From so many SDs below the median on, the cheeks are held firmly, and their compliance falls to none this fast.
     */
    private static final double SUPPORTED_FROM = 1;

    private static final double SUPPORTED_FALL = 3;

    private static final double SENSOR_HERTZ = 200;

    private final Map<String, Double> normal = new HashMap<>();
    private final double[][] generations = new double[ACINAR + 1][4];

    /** Reads the normal values from the circuit of the tree. */
    LungFamily() throws LungbenchException {
        for (Network.Part part : Simulation.of(Lung.open("tree"), "")
                .with(Map.of("cheeks", "true"))
                .experiment()
                .network()
                .parts()) {
            Branch branch = part.branch();
            normal.put(
                    part.element(),
                    branch instanceof Branch.Resistance own
                            ? own.resistance()
                            : branch instanceof Branch.Inertance own
                                    ? own.inertance()
                                    : branch instanceof Branch.Compliance own ? own.compliance() : 0.0);
        }
        List<String> kinds = List.of("R", "L", "Cg", "Cw");
        for (int generation = 0; generation < GENERATIONS; generation++) {
            for (int kind = 0; kind < kinds.size(); kind++) {
                generations[Math.min(ACINAR, generation)][kind] += normal(kinds.get(kind) + generation);
            }
        }
    }

    private double normal(String element) {
        return normal.getOrDefault(element, 0.0);
    }

    /** One generation, or its part in one half of the lung. */
    private record Segment(double resistance, double inertance, double gas, double wall) {}

    private static double mouthpiece(double[] point) {
        return MOUTHPIECE_RESISTANCE * Trait.MOUTHPIECE.factor(point);
    }

    private static double cheeks(double[] point) {
        double below = Math.min(0, point[Trait.CHEEK_COMPLIANCE.ordinal()] + SUPPORTED_FROM);
        return Trait.CHEEK_COMPLIANCE.factor(point) * Math.exp(-SUPPORTED_FALL * below * below);
    }

    static double smallness(double[] point) {
        double coordinate = point[Trait.SMALLNESS.ordinal()];
        return Math.exp(Trait.SMALLNESS.deviation(point) * (1 + SIZE_TAIL * coordinate * coordinate));
    }

    /** The whole impedance is multiplied by the smallness, so inertances are first multiplied by this. */
    private static double inertanceFactor(double[] point) {
        return Math.pow(smallness(point), INERTANCE_POWER - 1);
    }

    /** Returns the generations of the whole lung for the side 0, and of one of its halves for 1 and -1. */
    private Segment[] segments(double[] point, int side) {
        double share = side == 0 ? 1 : 0.5;
        double calibre = Math.exp(side * Trait.UNEVENNESS.deviation(point) / 2);
        double added = ADDED_RESISTANCE * Math.exp(-side * Trait.UNEVEN_NARROWING.deviation(point) / 2);
        double inertance = inertanceFactor(point);
        Segment[] segments = new Segment[generations.length];
        for (int region = 0; region < NARROWINGS.size(); region++) {
            double resistance = 0;
            for (int g = REGIONS[region]; g < REGIONS[region + 1]; g++) {
                resistance += generations[g][0];
            }
            double area = Math.pow(calibre * Trait.CALIBRE.factor(point), 2)
                    / Math.sqrt(1 + added * NARROWINGS.get(region).factor(point) / resistance);
            double wall = Trait.WALL_COMPLIANCE.factor(point)
                    * Math.pow(area, 0.5 + Trait.WALL_STIFFENING.deviation(point))
                    * Math.exp((region - 1) * Trait.WALL_GRADIENT.deviation(point));
            for (int g = REGIONS[region]; g < REGIONS[region + 1]; g++) {
                double[] own = generations[g];
                segments[g] = new Segment(
                        own[0] / (share * area * area),
                        inertance * own[1] / (share * area),
                        own[2] * share * (g == ACINAR ? 1 : area),
                        own[3] * share * wall);
            }
        }
        return segments;
    }

    /** Returns the resistance from the mouth to the alveoli in steady flow, in Pa·s/L. */
    double airwayResistance(double[] point) {
        double conductance = 1 / resistance(segments(point, 1), PARTING, generations.length)
                + 1 / resistance(segments(point, -1), PARTING, generations.length);
        double mouth = normal("Rm") * Trait.MOUTH_RESISTANCE.factor(point);
        return mouthpiece(point)
                + smallness(point) * (mouth + resistance(segments(point, 0), 0, PARTING) + 1 / conductance);
    }

    private static double resistance(Segment[] segments, int from, int to) {
        return Arrays.stream(segments, from, to)
                .mapToDouble(Segment::resistance)
                .sum();
    }

    /** Returns the resistance of the stress relaxation, which only a slow flow meets, in Pa·s/L. */
    static double relaxingResistance(double[] point) {
        return smallness(point) * RELAXING_RESISTANCE * Trait.RELAXATION.factor(point);
    }

    /** Returns the impedance as the sensors report it, behind a resistance of the apparatus, as a spectrum. */
    double[] impedance(double[] point, double[] hertz, double apparatus) {
        double[] omega = MathArrays.scale(2 * Math.PI, hertz);
        double wallTime = WALL_TIME * Trait.WALL_DAMPING.factor(point);
        double tissue = Trait.TISSUE_RESISTANCE.factor(point);
        double compliance = Trait.TISSUE_COMPLIANCE.factor(point);
        double inertance = inertanceFactor(point);
        Junction lung = new Junction(omega, wallTime);
        for (Segment[] half : List.of(segments(point, 1), segments(point, -1))) {
            Junction side = new Junction(omega, wallTime);
            side.addCompliances(normal("CA") * Trait.GAS_VOLUME.factor(point) / 2, 0);
            side.addToPleura(
                    2 * normal("Rl") * tissue * Trait.LUNG_RESISTANCE.factor(point),
                    2 * inertance * normal("Ll") * Trait.LUNG_INERTANCE.factor(point),
                    normal("Cl") * compliance / 2,
                    2 * RELAXING_RESISTANCE * Trait.RELAXATION.factor(point),
                    RELAXING_TIME * Trait.RELAXATION_TIME.factor(point));
            ascend(side, half, half.length, PARTING);
            lung.add(side);
        }
        ascend(lung, segments(point, 0), PARTING, 0);
        for (String wall : List.of("tc", "ta")) {
            lung.addPleuraToAtmosphere(
                    normal("R" + wall) * tissue,
                    inertance * normal("L" + wall) * Trait.CHEST_INERTANCE.factor(point),
                    normal("C" + wall) * compliance);
        }
        lung.moveBehind(
                normal("Rm") * Trait.MOUTH_RESISTANCE.factor(point),
                inertance * normal("Lm") * Trait.MOUTH_INERTANCE.factor(point));
        lung.addCompliances(normal("Cm") * Trait.MOUTH_COMPLIANCE.factor(point), 0);
        lung.addToAtmosphere(normal("Rcheek") * Trait.CHEEK_RESISTANCE.factor(point), normal("Ccheek") * cheeks(point));
        return sensed(lung.impedance(), point, hertz, apparatus + mouthpiece(point));
    }

    private static void ascend(Junction junction, Segment[] segments, int end, int first) {
        for (int g = end - 1; g >= first; g--) {
            junction.addCompliances(segments[g].gas(), segments[g].wall());
            junction.moveBehind(segments[g].resistance(), segments[g].inertance());
        }
    }

    private static double[] sensed(double[] impedance, double[] point, double[] hertz, double apparatus) {
        double size = smallness(point);
        for (int k = 0; k < hertz.length; k++) {
            double part = hertz[k] / SENSOR_HERTZ;
            double gain = Math.exp(Trait.SENSOR_GAIN.deviation(point) * part * part);
            SinCos turn = FastMath.sinCos(Trait.SENSOR_PHASE.deviation(point) * part * part * part
                    - 2 * Math.PI * hertz[k] * Trait.SENSOR_DELAY.deviation(point));
            double real = size * impedance[2 * k] + apparatus;
            double imaginary = size * impedance[2 * k + 1];
            impedance[2 * k] = gain * (real * turn.cos() - imaginary * turn.sin());
            impedance[2 * k + 1] = gain * (real * turn.sin() + imaginary * turn.cos());
        }
        return impedance;
    }
}
