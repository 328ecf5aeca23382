package org.lungbench.core.units;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads products and quotients of the unit names that respiratory labs use. */
final class UnitParser {
    private record Term(String symbol, Dimension dimension, double scale) {}

    private static final int LONGEST = 40;
    private static final Map<String, Term> NAMES = new HashMap<>();
    private static final Pattern FACTOR =
            Pattern.compile("(%|1(?!\\d)|[cm]mh2o|inh2o|[cd]?m3|[a-zμ]+)(?:\\^?(-?[1-4]))?");

    static {
        Dimension pressure = new Dimension(1, 0, 0, 0);
        name(pressure, 1, "Pa", "pascal", "pascals");
        name(pressure, 10, "daPa");
        name(pressure, 100, "hPa");
        name(pressure, 1000, "kPa");
        name(pressure, 100, "mbar");
        name(pressure, 1e5, "bar");
        name(pressure, 98.0665, "cmH2O", "cmwc", "cmws");
        name(pressure, 9.80665, "mmH2O");
        name(pressure, 249.08891, "inH2O");
        name(pressure, 133.322387415, "mmHg", "torr");
        name(pressure, 6894.757293, "psi");
        Dimension volume = new Dimension(0, 1, 0, 0);
        name(volume, 1, "L", "dm3", "liter", "litre", "liters", "litres", "ltr");
        name(volume, 1e-3, "mL", "milliliters", "millilitres", "cc", "cm3");
        name(volume, 0.1, "dL");
        name(volume, 1e-6, "µL", "ul", "μl");
        name(volume, 1e3, "m3");
        name(pressure.times(volume, 1), 1000, "J");
        Dimension time = new Dimension(0, 0, 1, 0);
        name(time, 1, "s", "sec", "secs", "second", "seconds");
        name(time, 1, "s", "seg", "sek", "sekunde", "sekunden", "seconde", "secondes", "secondi", "segundos");
        name(time, 1e-3, "ms", "msec", "msek", "millis", "millisec", "millisecond", "milliseconds");
        name(time, 1e-6, "µs", "us", "μs", "usec", "micros", "microseconds");
        name(time, 1e-9, "ns");
        name(time, 60, "min", "mins", "mn", "minute", "minutes", "minuten", "minutos", "minuti", "minuter", "minuty");
        name(time, 3600, "h", "hr", "hrs", "hour", "hours");
        name(time, 86_400, "d", "day", "days");
        name(new Dimension(0, 0, -1, 0), 1, "Hz");
        name(new Dimension(0, 0, -1, 0), 1000, "kHz");
        Dimension flow = new Dimension(0, 1, -1, 0);
        name(flow, 1, "L/s", "lps");
        name(flow, 1 / 60.0, "L/min", "lpm", "slm", "slpm");
        name(flow, 1e-3, "mL/s", "mlps");
        Dimension length = new Dimension(0, 0, 0, 1);
        name(length, 1, "m");
        name(length, 1e-2, "cm");
        name(length, 1e-3, "mm");
        name(Dimension.NONE, 0.01, "%");
        name(Dimension.NONE, 1, "1");
    }

    private final String text;
    private final StringBuilder symbol = new StringBuilder();
    private int at;
    private Dimension dimension = Dimension.NONE;
    private double scale = 1;

    private UnitParser(String text) {
        this.text = text;
    }

    private static void name(Dimension dimension, double scale, String symbol, String... others) {
        Term term = new Term(symbol, dimension, scale);
        NAMES.put(symbol.toLowerCase(Locale.ROOT), term);
        for (String other : others) {
            NAMES.put(other, term);
        }
    }

    static Optional<Unit> parse(String written) {
        if (written.length() > LONGEST) {
            return Optional.empty();
        }
        String text = Normalizer.normalize(written, Normalizer.Form.NFKC)
                .strip()
                .toLowerCase(Locale.ROOT)
                .replace('−', '-')
                .replaceAll("(cm|mm|in)[ _]?h2[o0]", "$1h2o")
                .replace("mm hg", "mmhg")
                // The conditions of a gas do not change its unit.
                .replaceAll("(?<=.)[ ,_]*[(\\[@]? ?(btps|atps|atpd|atp|stpd)[)\\]]?$", "")
                .replaceAll("(?<=[a-z])\\.$", "")
                .replace(" per ", "/")
                .replaceAll(" *([/*·⋅.]) *", "$1")
                // Ventilators write "l/m" for litres a minute; litres a metre never occur.
                .replaceAll("^(m?l)/m$", "$1/min")
                // By custom, "cmH2O/L/s" is pressure over flow.
                .replaceAll("^([a-z2]+)/(m?l/(s|sec|min))$", "$1/($2)");
        UnitParser parser = new UnitParser(text);
        if (!parser.product(1) || parser.at < text.length()) {
            return Optional.empty();
        }
        return Optional.of(new Unit(parser.symbol.toString(), parser.dimension, parser.scale));
    }

    private boolean product(int sign) {
        boolean good = factor(sign);
        while (good && at < text.length() && "/*·⋅. ".indexOf(text.charAt(at)) >= 0) {
            boolean divides = text.charAt(at++) == '/';
            symbol.append(divides ? '/' : '·');
            good = factor(divides ? -sign : sign);
        }
        return good;
    }

    private boolean factor(int sign) {
        if (text.startsWith("(", at)) {
            at++;
            symbol.append('(');
            boolean closed = product(sign) && text.startsWith(")", at++);
            symbol.append(')');
            return closed;
        }
        Matcher match = FACTOR.matcher(text).region(at, text.length());
        Term term = match.lookingAt() ? NAMES.get(match.group(1)) : null;
        if (term == null) {
            return false;
        }
        at = match.end();
        int power = match.group(2) == null ? 1 : Integer.parseInt(match.group(2));
        symbol.append(term.symbol()).append(power == 1 ? "" : power == 2 ? "²" : "^" + power);
        dimension = dimension.times(term.dimension(), sign * power);
        scale *= Math.pow(term.scale(), sign * power);
        return true;
    }
}
