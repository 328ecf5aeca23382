package org.lungbench.papers.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.analysis.Method;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.simulation.Lung;
import org.lungbench.simulation.Simulation;

/** The lines of one paper. */
final class Sheet {
    static final double HPA = 100;
    static final double CM_H2O = 98.0665;

    private final Result.Builder result = Result.builder();

    /** Adds a line, and whether what was computed agrees with the paper. That is null if the paper says nothing. */
    void add(String quantity, String published, String computed, @Nullable Boolean agrees) {
        result.row(Row.builder()
                .text("quantity", quantity)
                .text("published", published)
                .text("computed", computed)
                .flag("agrees", agrees));
    }

    /** Gives the numbers to three digits, and holds them to what the paper says. */
    void add(String quantity, Published published, double... computed) {
        add(
                quantity,
                published.text(),
                DoubleStream.of(computed).mapToObj(Sheet::digits).collect(Collectors.joining(", ")),
                published.test().map(test -> test.test(Signal.of(computed))).orElse(null));
    }

    static String digits(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).round(new MathContext(3)).toPlainString()
                : "none";
    }

    /** Reads settings of the form "a=1 b=2". */
    static Map<String, String> settings(String text) {
        return Stream.of(text.split(" "))
                .filter(pair -> !pair.isEmpty())
                .collect(Collectors.toMap(pair -> pair.split("=")[0], pair -> pair.split("=")[1]));
    }

    static Recording simulate(String model, String protocol, String settings) throws LungbenchException {
        return Simulation.of(Lung.open(model), protocol)
                .with(settings(settings))
                .run(Progress.NONE);
    }

    /** Passes on the method's findings. */
    Result analyse(Recording recording, String method, String settings) throws LungbenchException {
        Result analysed = Method.of(method, settings(settings)).apply(recording, Progress.NONE);
        if (analysed.failure().isPresent()) {
            throw analysed.failure().get();
        }
        analysed.findings().forEach(each -> result.add(each.after(method + ": ")));
        return analysed;
    }

    double rint(Recording recording, String algorithm) throws LungbenchException {
        return analyse(recording, "rint", "algorithm=" + algorithm).summary().number("rint");
    }

    Result build(String paper) {
        return result.build("papers", Provenance.of(paper, "").withBundleOf(Sheet.class));
    }
}
