package org.lungbench.mechanics.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.breaths.Breath;
import org.lungbench.core.breaths.Breathing;
import org.lungbench.core.recording.Channel;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;

/** Volumes, times and pressures of each breath. It needs only flow. */
public final class BreathsAnalysis extends BreathAnalysis {
    private static final List<String> MEDIANS = List.of(
            "inspired_volume", "expired_volume", "inspiratory_time", "expiratory_time", "peak_pressure", "peep");

    @Override
    void measure(Recording recording, Breathing breathing, Settings values, Result.Builder result)
            throws LungbenchException {
        List<Breath> breaths = breathing.breaths();
        Optional<Signal> pressure = recording.find(Role.PRESSURE).map(Channel::signal);
        if (pressure.isEmpty()) {
            result.warn("There are no pressures, because " + recording.whyMissing(Role.PRESSURE) + ".");
        }
        List<Row> rows = new ArrayList<>();
        for (Breath breath : breaths) {
            Row.Builder row = row(recording, breathing, breath, pressure);
            rows.add(row.build());
            result.row(row);
        }
        List<Breath> whole = breaths.stream().filter(Breath::followed).toList();
        double seconds =
                whole.stream().mapToDouble(breath -> breath.span().length()).sum() / recording.rate();
        result.summary()
                .count("breaths", breaths.size())
                .number("frequency", Unit.FREQUENCY, whole.size() / seconds)
                .number(
                        "ventilation",
                        Unit.FLOW,
                        whole.stream().mapToDouble(Breath::expiredVolume).sum() / seconds);
        for (Field field : rows.isEmpty() ? List.<Field>of() : rows.get(0).fields()) {
            if (MEDIANS.contains(field.name())) {
                result.summary().number(field.name(), field.unit(), median(rows, row -> row.number(field.name())));
            }
        }
        result.summary().number("flow_offset", Unit.FLOW, median(breaths, breath -> breathing.offset(breath.start())));
        Signal flow = recording.flow();
        Signal starts = each(breaths, breath -> recording.time(breath.start()));
        result.figure(new Figure(
                "Breaths",
                TIME,
                new Figure.Panel(
                        "flow",
                        Unit.FLOW,
                        trace("flow", recording, flow, new Span(0, recording.size())),
                        new Figure.Series(
                                "start of breath",
                                Figure.Style.POINTS,
                                starts,
                                each(breaths, breath -> breathing.offset(breath.start())))),
                new Figure.Panel(
                        "volume",
                        Unit.VOLUME,
                        new Figure.Series(
                                "inspired", Figure.Style.POINTS, starts, each(breaths, Breath::inspiredVolume)),
                        new Figure.Series(
                                "expired", Figure.Style.POINTS, starts, each(breaths, Breath::expiredVolume)))));
    }

    private static Row.Builder row(Recording recording, Breathing breathing, Breath breath, Optional<Signal> pressure) {
        Signal flow = breathing.flow(breath.span());
        int expiration = breath.end() - breath.expirationStart();
        boolean ended = !Double.isNaN(breath.expiredVolume());
        return Row.builder()
                .number("time", Unit.TIME, recording.time(breath.start()))
                .number("inspired_volume", Unit.VOLUME, breath.inspiredVolume())
                .number("expired_volume", Unit.VOLUME, breath.expiredVolume())
                .number("inspiratory_time", Unit.TIME, (breath.expirationStart() - breath.start()) / recording.rate())
                .number("expiratory_time", Unit.TIME, breath.followed() ? expiration / recording.rate() : Double.NaN)
                .number("peak_inspiratory_flow", Unit.FLOW, flow.max())
                .number("peak_expiratory_flow", Unit.FLOW, -flow.min())
                .number(
                        "peak_pressure",
                        Unit.PRESSURE,
                        pressure.map(p -> p.slice(breath.start(), breath.expirationStart())
                                        .max())
                                .orElse(Double.NaN))
                .number(
                        "peep",
                        Unit.PRESSURE,
                        pressure.filter(p -> ended)
                                .map(p -> endExpiratory(recording, p, breath.end(), expiration))
                                .orElse(Double.NaN))
                .flag("clipped", recording.isClipped(breath.span()));
    }
}
