package org.lungbench.estimation;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.Shard;
import org.lungbench.core.UsageException;
import org.lungbench.core.result.Result;
import org.lungbench.core.settings.Settings;
import org.lungbench.estimation.internal.design.DesignStudy;
import org.lungbench.simulation.Simulation;

/**
 * Predicts how precisely an interruption determines a model, for each of some valves and timings: Jabłoński and
 * Mroczka 2007, eqs. 6 to 9. Each d is a parameter's relative SD, and d_MSE their root mean square.
 *
 * @since 1.0
 */
public final class Design {
    private final Simulation simulation;
    private final Settings settings;

    private Design(Simulation simulation, Settings settings) {
        this.simulation = simulation;
        this.settings = settings;
    }

    /**
     * Prepares a design with the paper's noise, 1 Pa and 0.01 L/s.
     *
     * @throws UsageException if the protocol has no valve
     */
    public static Design of(Simulation simulation) throws UsageException {
        if (!Stream.of("valve", "closing", "hold").allMatch(simulation.settings()::declares)) {
            throw new UsageException("the protocol " + simulation.protocol() + " has no valve to design");
        }
        return new Design(simulation.with(Map.of("pressure_noise", "1", "flow_noise", "0.01")), settings());
    }

    /** Returns the settings of designing itself. */
    public static Settings settings() {
        return DesignStudy.DEFAULTS;
    }

    /**
     * Changes settings of the design, the model or the protocol.
     *
     * @throws UsageException if a name is not declared or a value is wrong
     */
    public Design with(Map<String, String> changes) throws UsageException {
        Map<String, String> own = new LinkedHashMap<>(changes);
        Map<String, String> others = new LinkedHashMap<>(changes);
        own.keySet()
                .removeIf(name ->
                        !settings.declares(name) || simulation.lung().settings().declares(name));
        others.keySet().removeAll(own.keySet());
        return new Design(simulation.with(others), settings.with(own));
    }

    /**
     * Works out every combination. An empty list stands for the protocol's own setting.
     *
     * @param valves ids
     * @param closings in s
     * @param holds in s
     */
    public Result run(
            List<String> valves, List<Double> closings, List<Double> holds, FreeParameters free, Progress progress)
            throws LungbenchException {
        return plan(valves, closings, holds, free, progress).run(progress);
    }

    /**
     * Makes the predictions of {@link #run}, and leaves its Monte Carlo fits to be done, on one machine or many.
     */
    public Plan plan(
            List<String> valves, List<Double> closings, List<Double> holds, FreeParameters free, Progress progress)
            throws LungbenchException {
        return new DesignStudy(
                simulation, settings, free, DesignStudy.plans(simulation, valves, closings, holds), progress);
    }

    /**
     * A design whose cells are settled.
     *
     * @noimplement The platform implements this interface, and may add methods to it.
     * @since 1.0
     */
    public interface Plan {
        /** Does all the fits, and reports. */
        Result run(Progress progress) throws LungbenchException;

        /** Does one shard of the fits, and writes them to a file. */
        void runShard(Shard shard, Path file, Progress progress) throws LungbenchException;

        /** Reports exactly what {@link #run} would, from the files of all shards, or names those that are missing. */
        Result merge(List<Path> files) throws LungbenchException;
    }
}
