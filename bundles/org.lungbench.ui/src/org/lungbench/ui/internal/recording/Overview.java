package org.lungbench.ui.internal.recording;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.analysis.Method;
import org.lungbench.core.breaths.Breath;
import org.lungbench.core.breaths.Breathing;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.plots.Plot;

/** A recording as the Recording view draws it: its traces with their marks, and its breaths for the loop. */
public record Overview(Recording recording, Plot plot, List<Breath> breaths, Signal volume) {
    static final String OCCLUSION = "occlusion";

    private static final int MOST_LOOPS = 20;
    private static final int MOST_OTHERS = 3;
    private static final Field VOLUME = new Field("volume", Unit.VOLUME);

    public static Overview of(Recording recording, Progress progress) throws LungbenchException {
        List<Figure.Panel> panels = new ArrayList<>();
        Stream.of(Role.PRESSURE, Role.FLOW)
                .flatMap(role -> recording.find(role).stream())
                .forEach(channel -> panels.add(
                        panel(recording, new Field(channel.role().toString(), channel.unit()), channel.signal())));
        List<Breath> breaths = List.of();
        Signal volume = Signal.of();
        if (recording.find(Role.FLOW).isPresent()) {
            Breathing breathing = Breathing.of(recording);
            breaths = breathing.breaths();
            volume = volume(recording, breathing);
            panels.add(panel(recording, VOLUME, volume));
        } else {
            recording.channels().stream()
                    .filter(channel -> channel.role() == Role.OTHER)
                    .limit(MOST_OTHERS)
                    .forEach(channel ->
                            panels.add(panel(recording, new Field(channel.name(), channel.unit()), channel.signal())));
        }
        progress.report(0.4);
        List<Plot.Mark> marks = new ArrayList<>(occlusions(recording, progress.part(0.4, 0.9)));
        breaths.forEach(breath -> marks.add(
                new Plot.Mark("start of breath", recording.time(breath.start()), recording.time(breath.start()))));
        marks.sort(Comparator.comparingDouble(Plot.Mark::from));
        Figure figure = new Figure("Signals", new Field("time", Unit.TIME), panels, OptionalInt.empty());
        return new Overview(recording, Plot.of(figure).with(marks), breaths, volume);
    }

    private static Figure.Panel panel(Recording recording, Field field, Signal signal) {
        return new Figure.Panel(
                field, List.of(new Figure.Series(field.name(), Figure.Style.LINE, recording.times(), signal)));
    }

    /** Counts from the start of each breath, as the analyses do, so that a leak does not carry the trace away. */
    private static Signal volume(Recording recording, Breathing breathing) {
        int[] cuts = IntStream.concat(
                        IntStream.of(0, recording.size()),
                        breathing.breaths().stream().mapToInt(Breath::start))
                .sorted()
                .distinct()
                .toArray();
        Signal.Builder volume = new Signal.Builder();
        volume.expect(recording.size());
        for (int k = 1; k < cuts.length; k++) {
            Signal part = breathing.volume(new Span(cuts[k - 1], cuts[k]));
            IntStream.range(0, part.size()).forEach(i -> volume.add(part.get(i)));
        }
        return volume.build();
    }

    /** The occlusions are those that the default method finds, if it is installed. */
    private static List<Plot.Mark> occlusions(Recording recording, Progress progress) throws LungbenchException {
        if (Analysis.POINT.find("rint").isEmpty()) {
            return List.of();
        }
        return Method.of("rint", Map.of()).apply(recording, progress).rows().stream()
                .map(row -> new Plot.Mark(
                        OCCLUSION,
                        row.number("time"),
                        Double.isNaN(row.number("duration"))
                                ? recording.time(recording.size())
                                : row.number("time") + row.number("duration")))
                .toList();
    }

    /** Returns the loops of the first breaths in a range of time. */
    Plot loops(double from, double to) throws LungbenchException {
        List<Span> seen = breaths.stream()
                .map(Breath::span)
                .filter(span -> recording.time(span.to()) > from && recording.time(span.from()) < to)
                .toList();
        List<Span> drawn = breaths.isEmpty()
                ? List.of(new Span(index(from), Math.min(index(to), index(from) + 100_000)))
                : seen.subList(0, Math.min(MOST_LOOPS, seen.size()));
        Signal flow = recording.flow();
        Signal.Builder x = new Signal.Builder();
        Signal.Builder y = new Signal.Builder();
        for (Span span : drawn) {
            for (int i = span.from(); i <= span.to(); i++) {
                x.add(i < span.to() ? volume.get(i) : Double.NaN);
                y.add(i < span.to() ? flow.get(i) : Double.NaN);
            }
        }
        String title = breaths.isEmpty()
                ? "Flow and volume"
                : "Loops of " + (drawn.size() < seen.size() ? "the first " : "")
                        + Numbers.count(drawn.size(), "breath");
        return Plot.of(new Figure(
                title,
                VOLUME,
                new Figure.Panel(
                        "flow", Unit.FLOW, new Figure.Series("flow", Figure.Style.LINE, x.build(), y.build()))));
    }

    private int index(double time) {
        return (int) Math.max(0, Math.min(recording.size(), (time - recording.time(0)) * recording.rate()));
    }
}
