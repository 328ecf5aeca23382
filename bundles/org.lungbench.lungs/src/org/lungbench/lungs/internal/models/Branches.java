package org.lungbench.lungs.internal.models;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.lungbench.core.UsageException;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;

/**
 * The shape of an asymmetric tree. Airway 1 is the trachea, and airway n has the major daughter 2n and the minor
 * daughter 2n + 1. Each airway of the last generation leads to one unit of lung.
 */
final class Branches {

    private static final int DEEPEST = 16;

    private static final Setting<Integer> DEPTH =
            Setting.integer("depth", 8, 1, DEEPEST, "Generations of separate airways, of which there are 2^depth − 1");
    private static final Setting<Double> ASYMMETRY = Setting.number(
            "major_share",
            Unit.FRACTION,
            0.6,
            0.5,
            0.8,
            "The part of an airway's lung that its major daughter serves; 0.5 is symmetric");
    private static final Setting<Double> UNEVENNESS = Setting.number(
            "unevenness", Unit.NONE, 0.15, 0, 0.6, "SD of the logarithm of each airway's diameter, below the trachea");
    private static final Setting<Integer> SEED =
            Setting.integer("tree_seed", 1, 0, Integer.MAX_VALUE, "Seed of the unevenness");
    private static final Setting<String> REGIONS = Setting.text(
            "narrow_region",
            "",
            "Where the narrowing acts: paths from the trachea, with a for a major and b for a minor daughter,"
                    + " such as ab,ba; by default everywhere");

    static final List<Setting<?>> SETTINGS = List.of(DEPTH, ASYMMETRY, UNEVENNESS, SEED, REGIONS);

    private final int depth;
    private final Narrowing narrowing;
    private final double[] served;
    private final double[] scatter;
    private final BitSet narrowed = new BitSet();

    Branches(Settings settings) throws UsageException {
        depth = settings.get(DEPTH);
        narrowing = Narrowing.of(settings);
        served = new double[1 << depth];
        scatter = new double[1 << depth];
        for (String path : settings.get(REGIONS).split(",", -1)) {
            narrowed.set(airwayAt(path.strip(), settings.get(REGIONS)));
            if (path.strip().length() > narrowing.last()) {
                throw new UsageException("the region '" + path.strip()
                        + "' begins beyond narrow_to, so nothing in it would be narrowed");
            }
        }
        served[1] = 1;
        scatter[1] = 1;
        // Airways draw in the order of their numbers, so a deeper tree of the same seed keeps its central airways.
        Random random = new Random(new SplittableRandom(settings.get(SEED)).nextLong());
        for (int n = 2; n < served.length; n++) {
            served[n] = served[n / 2] * (n % 2 == 0 ? settings.get(ASYMMETRY) : 1 - settings.get(ASYMMETRY));
            scatter[n] = Math.exp(settings.get(UNEVENNESS) * random.nextGaussian());
            narrowed.set(n, narrowed.get(n) || narrowed.get(n / 2));
        }
    }

    private int airwayAt(String path, String all) throws UsageException {
        if (!path.matches("[ab]*") || path.length() >= depth || path.isEmpty() && !all.isBlank()) {
            throw new UsageException(REGIONS.name() + " takes paths of the letters a and b, each of at most "
                    + (depth - 1) + " at this depth, not '" + all + "'");
        }
        return path.chars().reduce(1, (airway, letter) -> 2 * airway + letter - 'a');
    }

    static int generation(int airway) {
        return Integer.SIZE - 1 - Integer.numberOfLeadingZeros(airway);
    }

    int depth() {
        return depth;
    }

    int count() {
        return served.length - 1;
    }

    /** Returns the number of the first airway that leads to a unit. All later ones do too. */
    int firstTerminal() {
        return served.length / 2;
    }

    /** Returns the part of the lung that an airway serves. */
    double served(int airway) {
        return served[airway];
    }

    Generation airway(int n) {
        return Generation.airway(served[n], scatter[n] * (narrowed.get(n) ? narrowing.calibre(generation(n)) : 1));
    }

    /** Returns the small airways of the unit behind a terminal airway, which share its unevenness. */
    Generation unit(int n) {
        return Generation.beyond(
                served[n], k -> scatter[n] * (narrowed.get(n) ? narrowing.calibre(Math.max(depth, k)) : 1));
    }
}
