package org.lungbench.formats.internal.mat;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.units.Unit;
import org.lungbench.formats.internal.Tables;

/**
 * What a struct, or the top of a file, says of the times of the signals in it.
 *
 * @param rate in Hz, or NaN
 * @param start the time of the first sample, in s
 * @param assumed a clause that says which unit had to be assumed, or an empty text
 */
record Timing(double rate, double start, String assumed) {
    static final Timing UNKNOWN = new Timing(Double.NaN, 0, "");

    private static final String RATE = "(fs|sr|srate|fsamp|f_?s(ample|ampling)?|sampl(e|ing)_?(rate|freq|frequency))";
    private static final String INTERVAL = "(isi|interval|dt|ts|sampl(e|ing)_?(interval|period|time))";

    /** A variable that is just called "rate" may be that of breathing, so it counts only above this, in Hz. */
    private static final double FASTEST_BREATHING = 99;

    /** Reads a rate or an interval, whose names may be joined to that of one signal, as in {@code fs_flow}. */
    static Timing of(Variable.Group group, String signal) {
        UnaryOperator<String> named = names -> signal.isEmpty()
                ? names
                : "(" + names + "_?" + Pattern.quote(signal) + "|" + Pattern.quote(signal) + "_?" + names + ")";
        double given = group.scalar("start|t0");
        double start = Double.isNaN(given) || group.fields().containsKey("isi") ? 0 : given;
        for (Map.Entry<String, Variable> field : group.fields().entrySet()) {
            String name = field.getKey();
            double value = group.scalar(Pattern.quote(name));
            Matcher rate = Pattern.compile("(?i)" + named.apply(RATE) + "(_?(?<unit>k?hz))?")
                    .matcher(name);
            Matcher interval = Pattern.compile("(?i)" + named.apply(INTERVAL) + "(_(?<unit>[mu]?s))?")
                    .matcher(name);
            if (value > 0 && (rate.matches() || interval.matches())) {
                String written = Objects.requireNonNullElse(
                        (rate.matches() ? rate : interval).group("unit"),
                        group.text(Pattern.quote(name) + "_?units?", 0));
                Optional<Unit> unit =
                        Unit.parse(written).filter((rate.matches() ? Unit.FREQUENCY : Unit.TIME)::isCompatible);
                double base = unit.map(each -> each.toBase(value)).orElse(written.isEmpty() ? value : Double.NaN);
                // Spike2 documents its "interval" as seconds.
                String meaning = rate.matches() ? "the sampling rate in Hz" : "the sampling interval in s";
                String assumed = unit.isPresent() || name.equals("interval") ? "" : assumption(name, meaning);
                return new Timing(rate.matches() ? base : Tables.rateOf(base), start, assumed);
            }
        }
        return UNKNOWN;
    }

    /** Reads a variable that is just called "rate", if it is too high for breathing or belongs to one signal. */
    static Timing ofBareRate(Variable.Group group, boolean ofOneSignal) {
        double rate = group.scalar("rate");
        return rate > (ofOneSignal ? 0 : FASTEST_BREATHING)
                ? new Timing(rate, 0, assumption("rate", "the sampling rate in Hz"))
                : UNKNOWN;
    }

    static String assumption(String variable, String meaning) {
        return "the variable '" + variable + "' is " + meaning;
    }

    boolean isKnown() {
        return rate > 0 && rate <= ImportOptions.MAX_RATE;
    }

    Timing or(Timing other) {
        return isKnown() ? this : other;
    }
}
