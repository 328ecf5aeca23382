package org.lungbench.oscillometry.internal.tidal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.lungbench.core.breaths.Breath;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Cause;

/**
 * Finds the swallows, glottal closures and leaks that the ERS standard of 2020 asks to leave out. They show as
 * stretches in which the impedance lies far from its usual value in that phase of the breath. The limits are our own.
 */
final class Artefacts {
    /** A window is an outlier beyond this many median distances, which is three SDs, and this part of the modulus. */
    private static final double DISTANCES = 4.45;

    private static final double LEAST_CHANGE = 0.15;

    /** If the windows usually scatter by over this part of the modulus, only a closure can be told from noise. */
    private static final double NOISY = 0.25;

    /** A closed airway has at least this many times the usual impedance over all tones, for this long in s. */
    private static final double CLOSED = 1.35;

    private static final double SHORTEST_CLOSURE = 0.15;

    private static final double BRIEF = 1.5;

    /** A sudden turn of the breathing flow disturbs the windows for up to this many of their lengths. */
    private static final double SHORTEST_CHANGE = 1.5;

    /** What happens at least this often, and in half of the breaths, belongs to the breathing. */
    private static final int FEWEST_FOR_HABIT = 4;

    private static final Cause CLOSURE = Cause.of("swallow or closed glottis");
    static final Cause RISE = Cause.of("cough or narrowed glottis");

    /** A stretch of windows to leave out. */
    record Cut(Span windows, Cause cause) {}

    /** The median impedance in one phase of the breath, the median distance from it, and the median over all tones. */
    private record Usual(Complex impedance, double distance, double overall) {
        double modulus() {
            return impedance.norm();
        }

        double limit() {
            return Math.max(DISTANCES * distance, LEAST_CHANGE * modulus());
        }
    }

    private final SlidingImpedance sliding;
    private final TidalBreaths breaths;
    private final Usual inspiration;
    private final Usual expiration;
    private final List<Cut> cuts = new ArrayList<>();
    private final BitSet cutWindows = new BitSet();

    Artefacts(SlidingImpedance sliding, TidalBreaths breaths) {
        this.sliding = sliding;
        this.breaths = breaths;
        inspiration = usual(k -> !breaths.breathes() || breaths.isInspiring(k));
        expiration = usual(k -> !breaths.breathes() || !breaths.isInspiring(k) && !breaths.isStopped(k));
        List<Span> outlying = Span.where(sliding.size(), this::isOutlier);
        // Airways that close at the end of most expirations look like a swallow, but are a finding.
        boolean habitual = outlying.stream().filter(this::isLikeLimitation).count()
                >= Math.max(FEWEST_FOR_HABIT, breaths.whole().size() / 2.0);
        for (Span outliers : outlying) {
            if (!(habitual && isLikeLimitation(outliers))) {
                cause(outliers).ifPresent(cause -> add(outliers, cause));
            }
        }
        cuts.forEach(cut -> cutWindows.set(cut.windows().from(), cut.windows().to()));
    }

    private Usual usual(IntPredicate within) {
        List<Integer> windows =
                IntStream.range(0, sliding.size()).filter(within).boxed().toList();
        Complex centre = median(windows.stream().mapToInt(k -> k));
        double distance =
                Signal.medianOf(windows, k -> sliding.at(k).subtract(centre).norm());
        return new Usual(centre, distance, Signal.medianOf(windows, sliding::overall));
    }

    private static IntStream each(Span windows) {
        return IntStream.range(windows.from(), windows.to());
    }

    private Complex median(IntStream windows) {
        List<Complex> all = windows.mapToObj(sliding::at).toList();
        return new Complex(Signal.medianOf(all, Complex::getReal), Signal.medianOf(all, Complex::getImaginary));
    }

    /** Between the phases, the impedance may lie anywhere on the way from the one usual value to the other. */
    private boolean isOutlier(int window) {
        Complex offset = sliding.at(window).subtract(inspiration.impedance());
        Complex way = expiration.impedance().subtract(inspiration.impedance());
        double part =
                way.norm() > 0 ? Math.max(0, Math.min(1, offset.divide(way).getReal())) : 0;
        double distance = offset.subtract(way.multiply(part)).norm();
        boolean lower = sliding.at(window).norm() < Math.min(inspiration.modulus(), expiration.modulus());
        return distance
                > (lower
                        ? Math.min(inspiration.limit(), expiration.limit())
                        : (breaths.isInspiring(window) ? inspiration : expiration).limit());
    }

    private Optional<Cause> cause(Span outliers) {

        double usual = Math.max(inspiration.overall(), expiration.overall());
        int[] high =
                each(outliers).filter(k -> sliding.overall(k) > CLOSED * usual).toArray();
        long stopped = IntStream.of(high).filter(breaths::isStopped).count();
        // A brief closure is over before the smoothed flow has come to rest for long.
        if (high.length >= sliding.windowsIn(Math.max(SHORTEST_CLOSURE, sliding.window() / 2))
                && (2 * stopped > high.length
                        || !isLikeLimitation(outliers)
                                && IntStream.of(high).anyMatch(breaths::isSlow)
                                && outliers.length() <= sliding.windowsIn(BRIEF))) {
            return Optional.of(CLOSURE);
        }
        if (isNoisy() || outliers.length() <= sliding.windowsIn(SHORTEST_CHANGE * sliding.window())) {
            return Optional.empty();
        }
        if (median(each(outliers)).norm() < inspiration.modulus()) {
            return Optional.of(Cause.LEAK);
        }
        return isLikeLimitation(outliers) ? Optional.empty() : Optional.of(RISE);
    }

    /** Flow limitation lowers the reactance in expiration, and need not do so in every breath. */
    private boolean isLikeLimitation(Span outliers) {

        Complex change = median(each(outliers)).subtract(inspiration.impedance());
        return breaths.breathes()
                && -change.getImaginary() > Math.abs(change.getReal()) / 2
                && each(outliers).filter(breaths::isInspiring).count() <= sliding.windowsIn(sliding.window() / 2);
    }

    /** Cuts of one cause that are less than a window apart become one. */
    private void add(Span windows, Cause cause) {
        int from = windows.from();
        Cut last = cuts.isEmpty() ? null : cuts.get(cuts.size() - 1);
        if (last != null
                && last.cause() == cause
                && from - last.windows().to() <= sliding.windowsIn(sliding.window())) {
            from = cuts.remove(cuts.size() - 1).windows().from();
        }
        cuts.add(new Cut(new Span(from, windows.to()), cause));
    }

    /**
     * Returns how far the impedance in expiration lies from that in inspiration, beyond noise, as a part of the
     * modulus.
     */
    double swing() {
        double swing = 0;
        // A limitation may come only late in expiration, or only in some breaths.
        for (Breath breath : breaths.whole()) {
            int middle = (breath.expirationStart() + breath.end()) / 2;
            IntStream late = IntStream.range(middle, breath.end()).filter(k -> !isCut(k));
            double distance = median(late).subtract(inspiration.impedance()).norm();
            swing += distance > DISTANCES * inspiration.distance()
                    ? distance / breaths.whole().size()
                    : 0;
        }
        return swing / inspiration.modulus();
    }

    boolean isCut(int window) {
        return cutWindows.get(window);
    }

    /** Tells whether noise would hide a leak or a narrowing. */
    boolean isNoisy() {
        return !(Math.min(inspiration.distance(), expiration.distance()) <= NOISY * inspiration.modulus());
    }

    List<Cut> cuts() {
        return List.copyOf(cuts);
    }

    /** Returns the part of the measured windows that is cut. */
    double part() {
        return (double) cutWindows.cardinality() / Math.max(1, sliding.measured(new Span(0, sliding.size())).length);
    }
}
