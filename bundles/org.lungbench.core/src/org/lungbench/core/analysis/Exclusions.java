package org.lungbench.core.analysis;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.lungbench.core.UsageException;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Quantities;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;

/**
 * The rows that a user has left out by hand, named by their {@code time}. An analysis offers this by declaring
 * {@link #SETTING}, and by rejecting each row that {@link #covers} names with {@link #REJECTION}. Being a setting, it
 * goes into the provenance and can be repeated with {@code --set}. Immutable.
 *
 * @since 1.0
 */
public final class Exclusions {
    /** The setting. */
    public static final Setting<String> SETTING =
            Setting.text("exclude", "", "Times of the rows to leave out, separated by commas");

    /**
     * Why an excluded row is rejected.
     *
     * @since 1.2
     */
    public static final Finding REJECTION = Finding.rejected(Cause.EXCLUDED, "by the user");

    /** The {@code reason} of an excluded row. */
    public static final String REASON = REJECTION.text();

    /** How far, in s, a time may be from that of its row. */
    private static final double TOLERANCE = 0.05;

    static final Exclusions NONE = new Exclusions(new double[0]);

    private final double[] times;

    private Exclusions(double[] times) {
        this.times = times;
    }

    /**
     * Reads the setting. There are no exclusions where it is not declared.
     *
     * @throws UsageException if it is no list of times
     */
    public static Exclusions of(Settings settings) throws UsageException {
        return settings.declares(SETTING.name()) ? parse(String.valueOf(settings.value(SETTING.name()))) : NONE;
    }

    /**
     * Reads a value of the setting.
     *
     * @throws UsageException if it is no list of times
     * @since 1.2
     */
    public static Exclusions parse(String text) throws UsageException {
        return text.isBlank() ? NONE : new Exclusions(Quantities.parseList(SETTING.name(), text, Unit.TIME));
    }

    /** Tells whether the row at a time in s, on the recording's own clock, is excluded. */
    public boolean covers(double time) {
        for (double each : times) {
            if (matches(each, time)) {
                return true;
            }
        }
        return false;
    }

    /** Returns these exclusions with the rows at some further times. */
    Exclusions with(Collection<Double> more) {
        return new Exclusions(
                DoubleStream.concat(DoubleStream.of(times), more.stream().mapToDouble(each -> each))
                        .toArray());
    }

    /** Returns these exclusions with the row at a time in s excluded if it was not, and restored if it was. */
    public Exclusions toggle(double time) {
        return new Exclusions((covers(time)
                        ? DoubleStream.of(times).filter(each -> !matches(each, time))
                        : DoubleStream.concat(DoubleStream.of(times), DoubleStream.of(rounded(time))))
                .sorted()
                .toArray());
    }

    Exclusions without(Exclusions others) {
        return new Exclusions(
                DoubleStream.of(times).filter(each -> !others.covers(each)).toArray());
    }

    /**
     * Returns a warning for each time that names no row, since a mistyped one would otherwise pass for done.
     *
     * @param origin of the rows
     * @since 1.2
     */
    public List<Finding> unmatched(List<Row> rows, Provenance origin) {
        Map<String, Object> reading = origin.reading();
        return DoubleStream.of(times)
                // A row outside the range that the user has chosen is left out anyway.
                .filter(each -> !(reading.get("from") instanceof Double from && each < from)
                        && !(reading.get("to") instanceof Double to && each > to))
                .filter(each -> rows.stream().noneMatch(row -> matches(each, row.number("time"))))
                .mapToObj(each -> Finding.warning(
                                Cause.EXCLUDED,
                                "Nothing was excluded at " + Numbers.moment(each) + ", because no row has that time.")
                        .during(each, each))
                .toList();
    }

    /**
     * Returns a row's time in s as an exclusion keeps it, to the millisecond.
     *
     * @since 1.1
     */
    public static double rounded(double time) {
        return Math.round(time * 1000) / 1000.0;
    }

    /**
     * Tells whether an excluded time names the row at another, both in s.
     *
     * @since 1.1
     */
    public static boolean matches(double excluded, double time) {
        return Math.abs(excluded - time) <= TOLERANCE;
    }

    /** Returns the value of the setting that gives these exclusions. */
    @Override
    public String toString() {
        return DoubleStream.of(times).mapToObj(Numbers::exact).collect(Collectors.joining(","));
    }
}
