package org.lungbench.mechanics.internal.box;

import java.util.ArrayList;
import java.util.List;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Result;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;

/** The ATS/ERS rules for panting: how fast it may be, and how well the manoeuvres must agree. */
final class PantingRules {
    /** The manoeuvres should lie within this part of their mean, and there should be so many. */
    private static final double AGREEMENT = 0.05;

    private static final int ENOUGH = 3;
    /** Panting should be at 0.5 to 1 Hz. Faster than this, it overestimates the gas volume of an obstructed lung. */
    private static final double FASTEST = 1.5;

    private static final double SLOWEST = 0.45;

    private PantingRules() {}

    /** Rejects fast panting where there is slower, and then those furthest from the mean while three remain. */
    static List<GasVolume> apply(List<GasVolume> all) {
        List<GasVolume> judged = new ArrayList<>(all);
        if (accepted(all).stream().anyMatch(each -> !isFast(each))) {
            judged.replaceAll(each -> each.panting().isAccepted() && isFast(each)
                    ? each.rejected("too fast: panting above 1.5 Hz overestimates the gas volume of an obstructed lung")
                    : each);
        }
        for (List<GasVolume> left = accepted(judged);
                left.size() > ENOUGH && spread(sizes(left)) > AGREEMENT;
                left = accepted(judged)) {
            Signal deviations = deviations(sizes(left));
            GasVolume furthest = left.get(deviations.indexOf(deviations.max()));
            judged.set(
                    judged.indexOf(furthest),
                    furthest.rejected("not repeatable: it lies over 5 % from the mean of the manoeuvres"));
        }
        return judged;
    }

    static List<GasVolume> accepted(List<GasVolume> all) {
        return all.stream().filter(each -> each.panting().isAccepted()).toList();
    }

    private static boolean isFast(GasVolume gas) {
        return gas.panting().frequency() > FASTEST;
    }

    /** Returns the FRCs, or what is proportional to the gas volume where there are none. */
    static Signal sizes(List<GasVolume> some) {
        boolean known = some.stream().noneMatch(each -> Double.isNaN(each.frc()));
        return Signal.generate(
                some.size(),
                k -> known ? some.get(k).frc() : 1 / some.get(k).panting().conversion());
    }

    private static Signal deviations(Signal sizes) {
        double mean = sizes.mean(0, sizes.size());
        return sizes.map(each -> Math.abs(each / mean - 1));
    }

    private static double spread(Signal sizes) {
        return sizes.size() < 2 ? Double.NaN : deviations(sizes).max();
    }

    /** Adds the spread of some volumes, and warns if they are too few or do not agree. */
    static void judge(Signal sizes, Result.Builder result) {
        result.summary().number("panting_spread", Unit.FRACTION, spread(sizes));
        if (spread(sizes) > AGREEMENT) {
            result.warn("The panting manoeuvres do not agree: they differ from their mean by up to "
                    + Numbers.percent(spread(sizes)) + ", where 5 % is allowed.");
        } else if (sizes.size() > 0 && sizes.size() < ENOUGH) {
            result.warn("The gas volume rests on only " + Numbers.count(sizes.size(), "panting manoeuvre")
                    + "; three that agree within 5 % are usual.");
        }
    }

    static void warnOfPace(List<GasVolume> accepted, Result.Builder result) {
        if (accepted.stream().anyMatch(PantingRules::isFast)) {
            result.warn("The panting is faster than 1.5 Hz, which overestimates the volume of an obstructed lung.");
        } else if (accepted.stream().anyMatch(each -> each.panting().frequency() < SLOWEST)) {
            result.warn("The panting is slower than 0.5 Hz, where the leak and the warming of the box can bias the"
                    + " volume.");
        }
    }
}
