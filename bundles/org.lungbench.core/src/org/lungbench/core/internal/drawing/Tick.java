package org.lungbench.core.internal.drawing;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;

/**
 * A round value on an axis.
 *
 * @param value in the base unit
 * @param label in the unit that is shown
 */
record Tick(double value, String label) {
    /**
     * A label with more decimals or trailing zeros than this is written with a power of ten, if that tells ticks apart.
     */
    private static final int MOST_PLAIN_DIGITS = 5;

    /** Returns the multiples of 1, 2 or 5 times a power of ten in a range, at most about {@code most} of them. */
    static List<Tick> within(Extent range, Unit unit, double most) {
        double low = unit.fromBase(range.low());
        double high = unit.fromBase(range.high());
        double least = (high - low) / Math.max(1, most);
        if (!(least > 0) || Double.isInfinite(least)) {
            return List.of();
        }
        int power = (int) Math.floor(Math.log10(least));
        int multiple = IntStream.of(1, 2, 5)
                .filter(each -> each * Math.pow(10, power) >= least)
                .findFirst()
                .orElse(10);
        BigDecimal step = BigDecimal.valueOf(multiple).scaleByPowerOfTen(power).stripTrailingZeros();
        return LongStream.rangeClosed(
                        (long) Math.ceil(low / step.doubleValue()), (long) Math.floor(high / step.doubleValue()))
                .mapToObj(count -> {
                    BigDecimal value = step.multiply(BigDecimal.valueOf(count));
                    boolean brief = Math.abs(step.scale()) > MOST_PLAIN_DIGITS
                            && Math.max(-low, high) < 1000 * step.doubleValue();
                    String label = brief ? Numbers.brief(value.doubleValue()) : value.toPlainString();
                    return new Tick(unit.toBase(value.doubleValue()), label.replace('-', '−'));
                })
                .toList();
    }
}
