package org.lungbench.simulation;

import java.util.List;
import java.util.Map;
import org.eclipse.emf.common.util.BasicDiagnostic;
import org.eclipse.emf.common.util.Diagnostic;
import org.eclipse.emf.common.util.DiagnosticChain;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EDataType;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EValidator;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.lungbench.core.LungbenchException;
import org.lungbench.model.circuit.Circuit;
import org.lungbench.model.circuit.CircuitPackage;
import org.lungbench.simulation.internal.CircuitFaults;

/**
 * Checks a circuit as {@link Lung#of} does, as an EMF validator. The first datum of each diagnostic is the element,
 * parameter or probe at fault, or the circuit if no single one is. Once this class is loaded, EMF's {@code
 * Diagnostician} uses it too.
 *
 * @since 1.1
 */
public final class CircuitValidator implements EValidator {
    private static final CircuitValidator INSTANCE = new CircuitValidator();

    static {
        EValidator.Registry.INSTANCE.put(CircuitPackage.eINSTANCE, INSTANCE);
    }

    private CircuitValidator() {}

    /** Returns a diagnostic with a child for each fault. */
    public static Diagnostic check(Circuit circuit) {
        BasicDiagnostic all = new BasicDiagnostic(
                CircuitPackage.eNS_URI, 0, "The circuit " + circuit.getName(), new Object[] {circuit});
        INSTANCE.validate(circuit, all, Map.of());
        return all;
    }

    private static List<Diagnostic> faults(Circuit circuit) {
        try {
            Lung.of(circuit);
            return List.of();
        } catch (CircuitFaults e) {
            return e.all();
        } catch (LungbenchException e) {
            return List.of(CircuitFaults.at(circuit, e.getMessage()));
        }
    }

    @Override
    @NonNullByDefault({})
    public boolean validate(EObject object, DiagnosticChain diagnostics, Map<Object, Object> context) {
        List<Diagnostic> faults = object instanceof Circuit circuit ? faults(circuit) : List.of();
        if (diagnostics != null) {
            faults.forEach(diagnostics::add);
        }
        return faults.isEmpty();
    }

    @Override
    @NonNullByDefault({})
    public boolean validate(EClass type, EObject object, DiagnosticChain diagnostics, Map<Object, Object> context) {
        return validate(object, diagnostics, context);
    }

    @Override
    @NonNullByDefault({})
    public boolean validate(EDataType type, Object value, DiagnosticChain diagnostics, Map<Object, Object> context) {
        return true;
    }
}
