package org.lungbench.analysis.ui.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.DoubleToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.breaths.Breath;
import org.lungbench.core.breaths.Breathing;
import org.lungbench.core.drawing.Chart;
import org.lungbench.core.drawing.Marking;
import org.lungbench.core.recording.Channel;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.units.Unit;

/**
 * A whole recording as its editor draws it: every channel, and for a short one its volume and breaths.
 *
 * @param flowPanel the index of the panel that the overview shows
 */
record Traces(Recording recording, Chart chart, List<Marking> breaths, int flowPanel) {
    /** Finding the breaths of more samples than this would hold up the opening. The loops find those in sight. */
    private static final int MOST_FOR_BREATHS = 2_000_000;

    private static final int BREATH = 0xc4c4c4;

    static Traces of(Recording recording, Progress progress) throws LungbenchException {
        List<Figure.Panel> panels =
                new ArrayList<>(figure("", recording, airway(recording)).panels());
        int flowPanel = Math.max(0, panels.size() - 1);
        List<Marking> breaths = List.of();
        if (recording.find(Role.FLOW).isPresent() && recording.size() <= MOST_FOR_BREATHS) {
            Breathing breathing = Breathing.of(recording);
            breaths = breathing.breaths().stream()
                    .map(breath -> new Marking(
                            "breath", recording.time(breath.start()), recording.time(breath.start()), BREATH, ""))
                    .toList();
            panels.add(panel(recording, "volume", Unit.VOLUME, volume(recording, breathing)));
        }
        panels.addAll(figure(
                        "",
                        recording,
                        recording.channels().stream()
                                .filter(channel -> !channel.role().isAirway()))
                .panels());
        progress.report(0.2);
        return new Traces(
                recording,
                Chart.of(new Figure("", new Field("time", Unit.TIME), panels, OptionalInt.empty(), recording.events())),
                breaths,
                flowPanel);
    }

    static Stream<Channel> airway(Recording recording) {
        return Stream.of(Role.PRESSURE, Role.FLOW).flatMap(role -> recording.find(role).stream());
    }

    /** Draws some channels against time, each in a panel. */
    static Figure figure(String title, Recording recording, Stream<Channel> channels) {
        return new Figure(
                title,
                new Field("time", Unit.TIME),
                channels.map(channel -> panel(
                                recording,
                                channel.role().isAirway() ? channel.role().toString() : channel.name(),
                                channel.unit(),
                                channel.samples()))
                        .toArray(Figure.Panel[]::new));
    }

    private static Figure.Panel panel(Recording recording, String name, Unit unit, Signal signal) {
        return new Figure.Panel(name, unit, new Figure.Series(name, Figure.Style.LINE, recording.times(), signal));
    }

    /** Counts from the start of each breath, as the analyses do, so that a leak does not carry the trace away. */
    static Signal volume(Recording recording, Breathing breathing) {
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

    /** Returns the part of a recording between two times in s, as far as it reaches. */
    static Span span(Recording recording, double from, double to) {
        DoubleToIntFunction index = time ->
                (int) Math.max(0, Math.min(recording.size(), Math.ceil((time - recording.time(0)) * recording.rate())));
        return new Span(index.applyAsInt(from), Math.max(index.applyAsInt(from), index.applyAsInt(to)));
    }
}
