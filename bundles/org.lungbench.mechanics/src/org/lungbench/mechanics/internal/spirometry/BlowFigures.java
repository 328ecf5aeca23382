package org.lungbench.mechanics.internal.spirometry;

import java.util.ArrayList;
import java.util.List;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.mechanics.internal.BreathAnalysis;

/** The flow–volume and volume–time figures of forced expirations. Expiration is drawn upwards. */
final class BlowFigures {
    /** A figure begins this long before time zero, in s. */
    private static final double LEAD = 0.5;

    private static final Field VOLUME = new Field("expired_volume", Unit.VOLUME);
    private static final Field FLOW = new Field("expiratory_flow", Unit.FLOW);

    private BlowFigures() {}

    static void addTo(Result.Builder result, Blows blows, Recording recording) {
        List<Figure.Series> loops = new ArrayList<>();
        List<Figure.Series> curves = new ArrayList<>();
        List<Figure> single = new ArrayList<>();
        List<Blow> all = blows.all();
        List<Row> rows = blows.rows();
        for (int k = 0; k < all.size(); k++) {
            Blow blow = all.get(k);
            Row row = rows.get(k);
            List<Finding> faults = row.findings();
            String name = "blow " + (k + 1)
                    + (faults.isEmpty() ? "" : ", " + faults.get(0).cause());
            Figure.Style style = faults.isEmpty() ? Figure.Style.LINE : Figure.Style.DASHED;
            int from = (int) Math.max(0, (blow.zero() - LEAD) * blow.rate());
            Signal volume = blow.expired().slice(from, blow.expired().size());
            Signal flow = blow.flow().slice(from, blow.flow().size());
            Signal back = blows.inspiration(k);
            Signal loop = Signal.generate(
                    flow.size() + back.size(), i -> i < flow.size() ? flow.get(i) : -back.get(i - flow.size()));
            loops.add(
                    new Figure.Series(name, style, loop.integral(blow.rate()).map(each -> each + volume.get(0)), loop));
            curves.add(new Figure.Series(
                    name, style, Signal.times(from / blow.rate() - blow.zero(), blow.rate(), volume.size()), volume));
            Signal times =
                    recording.times().slice(blow.span()).slice(from, blow.flow().size());
            double zero = row.number("time");
            Figure.Series read = new Figure.Series(
                    "time zero and FEV1",
                    Figure.Style.POINTS,
                    Signal.of(zero, zero + 1),
                    Signal.of(0, row.number("fev1")));
            Figure figure = new Figure(
                    "Forced expiration at " + Numbers.moment(zero) + ": " + name,
                    BreathAnalysis.TIME,
                    new Figure.Panel(
                            VOLUME, List.of(new Figure.Series("volume", Figure.Style.LINE, times, volume), read)),
                    new Figure.Panel(FLOW, List.of(new Figure.Series("flow", Figure.Style.LINE, times, flow))));
            single.add(figure.forRow(k));
        }
        if (!single.isEmpty()) {
            result.figure(new Figure("Flow against volume", VOLUME, new Figure.Panel(FLOW, loops)))
                    .figure(new Figure(
                            "Volume against time",
                            new Field("time_from_zero", Unit.TIME),
                            new Figure.Panel(VOLUME, curves)));
        }
        single.forEach(result::figure);
    }
}
