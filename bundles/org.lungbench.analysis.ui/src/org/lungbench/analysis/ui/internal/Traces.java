package org.lungbench.analysis.ui.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.breaths.Breath;
import org.lungbench.core.breaths.Breathing;
import org.lungbench.core.drawing.Chart;
import org.lungbench.core.drawing.Marking;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;
import org.lungbench.ui.internal.shared.Panels;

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
        List<Figure.Panel> panels = new ArrayList<>(airway(recording).toList());
        int flowPanel = Math.max(0, panels.size() - 1);
        List<Marking> breaths = List.of();
        if (recording.find(Role.FLOW).isPresent() && recording.size() <= MOST_FOR_BREATHS) {
            Breathing breathing = Breathing.of(recording);
            breaths = breathing.breaths().stream()
                    .map(breath -> new Marking(
                            "breath", recording.time(breath.start()), recording.time(breath.start()), BREATH, ""))
                    .toList();
            panels.add(Panels.of("volume", Unit.VOLUME, recording.times(), volume(recording, breathing)));
        }
        recording.channels().stream()
                .filter(channel -> !channel.role().isAirway())
                .forEach(channel -> panels.add(Panels.of(recording, channel)));
        progress.report(0.2);
        return new Traces(
                recording, Chart.of(Panels.figure("", panels.stream()).with(recording.events())), breaths, flowPanel);
    }

    static Stream<Figure.Panel> airway(Recording recording) {
        return Stream.of(Role.PRESSURE, Role.FLOW)
                .flatMap(role -> recording.find(role).stream())
                .map(channel -> Panels.of(recording, channel));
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

    /** Returns how long a row lasts in s, which is 0 if it does not say. */
    static double duration(Row row) {
        return row.number("duration") > 0 ? row.number("duration") : 0;
    }
}
