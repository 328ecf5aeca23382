package org.lungbench.simulation.internal;

import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.emf.common.util.BasicDiagnostic;
import org.eclipse.emf.common.util.Diagnostic;
import org.eclipse.emf.ecore.EObject;
import org.lungbench.core.LungbenchException;
import org.lungbench.model.circuit.CircuitPackage;
import org.lungbench.simulation.internal.equations.Topology;

/** The faults of a circuit, each with the element, parameter or probe that has it. */
public final class CircuitFaults extends LungbenchException {
    private static final long serialVersionUID = 1L;
    private static final int MOST_LISTED = 10;

    private final transient List<Diagnostic> all;

    private CircuitFaults(List<Diagnostic> all) {
        super(
                Topology.CIRCUIT,
                all.stream().limit(MOST_LISTED).map(Diagnostic::getMessage).collect(Collectors.joining("; "))
                        + (all.size() > MOST_LISTED ? "; and " + (all.size() - MOST_LISTED) + " more" : ""));
        this.all = List.copyOf(all);
    }

    public static Diagnostic at(EObject place, String message) {
        return new BasicDiagnostic(Diagnostic.ERROR, CircuitPackage.eNS_URI, 0, message, new Object[] {place});
    }

    static void raise(List<Diagnostic> faults) throws CircuitFaults {
        if (!faults.isEmpty()) {
            throw new CircuitFaults(faults);
        }
    }

    public List<Diagnostic> all() {
        return all;
    }
}
