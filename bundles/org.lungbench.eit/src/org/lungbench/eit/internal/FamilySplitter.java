package org.lungbench.eit.internal;

import java.util.List;
import java.util.stream.DoubleStream;
import org.hipparchus.stat.StatUtils;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.units.Unit;
import org.lungbench.occlusion.OcclusionSignals;
import org.lungbench.occlusion.RintMeasurement;

/** Splits by the posterior of a family of lungs, given the impedance that closing and reopening show. */
final class FamilySplitter implements Splitter {

    /**
     * What the family lacks adds this to the SD of the logarithm of the airway resistance, times the square of the
     * misfit where that is over 1. It was chosen on the simulated lungs on which the method was developed.
     */
    private static final double STRUCTURE_ERROR = 0.07;

    /** A harmonic is drawn if its noise is under this part of its impedance. */
    private static final double SHARP = 0.1;

    private final LungFamily family = new LungFamily();
    private final OcclusionSignals signals;
    private final double apparatus;
    private final double width;

    /** Takes the resistance of the apparatus, and a factor on the spreads of the priors. */
    FamilySplitter(OcclusionSignals signals, double apparatus, double width) throws LungbenchException {
        this.signals = signals;
        this.apparatus = apparatus;
        this.width = width;
    }

    @Override
    public Outcome split(List<RintMeasurement> measurements, Progress progress) throws LungbenchException {
        List<Window> windows = Window.around(
                signals, measurements.stream().map(RintMeasurement::occlusion).toList());
        Posterior posterior = new Posterior(family, windows, apparatus, width, progress);
        MeasuredImpedance measured = posterior.measured();
        double[] logs = posterior.airways().map(Math::log).toArray();
        double[] model = posterior.impedance();
        // The mean of the middle half is close to the median, and less disturbed by a sample in a poor minimum.
        return new Outcome(
                new Airways(
                        Math.exp(Signal.of(DoubleStream.of(logs).sorted().toArray())
                                .mean(logs.length / 4, logs.length - logs.length / 4)),
                        Math.hypot(
                                Math.sqrt(StatUtils.variance(logs)),
                                STRUCTURE_ERROR * Math.pow(Math.max(1, posterior.misfit()), 2)),
                        LungFamily.relaxingResistance(posterior.best())),
                posterior.misfit(),
                LungFamily.smallness(posterior.best()),
                windows.stream().map(window -> fitted(window, model)).toList(),
                List.of(new Figure(
                        "Impedance from closing and reopening",
                        new Field("frequency", Unit.FREQUENCY),
                        panel("resistance", measured, model, 0),
                        panel("reactance", measured, model, 1))));
    }

    private Fitted fitted(Window window, double[] model) {
        Span span = window.span();
        Signal residual = new WindowResidual(window, model).unexplained();
        return new Fitted(
                span,
                Signal.generate(
                        span.length(), i -> signals.pressure().signal().get(span.from() + i) - residual.get(i)));
    }

    private static Figure.Panel panel(String name, MeasuredImpedance measured, double[] model, int part) {
        Signal hertz = Signal.of(measured.hertz());
        return new Figure.Panel(
                name,
                Unit.RESISTANCE,
                new Figure.Series(
                        "measured",
                        Figure.Style.POINTS,
                        hertz,
                        Signal.generate(
                                hertz.size(),
                                k -> measured.isSharp(k, SHARP) ? measured.impedance()[2 * k + part] : Double.NaN)),
                new Figure.Series(
                        "model", Figure.Style.DASHED, hertz, Signal.generate(hertz.size(), k -> model[2 * k + part])));
    }
}
