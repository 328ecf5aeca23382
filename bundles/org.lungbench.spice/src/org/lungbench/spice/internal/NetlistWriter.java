package org.lungbench.spice.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.result.Cause;
import org.lungbench.simulation.Experiment;
import org.lungbench.simulation.network.Branch;
import org.lungbench.simulation.network.Gauge;
import org.lungbench.simulation.network.Network;
import org.lungbench.simulation.network.TimedResistance;
import org.lungbench.simulation.network.Waveform;

/**
 * Writes an experiment as a netlist that starts from stated values. It uses only what {@link NetlistReader} reads,
 * except for a nonlinear resistor, which needs a general B source.
 */
final class NetlistWriter {
    private static final Cause NOT_IN_SPICE = Cause.of("not in SPICE");
    /** A jump becomes a ramp of this length, in s, that starts at the event. */
    private static final double EDGE = 2e-7;

    private static final int STEPS_A_SAMPLE = 50;

    private static final int POINTS_A_TRAVEL = 200;
    private static final int MOST_POINTS = 300_000;

    private final Experiment experiment;
    private final StringBuilder text = new StringBuilder();
    private final Set<String> taken = new HashSet<>(Set.of("0", "gnd"));
    private final Map<String, String> nodes = new HashMap<>(Map.of(Branch.ATMOSPHERE, "0"));
    private final Map<String, String> meters = new HashMap<>();

    NetlistWriter(Experiment experiment) {
        this.experiment = experiment;
    }

    String text() throws LungbenchException {
        text.append("* ")
                .append(experiment.title().replaceAll("\\p{Cntrl}", " "))
                .append("\n* Volts are Pa, and amperes are L/s.\n");
        experiment
                .network()
                .parts()
                .forEach(part ->
                        Stream.of(part.branch().from(), part.branch().to()).forEach(this::node));
        for (Network.Part part : experiment.network().parts()) {
            UnaryOperator<String> end =
                    name -> name.equals(part.terminal()) && isMetered(part.element()) ? meter(part) : node(name);
            branch(
                    part,
                    end.apply(part.branch().from()),
                    end.apply(part.branch().to()));
        }
        double step = 1 / experiment.rate();
        // With a smaller abstol, rounding in a tree of nonlinear airways stops ngspice at its first steps.
        card(".options interp reltol=1e-6 abstol=1e-7 vntol=1e-4");
        card(
                ".tran",
                step,
                Math.floor(experiment.duration() / step + 1e-6) / experiment.rate(),
                experiment.discarded(),
                step / STEPS_A_SAMPLE,
                "UIC");
        card(".print tran", experiment.gauges().stream().map(this::probe).collect(Collectors.joining(" ")));
        card(".end");
        return text.toString();
    }

    private String probe(Gauge gauge) {
        if (gauge.isFlow()) {
            return "i(" + meters.get(gauge.element()) + ")";
        }
        String node = node(gauge.node());
        return "v(" + node + (gauge.reference().equals(Branch.ATMOSPHERE) ? "" : "," + node(gauge.reference())) + ")";
    }

    private void card(Object... words) {
        text.append(Stream.of(words).map(String::valueOf).collect(Collectors.joining(" ")))
                .append('\n');
    }

    /** SPICE ignores case and knows few characters, so names are made plain and then unique. */
    private String unique(String wanted) {
        String plain = wanted.replaceAll("\\W", "_");
        String name = plain;
        for (int n = 2; !taken.add(name.toLowerCase(Locale.ROOT)); n++) {
            name = plain + "_" + n;
        }
        return name;
    }

    private String node(String name) {
        return nodes.computeIfAbsent(name, this::unique);
    }

    private String element(String letter, Network.Part part) {
        return unique(
                part.element().toUpperCase(Locale.ROOT).startsWith(letter) ? part.element() : letter + part.element());
    }

    private boolean isMetered(String element) {
        return experiment.gauges().stream().anyMatch(gauge -> gauge.element().equals(element));
    }

    /** Puts a source of zero volts before an element's first terminal, and returns the node behind it. */
    private String meter(Network.Part part) {
        String behind = node(part.element() + " metered");
        if (!meters.containsKey(part.element())) {
            boolean inspired = experiment.gauges().contains(new Gauge("flow", part.element(), "", ""));
            meters.put(part.element(), unique(inspired ? "Vflow" : "Vq_" + part.element()));
            card(
                    meters.get(part.element()),
                    inspired ? behind : node(part.terminal()),
                    inspired ? node(part.terminal()) : behind,
                    0);
        }
        return behind;
    }

    private void branch(Network.Part part, String from, String to) throws LungbenchException {
        Branch branch = part.branch();
        if (branch instanceof Branch.Resistance each) {
            card(element(each.resistance() == 0 ? "V" : "R", part), from, to, each.resistance());
        } else if (branch instanceof Branch.Compliance each) {
            card(element("C", part), from, to, each.compliance(), "IC=" + each.initial());
        } else if (branch instanceof Branch.Inertance each) {
            card(element("L", part), from, to, each.inertance(), "IC=" + each.initial());
        } else if (branch instanceof Branch.FlowSource each) {
            for (String term : terms(each.flow())) {
                card(element("I", part), from, to, term);
            }
        } else if (branch instanceof Branch.PressureSource each) {
            String upper = from;
            for (Iterator<String> terms = terms(each.drop()).iterator(); terms.hasNext(); ) {
                String term = terms.next();
                String lower = terms.hasNext() ? unique(from + "_sum") : to;
                card(element("V", part), upper, lower, term);
                upper = lower;
            }
        } else if (branch instanceof Branch.Switch each) {
            String sensed = each.sensed().stream().map(this::node).collect(Collectors.joining(" "));
            toggle(part, from + " " + to + " " + sensed, each.on(), each.off(), each.threshold(), each.hysteresis());
        } else if (branch instanceof Branch.Governed each && each.law() instanceof TimedResistance valve) {
            valve(part, from, to, valve);
        } else if (branch instanceof Branch.Governed each
                && each.law().formula().isPresent()) {
            String meter = element("V", part);
            String middle = unique(from + "_q");
            card(meter, from, middle, 0);
            card(
                    element("B", part),
                    middle,
                    to,
                    "V=" + each.law().formula().get().replaceAll("\\bq\\b", "i(" + meter + ")"));
        } else {
            throw new LungbenchException(
                    NOT_IN_SPICE,
                    "element " + part.element()
                            + " has a law that a netlist cannot express; save the circuit as .lung");
        }
    }

    private void toggle(
            Network.Part part, String terminals, double on, double off, double threshold, double hysteresis) {
        String name = element("S", part);
        card(name, terminals, name + "_model");
        card(".model", name + "_model", "SW(RON=" + on, "ROFF=" + off, "VT=" + threshold, "VH=" + hysteresis + ")");
    }

    /** A control source carries the valve's conductance. It turns a switch if there are only two values. */
    private void valve(Network.Part part, String from, String to, TimedResistance valve) throws LungbenchException {
        List<double[]> points = points(
                time -> 1 / valve.at(time),
                valve::nextEvent,
                (start, end) -> Double.isNaN(valve.constantResistance((start + end) / 2)) ? POINTS_A_TRAVEL : 1);
        double[] levels = points.stream()
                .mapToDouble(point -> point[1])
                .sorted()
                .distinct()
                .toArray();
        if (levels.length == 1) {
            card(element("R", part), from, to, 1 / levels[0]);
            return;
        }
        String control = unique(part.element() + "_control");
        if (levels.length == 2) {
            points.forEach(point -> point[1] = point[1] == levels[1] ? 1 : 0);
            card(element("V", part), control, 0, pwl(points));
            toggle(part, from + " " + to + " " + control + " 0", 1 / levels[1], 1 / levels[0], 0.5, 0);
        } else {
            card(element("V", part), control, 0, pwl(points));
            card(element("B", part), from, to, "I=v(" + from + "," + to + ")*v(" + control + ")");
        }
    }

    private List<String> terms(Waveform waveform) throws LungbenchException {
        if (!waveform.spiceTerms().isEmpty()) {
            return waveform.spiceTerms();
        }
        boolean straight = waveform.size() <= 2;
        return List.of(pwl(points(
                waveform::at,
                waveform::nextEvent,
                (start, end) -> straight ? 1 : Math.ceil((end - start) * experiment.rate()))));
    }

    /** Samples a course piece by piece, with as many intervals in each as asked for. */
    private List<double[]> points(
            DoubleUnaryOperator value, DoubleUnaryOperator nextEvent, DoubleBinaryOperator intervals)
            throws LungbenchException {
        List<double[]> points = new ArrayList<>();
        for (double start = 0; start < experiment.duration(); ) {
            double end = Math.min(experiment.duration(), nextEvent.applyAsDouble(start + EDGE));
            double inside = Math.min(1e-12, (end - start) / 4);
            double first = value.applyAsDouble(start + inside);
            if (points.isEmpty()
                    || Math.abs(first - points.get(points.size() - 1)[1]) > 1e-6 * Math.max(Math.abs(first), 1e-3)) {
                points.add(new double[] {points.isEmpty() ? 0 : start + EDGE / 2, first});
            }
            double count = intervals.applyAsDouble(start, end);
            if (points.size() + count > MOST_POINTS) {
                throw new LungbenchException(
                        NOT_IN_SPICE,
                        "the run is too long for a netlist: a source would need over " + MOST_POINTS + " points");
            }
            for (int k = 1; k <= count; k++) {
                double time = start + (end - start) * k / count;
                points.add(new double[] {time, value.applyAsDouble(time - inside)});
            }
            start = end;
        }
        return points;
    }

    private static String pwl(List<double[]> points) {
        return IntStream.range(0, points.size())
                .mapToObj(k ->
                        (k % 4 == 0 ? "\n+ " : " ") + number(points.get(k)[0], 13) + " " + number(points.get(k)[1], 9))
                .collect(Collectors.joining("", "PWL(", ")"));
    }

    private static String number(double value, int digits) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(digits))
                .stripTrailingZeros()
                .toString();
    }
}
