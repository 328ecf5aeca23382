package org.lungbench.devices.internal.simulated;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.devices.internal.Pacer;
import org.lungbench.simulation.LiveRun;
import org.lungbench.simulation.network.Gauge;
import org.lungbench.station.Alarm;
import org.lungbench.station.Block;
import org.lungbench.station.Connection;
import org.lungbench.station.HostClock;
import org.lungbench.station.Instrument;

/** The samples of a live simulation, in blocks. A seed gives the same samples at any speed. */
final class SimulatedConnection implements Connection {
    private static final double DROPPED = 0.05;
    private static final double SYRINGE_VOLUME = 3;
    private static final double SYRINGE_PERIOD = 4;
    private static final double MANOMETER = 1000;

    private final LiveRun run;
    private final Apparatus apparatus;
    private final Instrument instrument;
    private final Pacer pacer;
    private final double rate;
    private final String setup;
    private final String fault;
    private final long faultAfter;
    private final double gain;
    private final double[] offsets;
    private long next;
    private long nextFault;

    SimulatedConnection(LiveRun run, Apparatus apparatus, double rate, Settings settings) {
        this.run = run;
        this.apparatus = apparatus;
        this.rate = rate;
        pacer = new Pacer(rate, settings);
        setup = settings.get(SimulatedDevice.SETUP);
        fault = settings.get(SimulatedDevice.FAULT);
        faultAfter = Math.round(settings.get(SimulatedDevice.FAULT_AFTER) * rate);
        nextFault = fault.equals("none") ? Long.MAX_VALUE : faultAfter;
        gain = settings.get(SimulatedDevice.GAIN);
        offsets =
                new double[] {settings.get(SimulatedDevice.PRESSURE_OFFSET), settings.get(SimulatedDevice.FLOW_OFFSET)};
        List<Instrument.Input> inputs = new ArrayList<>();
        for (Gauge gauge : run.gauges()) {
            Role role = inputs.isEmpty() ? Role.PRESSURE : inputs.size() == 1 ? Role.FLOW : Role.OTHER;
            inputs.add(new Instrument.Input(gauge.name(), role, gauge.isFlow() ? Unit.FLOW : Unit.PRESSURE));
        }
        Set<Instrument.Ability> abilities = apparatus.ventilator().isPresent()
                ? EnumSet.allOf(Instrument.Ability.class)
                : Set.of(Instrument.Ability.VALVE);
        instrument = new Instrument("lung", rate, inputs, abilities);
    }

    @Override
    public Instrument instrument() {
        return instrument;
    }

    /** Returns the time of the latest sample. */
    private double now() {
        return Math.max(0, next - 1) / rate;
    }

    @Override
    public Optional<Block> read() throws IOException, LungbenchException {
        lose(pacer.overflow());
        if (next >= nextFault) {
            switch (fault) {
                case "drop" -> {
                    lose((long) Math.ceil(DROPPED * rate));
                    nextFault = next + faultAfter;
                }
                case "unplug" -> throw new IOException("the simulated cable was pulled");
                case "crash" -> throw new IllegalStateException("a simulated fault of the driver");
                case "silence" -> {
                    LockSupport.parkNanos(50_000_000);
                    return Optional.empty();
                }
                default -> {}
            }
        }
        int size = pacer.block();
        if (!pacer.await(next + size)) {
            return Optional.empty();
        }
        long first = next;
        boolean shut = apparatus.valve().isShut(now());
        double[][] values = new double[instrument.inputs().size()][size];
        for (int i = 0; i < size; i++) {
            double[] sample = step();
            for (int k = 0; k < values.length; k++) {
                values[k][i] = k < offsets.length ? gain * (sample[k] + standard(k)) + offsets[k] : sample[k];
            }
        }
        return Optional.of(new Block(first, Stream.of(values).map(Signal::of).toList(), shut));
    }

    /** Returns what a calibration's standard adds to the pressure or the flow. */
    private double standard(int channel) {
        if (channel == 0) {
            return setup.equals("manometer") ? MANOMETER : 0;
        }
        return setup.equals("syringe")
                ? SYRINGE_VOLUME * Math.PI / SYRINGE_PERIOD * Math.sin(2 * Math.PI * now() / SYRINGE_PERIOD)
                : 0;
    }

    private void lose(long samples) throws LungbenchException {
        for (long i = 0; i < samples; i++) {
            step();
        }
    }

    private double[] step() throws LungbenchException {
        if (next > 0
                && apparatus.ventilator().isPresent()
                && apparatus.ventilator().get().plan(now(), next / rate)) {
            run.lawChanged();
        }
        next++;
        return run.next();
    }

    @Override
    public void shut(double seconds) throws LungbenchException {
        boolean stuck = fault.equals("stuck-valve") && next >= nextFault;
        apparatus.valve().shut(now(), stuck ? 30 * LONGEST_CLOSURE : Math.min(seconds, LONGEST_CLOSURE));
        run.lawChanged();
    }

    @Override
    public void play(Signal flow) throws LungbenchException {
        if (apparatus.ventilator().isEmpty()) {
            Remedy remedy = Remedy.set(SimulatedDevice.SETUP, "ventilated", "adds one");
            throw new LungbenchException(Alarm.Kind.DEVICE.cause(), "the simulated device has no ventilator", remedy);
        }
        apparatus.ventilator().get().play(flow);
    }

    @Override
    public void release() throws LungbenchException {
        apparatus.valve().open(now());
        apparatus.ventilator().ifPresent(LiveVentilator::stopPlaying);
        run.lawChanged();
    }

    @Override
    public Optional<HostClock> clock() {
        return pacer.clock();
    }

    @Override
    public void close() {
        // The lung ends with its connection.
    }
}
