package org.lungbench.lungs.internal.protocols;

import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.simulation.Bench;
import org.lungbench.simulation.Effort;
import org.lungbench.simulation.Interrupter;
import org.lungbench.simulation.Protocol;

/** Quiet breathing through an interrupter, which closes in some of the expirations. */
public final class QuietBreathing implements Protocol {
    private static final Effort EFFORT = new Effort(325);
    private static final Setting<Integer> BREATHS = Setting.integer("breaths", 8, 1, 1_000_000, "Number of breaths");
    private static final Setting<String> TRIGGER =
            Setting.choice("trigger", "time", List.of("time", "peak-flow", "none"), "What closes the valve");
    private static final Setting<Double> AFTER = Setting.number(
            "after",
            Unit.TIME,
            0.2,
            -100,
            100,
            "time: how long after the inspiratory effort ends; negative closes in inspiration");
    private static final Setting<Integer> FIRST =
            Setting.integer("first", 1, 1, 1_000_000, "First breath that is interrupted");
    private static final Setting<Integer> EVERY = Setting.integer(
            "every", 1, 0, 1_000_000, "Interrupt every nth breath from there; 0 interrupts that one alone");
    private static final int REHEARSED_BREATHS = 3;

    @Override
    public List<Setting<?>> settings() {
        return Stream.of(
                        Stream.<Setting<?>>of(BREATHS, TRIGGER, AFTER, FIRST, EVERY),
                        EFFORT.settings(),
                        Interrupter.settings(),
                        Interrupter.repetition(true))
                .flatMap(Function.identity())
                .toList();
    }

    @Override
    public void arrange(Settings settings, Bench bench) throws LungbenchException {
        double period = settings.get(Effort.PERIOD);
        int breaths = settings.get(BREATHS);
        if (settings.get(TRIGGER).equals("none")) {
            breathe(bench, settings, breaths);
            return;
        }
        double phase = settings.get(TRIGGER).equals("time")
                ? settings.get(Effort.INSPIRATION) + settings.get(AFTER)
                : peakFlow(bench, settings);
        double[] series = Interrupter.repeated(settings, phase, period);
        if (phase < 0 || series[series.length - 1] + Interrupter.length(settings) > period) {
            throw new UsageException("the closure does not fit into a breath: check after, hold, closures and period");
        }
        if (settings.get(FIRST) > breaths) {
            throw new UsageException("first must not lie beyond the " + breaths + " breaths");
        }
        int every = settings.get(EVERY) == 0 ? breaths : settings.get(EVERY);
        breathe(
                bench,
                settings,
                breaths,
                IntStream.iterate(settings.get(FIRST) - 1, breath -> breath < breaths, breath -> breath + every)
                        .boxed()
                        .flatMapToDouble(breath -> DoubleStream.of(series).map(start -> breath * period + start))
                        .toArray());
    }

    private static void breathe(Bench bench, Settings settings, int breaths, double... closures)
            throws LungbenchException {
        Interrupter.attach(bench, settings, closures);
        bench.drive(EFFORT.waveform(settings)).fromRest().lasting(breaths * settings.get(Effort.PERIOD));
    }

    /** When in its breath the expiratory flow peaks, once free breathing has settled. */
    private static double peakFlow(Bench bench, Settings settings) throws LungbenchException {
        Recording last = bench.rehearse(free -> breathe(
                free.discarding((REHEARSED_BREATHS - 1) * settings.get(Effort.PERIOD), 0),
                settings,
                REHEARSED_BREATHS));
        Signal flow = last.flow();
        return last.time(flow.indexOf(flow.min()));
    }
}
