package org.lungbench.mechanics.internal.box;

import java.util.List;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;

/** FEV1 and vital capacity from forced expirations. It needs only flow. */
public final class SpirometryAnalysis implements Analysis {
    @Override
    public List<Setting<?>> settings() {
        return Conditions.SETTINGS;
    }

    @Override
    public void analyze(Recording recording, Settings settings, Result.Builder result, Progress progress)
            throws LungbenchException {
        double factor = Conditions.factor(settings);
        List<ForcedExpiration> all = ForcedExpiration.in(recording.flow().map(flow -> factor * flow), recording.rate());
        List<ForcedExpiration> whole =
                all.stream().filter(each -> !recording.isClipped(each.span())).toList();
        for (int row = 0; row < all.size(); row++) {
            ForcedExpiration each = all.get(row);
            double zero = recording.time(each.span().from()) + each.zero();
            String reason = !whole.contains(each)
                    ? "clipping: a signal is at the limit of its sensor"
                    : Double.isNaN(each.fev1())
                            ? "cut off: the signal ends within 1 s"
                            : each.isAcceptable() ? "" : "slow start: too much had left by time zero";
            result.row(Row.builder()
                    .number("time", Unit.TIME, zero)
                    .number("fev1", Unit.VOLUME, each.fev1())
                    .number("fvc", Unit.VOLUME, each.fvc())
                    .number("peak_flow", Unit.FLOW, each.peakFlow())
                    .number("extrapolated_volume", Unit.VOLUME, each.extrapolated())
                    .flag("accepted", reason.isEmpty())
                    .text("reason", reason));
            result.figure(new Figure(
                            "Forced expiration at " + Numbers.moment(zero),
                            new Field("time", Unit.TIME),
                            new Figure.Panel(
                                    "expired_volume",
                                    Unit.VOLUME,
                                    new Figure.Series(
                                            "volume",
                                            Figure.Style.LINE,
                                            recording
                                                    .times()
                                                    .slice(
                                                            each.span().from(),
                                                            each.span().to()),
                                            each.expired()),
                                    new Figure.Series(
                                            "time zero and FEV1",
                                            Figure.Style.POINTS,
                                            Signal.of(zero, zero + 1),
                                            Signal.of(0, each.fev1()))))
                    .forRow(row));
        }
        ForcedExpiration.summarise(whole, result.summary());
        long accepted = whole.stream().filter(ForcedExpiration::isAcceptable).count();
        result.summary()
                .number("btps_factor", Unit.NONE, factor)
                .count("accepted", accepted)
                .count("rejected", all.size() - accepted);
        if (accepted == 0) {
            result.fail(
                    all.isEmpty()
                            ? "no forced expiration was found: no expiration stands out from quiet breathing"
                                    + " by its size and a brisk start"
                            : "every forced expiration was rejected; the rows say why");
        } else if (accepted < 3) {
            result.warn("The values rest on only " + Numbers.count(accepted, "manoeuvre") + "; three are usual.");
        }
    }
}
