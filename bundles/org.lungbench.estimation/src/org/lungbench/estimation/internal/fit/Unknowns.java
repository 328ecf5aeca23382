package org.lungbench.estimation.internal.fit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.settings.Quantities;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.units.Unit;
import org.lungbench.estimation.FreeParameters;
import org.lungbench.estimation.Variable;
import org.lungbench.estimation.internal.observation.Observation;
import org.lungbench.simulation.Direction;

/** The free variables of a fit, and the settings that each moves. */
public record Unknowns(List<Unknown> unknowns) {
    /** The cause of a parameter that the data do not determine. */
    public static final Cause UNDETERMINED = Cause.of("undetermined");

    /** A set of characters in a name with wildcards, or any one character. */
    private static final Pattern PART = Pattern.compile("\\[\\w-\\w\\]|\\[\\w+\\]|.");

    /** A variable, and what its value is multiplied by to give each of its settings. */
    record Unknown(Variable variable, Map<String, Double> members, boolean optional) {}

    static Unknowns of(Observation observation, FreeParameters free) throws LungbenchException {
        Map<String, Setting<?>> numbers = new LinkedHashMap<>();
        observation.declared().stream()
                .filter(setting -> setting.kind() == Setting.Kind.NUMBER)
                .forEach(setting -> numbers.putIfAbsent(setting.name(), setting));
        Set<String> names = new LinkedHashSet<>(observation.lung().parameters());
        names.addAll(observation.nuisances());
        names.removeAll(matching(free.fixed(), numbers.keySet()));
        Set<String> asked = matching(free.freed(), numbers.keySet());
        names.addAll(asked);
        List<Unknown> groups = new ArrayList<>();
        Set<String> grouped = new HashSet<>();
        for (Map.Entry<String, List<String>> group : free.groups().entrySet()) {
            if (numbers.containsKey(group.getKey())) {
                throw new UsageException("the group " + group.getKey() + " needs a name that no setting has");
            }
            Map<String, Double> members = new LinkedHashMap<>();
            for (String member : matching(group.getValue(), numbers.keySet())) {
                if (!grouped.add(member)) {
                    throw new UsageException(member + " is in two groups");
                }
                members.put(member, observation.number(member));
            }
            groups.add(new Unknown(
                    bounded(new Variable(group.getKey(), Unit.NONE, 1, 0, 0, Double.MAX_VALUE), free), members, false));
        }
        List<Unknown> unknowns = new ArrayList<>();
        for (String name : names) {
            if (!grouped.contains(name)) {
                Variable variable = bounded(variable(numbers.get(name), observation), free);
                unknowns.add(new Unknown(variable, Map.of(name, 1.0), !asked.contains(name)));
            }
        }
        unknowns.addAll(groups);
        Unknowns all = new Unknowns(unknowns);
        for (String name : free.bounds().keySet()) {
            if (!all.names().contains(name)) {
                throw UsageException.unknown("free parameter", name, all.names());
            }
        }
        if (unknowns.isEmpty()) {
            throw new UsageException("no parameter is free");
        }
        return all;
    }

    private static Variable variable(Setting<?> setting, Observation observation) throws UsageException {
        double start = observation.number(setting.name());
        double scale = observation.linearScale(setting.name());
        if (scale == 0 && start <= 0) {
            if (setting.min() >= 0) {
                throw new UsageException(
                        setting.name() + " is fitted by its logarithm, and needs a start above 0",
                        Remedy.state(setting, "gives one"));
            }
            scale = start == 0 ? Math.min(100, setting.max() / 10) : -start;
        }
        return new Variable(setting.name(), setting.unit(), start, scale, setting.min(), setting.max());
    }

    private static Variable bounded(Variable variable, FreeParameters free) throws UsageException {
        String name = variable.name();
        String[] sides = free.bounds().getOrDefault(name, ":").split(":", -1);
        if (sides.length != 2) {
            throw new UsageException("the bounds of " + name + " must be LOW:HIGH");
        }
        double min = sides[0].isBlank()
                ? variable.min()
                : Math.max(variable.min(), Quantities.parse(name, sides[0], variable.unit()));
        double max = sides[1].isBlank()
                ? variable.max()
                : Math.min(variable.max(), Quantities.parse(name, sides[1], variable.unit()));
        if (min >= max || variable.isLogarithmic() && max <= 0) {
            throw new UsageException("the bounds of " + name + " leave no room");
        }
        return new Variable(
                name, variable.unit(), Math.max(min, Math.min(max, variable.start())), variable.scale(), min, max);
    }

    private static Set<String> matching(List<String> patterns, Set<String> known) throws UsageException {
        Set<String> found = new LinkedHashSet<>();
        for (String pattern : patterns) {
            String regex = PART.matcher(pattern).replaceAll(part -> Matcher.quoteReplacement(regex(part.group())));
            List<String> matches =
                    known.stream().filter(name -> name.matches(regex)).toList();
            if (matches.isEmpty()) {
                throw UsageException.unknown("parameter", pattern, known);
            }
            found.addAll(matches);
        }
        return found;
    }

    private static String regex(String part) {
        boolean set = part.length() > 1 && (part.charAt(2) != '-' || part.charAt(1) <= part.charAt(3));
        return switch (part) {
            case "*" -> ".*";
            case "?" -> ".";
            default -> set ? part : Pattern.quote(part);
        };
    }

    /** Drops those that the user did not ask for and that the test rules out. */
    public Unknowns without(IntPredicate idle) {
        return new Unknowns(IntStream.range(0, unknowns.size())
                .filter(k -> !unknowns.get(k).optional() || !idle.test(k))
                .mapToObj(unknowns::get)
                .toList());
    }

    /** Returns the first of some names that can be fixed, or "". A group cannot, nor what the user has freed. */
    public String firstFixable(List<String> names) {
        return unknowns.stream()
                .filter(Unknown::optional)
                .map(each -> each.variable().name())
                .filter(names::contains)
                .findFirst()
                .orElse("");
    }

    public List<Variable> variables() {
        return unknowns.stream().map(Unknown::variable).toList();
    }

    public List<String> names() {
        return variables().stream().map(Variable::name).toList();
    }

    Map<String, Double> values(double[] point) {
        Map<String, Double> values = new HashMap<>();
        for (int k = 0; k < point.length; k++) {
            double value = unknowns.get(k).variable().value(point[k]);
            unknowns.get(k).members().forEach((name, factor) -> values.put(name, factor * value));
        }
        return values;
    }

    List<Direction> directions(double[] point) {
        List<Direction> directions = new ArrayList<>();
        for (int k = 0; k < point.length; k++) {
            double slope = unknowns.get(k).variable().slope(point[k]);
            Map<String, Double> rates = new HashMap<>();
            unknowns.get(k).members().forEach((name, factor) -> rates.put(name, factor * slope));
            directions.add(new Direction(rates));
        }
        return directions;
    }
}
