package org.lungbench.kits.internal;

import java.util.List;
import org.lungbench.cli.PluginKind;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.extensions.ExtensionPoint;
import org.lungbench.simulation.CircuitFormat;

/** The kit for formats of circuits. */
public final class CircuitFormatKind implements PluginKind {
    @Override
    public ExtensionPoint<?> point() {
        return CircuitFormat.POINT;
    }

    @Override
    public List<Check> checks() {
        return List.of(new Check("declares its file extensions", (id, given) -> check(id)));
    }

    private static void check(String id) throws LungbenchException {
        PluginKind.require(
                !CircuitFormat.POINT.get(id).fileExtensions().isEmpty(),
                "without extensions, no file is ever given to it");
    }
}
