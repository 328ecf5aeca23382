package org.lungbench.simulation.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.emf.common.util.Diagnostic;
import org.lungbench.core.UsageException;
import org.lungbench.core.settings.Quantities;
import org.lungbench.core.units.Unit;
import org.lungbench.model.circuit.Assignment;
import org.lungbench.model.circuit.Circuit;
import org.lungbench.model.circuit.Parameter;

/** The named numbers of a circuit, and the expressions that use them. */
public final class CircuitParameters {

    private static final Pattern BRACES = Pattern.compile("\\{([^{}]*)\\}");
    private static final int LONGEST_CHAIN = 200;

    private final Map<String, Parameter> parameters = new HashMap<>();
    private final Map<String, Double> known = new HashMap<>();
    private final Set<String> pending = new HashSet<>();
    private final List<Diagnostic> faults = new ArrayList<>();

    public CircuitParameters(Circuit circuit) {
        for (Parameter parameter : circuit.getParameter()) {
            if (parameters.put(parameter.getName().toLowerCase(Locale.ROOT), parameter) != null) {
                faults.add(CircuitFaults.at(parameter, "two parameters are named " + parameter.getName()));
            }
        }
    }

    List<Diagnostic> faults() {
        return faults;
    }

    /** Returns settings by name, with each expression in braces replaced by its value. */
    public Map<String, String> values(List<Assignment> assignments) throws UsageException {
        Map<String, String> values = new LinkedHashMap<>();
        for (Assignment assignment : assignments) {
            if (values.put(assignment.getName(), evaluated(assignment.getValue())) != null) {
                throw new UsageException(assignment.getName() + " is set twice");
            }
        }
        return values;
    }

    private String evaluated(String text) throws UsageException {
        if (text.indexOf('{') < 0) {
            return text;
        }
        StringBuilder result = new StringBuilder();
        Matcher braces = BRACES.matcher(text);
        while (braces.find()) {
            braces.appendReplacement(result, Double.toString(Expression.evaluate(braces.group(1), this::parameter)));
        }
        return braces.appendTail(result).toString();
    }

    /** Returns the value of a parameter, whose name is in lower case, in base units. */
    double parameter(String name) throws UsageException {
        if (!parameters.containsKey(name)) {
            if (name.equals("pi")) {
                return Math.PI;
            }
            throw new UsageException("there is no parameter '" + name + "'");
        }
        if (!known.containsKey(name)) {
            if (!pending.add(name) || pending.size() > LONGEST_CHAIN) {
                throw new UsageException("the parameter '" + name + "' depends on itself");
            }
            Parameter parameter = parameters.get(name);
            try {
                double value = Quantities.parse(
                        "the parameter " + parameter.getName(), evaluated(parameter.getValue()), Unit.NONE);
                known.put(
                        name,
                        parameter.getValue().contains("{")
                                ? value
                                : unit(parameter).toBase(value));
            } finally {
                pending.remove(name);
            }
        }
        return known.get(name);
    }

    static Unit unit(Parameter parameter) throws UsageException {
        return parameter.getUnit().isEmpty()
                ? Unit.NONE
                : Unit.parse(parameter.getUnit())
                        .orElseThrow(() -> new UsageException("the parameter " + parameter.getName()
                                + " has the unknown unit '" + parameter.getUnit() + "'"));
    }
}
