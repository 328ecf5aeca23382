package org.lungbench.kits.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.lungbench.cli.PluginKind;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.analysis.Method;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.extensions.ExtensionPoint;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Result;
import org.lungbench.kits.internal.bench.Bench;
import org.lungbench.simulation.Lung;
import org.lungbench.simulation.Simulation;

/** The kit for analyses. An analysis may refuse any recording, with a reason, but it may not crash. */
public final class AnalysisKind implements PluginKind {
    /** The kit tries one in this many of the seeds, so that checking everything stays quick. */
    private static final int SHARE = 3;

    @Override
    public ExtensionPoint<?> point() {
        return Analysis.POINT;
    }

    @Override
    public List<Check> checks() {
        return List.of(
                new Check("gives the same answer twice", (id, given) -> repeats(id)),
                new Check("survives flat, tiny and gapped recordings", (id, given) -> survives(id)),
                new Check("is right, or says why not, under each disturbance", (id, given) -> withstands(id)));
    }

    private static Recording session() throws LungbenchException {
        return Simulation.of(Lung.open("viscoelastic"), "breathing")
                .with(Map.of("trigger", "peak-flow", "pressure_noise", "1", "flow_noise", "0.003", "every", "2"))
                .run(Progress.NONE);
    }

    private static String outcome(String id, Recording recording) throws LungbenchException {
        Result result = Method.of(id, Map.of()).apply(recording, Progress.NONE);
        if (result.failure()
                .filter(failure -> failure.finding().cause() == Contribution.FAULTY)
                .isPresent()) {
            throw result.failure().orElseThrow();
        }
        PluginKind.require(
                result.failure().isPresent()
                        || !result.rows().isEmpty()
                        || !result.summary().fields().isEmpty(),
                "it gives neither a result nor a reason");
        return result.summary() + " " + result.rows();
    }

    private static void repeats(String id) throws LungbenchException {
        Recording recording = session();
        PluginKind.require(
                outcome(id, recording).equals(outcome(id, recording)),
                "two runs differ; one instance serves all recordings, so it must keep no state");
    }

    private static void survives(String id) throws LungbenchException {
        Recording good = session();
        for (UnaryOperator<Signal> harm : List.<UnaryOperator<Signal>>of(
                signal -> signal.map(value -> 0),
                signal -> signal.slice(0, 2),
                signal -> Signal.generate(signal.size(), i -> i / 700 % 3 == 2 ? Double.NaN : signal.get(i)))) {
            outcome(
                    id,
                    Recording.builder(good.rate())
                            .pressure(harm.apply(good.pressure()))
                            .flow(harm.apply(good.flow()))
                            .build());
        }
        outcome(id, Recording.builder(good.rate()).flow(good.flow()).build());
    }

    private static void withstands(String id) throws LungbenchException {
        if (!Bench.isDeclared(id)) {
            throw new NotApplicable("it declares no benchSubject and benchValues");
        }
        Optional<String> fault = Bench.of(id, Map.of())
                .run(Math.max(1, Bench.seeds(id) / SHARE), Progress.NONE)
                .fault();
        PluginKind.require(fault.isEmpty(), fault.orElse("") + "; 'lungbench disturb " + id + "' shows every trial");
    }
}
