package org.lungbench.mechanics.internal.box;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.breaths.Breath;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Result;

/**
 * The quiet breaths in a box, with their alveolar pressure.
 *
 * @param all in order
 * @param warming what was taken off that pressure
 * @param hidden whether the warming is too large for any resistance
 */
record QuietBreaths(List<BoxBreath> all, Warming warming, boolean hidden) {
    /** The box's level at either end of a breath is the mean over twice this time, in s. */
    private static final double EDGE = 0.02;

    /**
     * Works out the breaths of a recording whose channels are aligned.
     *
     * @param conversion gives the alveolar pressure for one unit of the box's signal, from the volume above rest in L
     */
    static QuietBreaths of(
            Recording recording,
            List<Breath> quiet,
            Signal flow,
            Signal box,
            DoubleUnaryOperator conversion,
            double thermalLag)
            throws LungbenchException {
        int edge = recording.samplesIn(EDGE);
        double rate = recording.rate();
        Signal level = box.movingMean(edge);
        List<BoxBreath> raw = new ArrayList<>();
        for (Breath breath : quiet) {
            // At the start and the end of a breath no air flows and the alveoli are at mouth pressure, which fixes the
            // drift.
            int size = breath.span().length();
            double first = level.get(breath.start());
            double drift = (level.interpolate(breath.end()) - first) / size;
            Signal own = flow.slice(breath.span());
            Signal volume = own.integral(rate);
            Signal mouth = recording.pressure().slice(breath.span());
            double zero = recording.pressure().mean(Math.max(0, breath.start() - edge), breath.start() + edge + 1);
            Signal alveolar = Signal.generate(
                    size,
                    i -> conversion.applyAsDouble(volume.get(i)) * (box.get(breath.start() + i) - first - drift * i)
                            - mouth.get(i)
                            + zero);
            BoxBreath.of(breath, own, alveolar, edge).ifPresent(raw::add);
        }
        Warming warming = Warming.of(raw, thermalLag, rate);
        List<BoxBreath> all = raw.stream()
                .flatMap(each -> {
                    Signal apparent = warming.pressure(each.flow(), rate);
                    Signal alveolar = Signal.generate(
                            apparent.size(), i -> each.alveolar().get(i) - apparent.get(i));
                    return BoxBreath.of(each.breath(), each.flow(), alveolar, edge).stream();
                })
                .toList();
        return new QuietBreaths(all, warming, warming.hides(Signal.medianOf(all, BoxBreath::effectiveResistance)));
    }

    /** Returns why a breath gives no resistance. */
    List<Finding> rejections(BoxBreath breath) {
        if (hidden) {
            return List.of(Finding.rejected(Warming.CAUSE, "the box's signal follows the volume more than the flow"));
        }
        String how = "the box's signal is not the alveolar pressure, through warming, a delay or the sign of flow";
        return breath.effectiveResistance() > 0
                ? List.of()
                : List.of(negative(Finding.rejected(Cause.IMPOSSIBLE, "negative resistance", how)));
    }

    private static Finding negative(Finding finding) {
        return finding.or(Warming.CAUSE, Cause.DELAY, Cause.SIGN);
    }

    /** Returns those that count. Where most are negative, the others are positive only by chance. */
    List<BoxBreath> accepted() {
        List<BoxBreath> sound =
                all.stream().filter(each -> rejections(each).isEmpty()).toList();
        return 2 * sound.size() > all.size() ? sound : List.of();
    }

    /** Returns the resistance of the apparatus, which the mouth pressure shows, as a part of that of the airways. */
    double apparatusShare(Signal mouth) {
        return Signal.medianOf(accepted(), each -> {
            Signal own = mouth.slice(each.breath().span());
            double zero = own.mean(0, own.size());
            return own.map(value -> value - zero).dot(each.flow())
                    / each.alveolar().dot(each.flow());
        });
    }

    void warn(Result.Builder result) {
        warming.finding(hidden).ifPresent(result::add);
        if (all.isEmpty()) {
            result.add(Finding.withheld(
                            Cause.TOO_FEW,
                            "There is no whole quiet breath without clipping, so there is no resistance.")
                    .or(Cause.CLIPPING));
        } else if (!hidden && accepted().isEmpty()) {
            result.add(negative(Finding.withheld(
                    Cause.IMPOSSIBLE,
                    "There is no resistance, because most breaths give a negative one. The warming of"
                            + " inspired air, a delay between the channels or the wrong sign of flow does that.")));
        }
    }
}
