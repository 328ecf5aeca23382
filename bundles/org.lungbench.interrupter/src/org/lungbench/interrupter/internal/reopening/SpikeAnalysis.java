package org.lungbench.interrupter.internal.reopening;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.UsageException;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.interrupter.internal.occlusion.Curve;
import org.lungbench.interrupter.internal.occlusion.Finding;
import org.lungbench.interrupter.internal.occlusion.Occlusion;
import org.lungbench.interrupter.internal.occlusion.Rejection;
import org.lungbench.interrupter.internal.occlusion.Screening;
import org.lungbench.interrupter.internal.occlusion.Signals;
import org.lungbench.interrupter.internal.occlusion.Trace;

/**
 * The flow spike after reopening, which marks expiratory flow limitation. All flows here are expiratory and positive.
 */
public final class SpikeAnalysis implements Analysis {
    private static final Setting<Double> FROM = Setting.number(
            "line_from", Unit.TIME, 0.1, 0.01, 2, "Start of the line that is taken back, after reopening");
    private static final Setting<Double> TO = Setting.number("line_to", Unit.TIME, 0.4, 0.02, 5, "End of that line");
    private static final Setting<Double> LIMITED = Setting.number(
            "limited_area", Unit.VOLUME, 0.0106, 0, 1, "Smallest spike area of the paper's limited patients");
    private static final Setting<Double> FREE =
            Setting.number("free_area", Unit.VOLUME, 0.0069, 0, 1, "Largest spike area of its other subjects");
    private static final int ENOUGH = 3;

    private record Spike(
            Occlusion occlusion, Curve line, Span span, double maximal, double excess, double area, double pressure) {}

    @Override
    public List<Setting<?>> settings() {
        return Stream.<Setting<?>>concat(Stream.of(FROM, TO, LIMITED, FREE), Screening.SETTINGS.stream())
                .toList();
    }

    @Override
    public void analyze(Recording recording, Settings settings, Result.Builder result, Progress progress)
            throws LungbenchException {
        if (settings.get(TO) <= settings.get(FROM) || settings.get(FREE) > settings.get(LIMITED)) {
            throw new UsageException("line_to must be later than line_from, and free_area no larger than limited_area");
        }
        Signals signals = Signals.of(recording.pressure(), recording.flow(), recording.rate());
        List<Finding<Spike>> findings = Finding.all(
                recording,
                signals,
                settings,
                progress,
                (occlusion, until) -> measure(recording, signals, settings, occlusion, until));
        for (int row = 0; row < findings.size(); row++) {
            result.row(findings.get(row).row(recording, SpikeAnalysis::numbers));
            for (Spike spike : findings.get(row).value().stream().toList()) {
                result.figure(figure(recording, signals, spike).forRow(row));
            }
        }
        List<Spike> spikes = Finding.accepted(findings);
        double area = Finding.median(spikes, Spike::area);
        numbers(result.summary(), spikes);
        boolean decided = area >= settings.get(LIMITED) || area <= settings.get(FREE);
        result.summary().flag("flow_limited", decided ? Boolean.valueOf(area >= settings.get(LIMITED)) : null);
        Finding.count(findings, signals, result);
        if (!spikes.isEmpty()) {
            Unit ml = Unit.of("mL");
            result.warn((decided ? "The verdict rests on" : "Flow limitation is undecided: the spike area lies between")
                    + " the limits of " + ml.format(settings.get(FREE)) + " and "
                    + ml.format(settings.get(LIMITED))
                    + ". The default limits come from 33 people in quiet breathing, and are not"
                    + " validated beyond them.");
            if (spikes.size() < ENOUGH) {
                result.warn("The medians rest on only " + Numbers.count(spikes.size(), "occlusion")
                        + "; the paper uses three.");
            }
        }
    }

    private static void numbers(Row.Builder row, List<Spike> some) {
        row.number(
                        "occlusion_flow",
                        Unit.FLOW,
                        Finding.median(some, each -> -each.occlusion().before().flow()))
                .number("maximal_flow", Unit.FLOW, Finding.median(some, Spike::maximal))
                .number("delta_peak_flow", Unit.FLOW, Finding.median(some, Spike::excess))
                .number("spike_area", Unit.VOLUME, Finding.median(some, Spike::area))
                .number("end_pressure", Unit.PRESSURE, Finding.median(some, Spike::pressure));
    }

    private static Spike measure(
            Recording recording, Signals signals, Settings settings, Occlusion occlusion, double until)
            throws Rejection {
        if (!occlusion.isExpiratory()) {
            throw new Rejection("other phase", "it falls in inspiration");
        }
        double from = occlusion.end() + settings.get(FROM);
        double to = occlusion.end() + settings.get(TO);
        if (to > until) {
            throw new Rejection(
                    "cut off",
                    "the line needs " + Unit.TIME.format(settings.get(TO)) + " of free flow after reopening");
        }
        Trace flow = signals.flow();
        Curve line = flow.fit(from, to, 1);
        if (Double.isNaN(flow.mean((occlusion.end() + to) / 2, to - occlusion.end()))) {
            throw new Rejection("cut off", "samples are missing");
        }
        if (recording.isClipped(flow.span(occlusion.end(), to))) {
            throw new Rejection("clipping", "the spike reaches the limit of its sensor");
        }
        if (flow.mean(to - 0.01, 0.02) > occlusion.closedFlow()) {
            throw new Rejection("too late", "expiration ends before the line does");
        }
        Span window = flow.span(occlusion.end(), from);
        Signal excess = Signal.generate(
                window.length(),
                i -> line.at((window.from() + i) / signals.rate())
                        - flow.signal().get(window.from() + i));
        int peak = IntStream.range(0, excess.size())
                .filter(i -> excess.get(i) == excess.max())
                .findFirst()
                .orElseThrow(() -> new Rejection("too short", "no sample lies before the line"));
        int first = peak;
        while (first > 0 && excess.get(first - 1) > 0) {
            first--;
        }
        // Noise takes a fading spike through zero early, so the sum runs on to where it is largest.
        double sum = 0;
        double area = 0;
        for (int i = first; i < excess.size(); i++) {
            sum += excess.get(i) / signals.rate();
            area = Math.max(area, sum);
        }
        return new Spike(
                occlusion,
                line,
                flow.span(occlusion.start() - 0.1, to),
                occlusion.closedFlow() - flow.between(occlusion.end(), from).min(),
                Math.max(0, excess.get(peak)),
                area,
                signals.pressureBeforeReopening(occlusion));
    }

    private static Figure figure(Recording recording, Signals signals, Spike spike) {
        Span span = spike.span();
        Occlusion occlusion = spike.occlusion();
        Signal ends = Signal.of(occlusion.end(), (span.to() - 1) / signals.rate());
        return new Figure(
                "Spike after " + Numbers.moment(recording.time(0) + occlusion.start()),
                new Field("time", Unit.TIME),
                new Figure.Panel(
                        "expiratory_flow",
                        Unit.FLOW,
                        new Figure.Series(
                                "flow",
                                Figure.Style.LINE,
                                recording.times().slice(span.from(), span.to()),
                                signals.flow()
                                        .signal()
                                        .slice(span.from(), span.to())
                                        .map(flow -> occlusion.closedFlow() - flow)),
                        new Figure.Series(
                                "line taken back",
                                Figure.Style.DASHED,
                                ends.map(time -> recording.time(0) + time),
                                ends.map(time ->
                                        occlusion.closedFlow() - spike.line().at(time)))));
    }
}
