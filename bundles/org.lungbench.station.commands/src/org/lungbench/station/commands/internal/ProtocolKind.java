package org.lungbench.station.commands.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lungbench.cli.PluginKind;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.extensions.ExtensionPoint;
import org.lungbench.core.files.Folders;
import org.lungbench.core.result.Result;
import org.lungbench.station.Device;
import org.lungbench.station.StationPlan;
import org.lungbench.station.StationProtocol;

/** The kit for the station's protocols. It runs each for a short session on the default device, which is simulated. */
public final class ProtocolKind implements PluginKind {
    /** A few breaths, in s of simulated time. */
    private static final double DURATION = 14;

    @Override
    public ExtensionPoint<?> point() {
        return StationProtocol.POINT;
    }

    @Override
    public List<Check> checks() {
        return List.of(new Check("runs a simulated session to its end", (id, given) -> runs(id)));
    }

    private static void runs(String id) throws LungbenchException {
        Path folder;
        try {
            folder = Files.createTempDirectory("lungbench-protocol");
        } catch (IOException e) {
            throw new LungbenchException("a temporary folder could not be made: " + e.getMessage(), e);
        }
        try {
            List<Result> results = StationPlan.of(
                            Device.POINT.defaultId(), id, Map.of("speed", "20", "calibrated", "false"))
                    .start(folder.resolve("session.bdf"), DURATION)
                    .results(Progress.NONE);
            Optional<LungbenchException> failure =
                    results.get(results.size() - 1).failure();
            if (failure.isPresent()) {
                throw failure.get();
            }
        } finally {
            Folders.deleteQuietly(folder);
        }
    }
}
