package org.lungbench.mechanics.internal.box;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Range;
import org.lungbench.core.result.Result;
import org.lungbench.core.units.Numbers;

/** The ATS/ERS rules for panting: how fast it may be, and how well the manoeuvres must agree. */
final class PantingRules {
    /** The highest and the lowest FRC should differ by at most this part of the mean, among so many (ERS/ATS 2023). */
    private static final double AGREEMENT = 0.05;

    private static final int ENOUGH = 3;

    /** The grade C allows this much. */
    private static final double LOOSE_AGREEMENT = 0.1;
    /** Panting should be at 0.5 to 1 Hz. Faster than this, it overestimates the gas volume of an obstructed lung. */
    private static final double FASTEST = 1.5;

    private static final double SLOWEST = 0.45;

    private static final Cause PACE = Cause.of("pace of panting");
    private static final Finding TOO_FAST = Finding.rejected(
            PACE, "too fast", "panting above 1.5 Hz overestimates the gas volume of an obstructed lung");
    private static final Finding NOT_REPEATABLE =
            Finding.rejected(Cause.VARIABILITY, "not repeatable", "with it, the manoeuvres differ by over 5 %");

    private PantingRules() {}

    /** Rejects fast panting where there is slower, and then those that spoil the agreement. */
    static List<GasVolume> apply(List<GasVolume> all) {
        List<GasVolume> judged = new ArrayList<>(all);
        if (accepted(all).stream().anyMatch(each -> !isFast(each))) {
            judged.replaceAll(each -> each.panting().isAccepted() && isFast(each) ? each.rejected(TOO_FAST) : each);
        }
        for (List<GasVolume> left = accepted(judged); hasOneTooMany(left); left = accepted(judged)) {
            judged.set(judged.indexOf(furthest(left)), furthest(left).rejected(NOT_REPEATABLE));
        }
        return judged;
    }

    /** Of three, one is dropped only if they would have no grade with it, and the other two have one. */
    private static boolean hasOneTooMany(List<GasVolume> some) {
        Signal sizes = sizes(some);
        return some.size() > ENOUGH
                ? spread(sizes) > AGREEMENT
                : spread(sizes) > LOOSE_AGREEMENT && closest(sizes, 2) <= LOOSE_AGREEMENT;
    }

    private static GasVolume furthest(List<GasVolume> some) {
        Signal sizes = sizes(some);
        double mean = sizes.mean(0, sizes.size());
        Signal distances = sizes.map(each -> Math.abs(each - mean));
        return some.get(distances.indexOf(distances.max()));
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
        return Signal.of(some, each -> known ? each.frc() : 1 / each.panting().conversion());
    }

    private static double spread(Signal sizes) {
        return sizes.size() < 2 ? Double.NaN : (sizes.max() - sizes.min()) / Math.abs(sizes.mean(0, sizes.size()));
    }

    /** Returns the least spread among so many of the volumes, or infinity if there are fewer. */
    private static double closest(Signal sizes, int count) {
        Signal sorted = Signal.of(DoubleStream.of(sizes.toArray()).sorted().toArray());
        return IntStream.rangeClosed(0, sorted.size() - count)
                .mapToDouble(from -> spread(sorted.slice(from, from + count)))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private static String grade(Signal sizes) {
        if (closest(sizes, 2) <= AGREEMENT) {
            return closest(sizes, ENOUGH) <= AGREEMENT ? "A" : "B";
        }
        return closest(sizes, 2) <= LOOSE_AGREEMENT ? "C" : sizes.size() > 0 ? "D" : "F";
    }

    /** Adds the spread and the grade of some volumes, and warns if they are too few or do not agree. */
    static void judge(Signal sizes, Result.Builder result) {
        result.summary().number("panting_spread", Range.SPREAD, spread(sizes)).text("frc_grade", grade(sizes));
        if (spread(sizes) > AGREEMENT) {
            result.warn(
                    Cause.VARIABILITY,
                    "The panting manoeuvres do not agree: the highest and the lowest differ by "
                            + Numbers.percent(spread(sizes)) + " of their mean, where 5 % is allowed.");
        } else if (sizes.size() > 0 && sizes.size() < ENOUGH) {
            result.warn(
                    Cause.TOO_FEW,
                    "The gas volume rests on only " + Numbers.count(sizes.size(), "panting manoeuvre")
                            + "; three that agree within 5 % are usual.");
        }
    }

    static void warn(List<GasVolume> all, Result.Builder result) {
        List<GasVolume> accepted = accepted(all);
        long dropped = all.stream()
                .filter(each -> each.panting().rejections().contains(NOT_REPEATABLE))
                .count();
        if (dropped > 0 && accepted.size() < ENOUGH) {
            result.warn(
                    Cause.VARIABILITY,
                    "The panting manoeuvres do not agree: " + dropped + " of " + (dropped + accepted.size())
                            + " had to be left out.");
        }
        if (accepted.stream().anyMatch(PantingRules::isFast)) {
            result.warn(
                    PACE, "The panting is faster than 1.5 Hz, which overestimates the volume of an obstructed lung.");
        } else if (accepted.stream().anyMatch(each -> each.panting().frequency() < SLOWEST)) {
            result.warn(
                    PACE,
                    "The panting is slower than 0.5 Hz, where the leak and the warming of the box can bias the"
                            + " volume.");
        }
    }
}
