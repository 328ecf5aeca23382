package org.lungbench.reports.internal;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.units.Unit;

/** Maps a range of values to pixels, and picks round ticks for it. */
record Scale(double low, double high, double from, double to) {
    /** Covers some signals, given in base units, in the unit for display and with a margin as a part of the range. */
    static Scale over(Stream<Signal> signals, Unit unit, double margin, double from, double to) {
        List<Signal> all = signals.filter(signal -> Double.isFinite(signal.max() - signal.min()))
                .toList();
        double low = unit.fromBase(all.stream().mapToDouble(Signal::min).min().orElse(0));
        double high = unit.fromBase(all.stream().mapToDouble(Signal::max).max().orElse(0));
        double size = Math.max(Math.abs(low), Math.abs(high));
        double pad = high - low > 1e-9 * size ? margin * (high - low) : size == 0 ? 1 : 0.1 * size;
        return new Scale(low - pad, high + pad, from, to);
    }

    double pixel(double value) {
        return from + (value - low) / (high - low) * (to - from);
    }

    /** Returns multiples of 1, 2 or 5 times a power of ten, at least the given number of pixels apart. */
    List<BigDecimal> ticks(double spacing) {
        double least = (high - low) * spacing / Math.abs(to - from);
        int power = (int) Math.floor(Math.log10(least));
        int multiple = IntStream.of(1, 2, 5)
                .filter(each -> each * Math.pow(10, power) >= least)
                .findFirst()
                .orElse(10);
        BigDecimal step = BigDecimal.valueOf(multiple).scaleByPowerOfTen(power).stripTrailingZeros();
        return LongStream.rangeClosed(
                        (long) Math.ceil(low / step.doubleValue()), (long) Math.floor(high / step.doubleValue()))
                .mapToObj(each -> step.multiply(BigDecimal.valueOf(each)))
                .toList();
    }
}
