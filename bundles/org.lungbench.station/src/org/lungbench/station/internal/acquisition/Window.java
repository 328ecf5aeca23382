package org.lungbench.station.internal.acquisition;

import java.util.Optional;
import org.lungbench.core.recording.Channel;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.station.Instrument;

/** The latest samples, for the live analysis and for views. */
public final class Window {
    public static final double SECONDS = 12;
    private final Instrument instrument;
    private final double[][] ring;
    private long count;

    public Window(Instrument instrument) {
        this.instrument = instrument;
        ring = new double[instrument.inputs().size()][(int) (SECONDS * instrument.rate())];
    }

    public synchronized void add(double[] sample) {
        int at = (int) (count++ % ring[0].length);
        for (int k = 0; k < ring.length; k++) {
            ring[k][at] = sample[k];
        }
    }

    public synchronized void skip(long samples) {
        for (long i = 0; i < Math.min(samples, ring[0].length); i++) {
            for (double[] channel : ring) {
                channel[(int) ((count + i) % channel.length)] = Double.NaN;
            }
        }
        count += samples;
    }

    /** Only the copy holds up the acquisition. */
    public Optional<Recording> snapshot() {
        long end;
        double[][] copy = new double[ring.length][ring[0].length];
        synchronized (this) {
            end = count;
            for (int k = 0; k < ring.length; k++) {
                System.arraycopy(ring[k], 0, copy[k], 0, copy[k].length);
            }
        }
        int length = ring[0].length;
        int size = (int) Math.min(end, length);
        if (size < 2) {
            return Optional.empty();
        }
        int oldest = (int) ((end - size) % length);
        Recording.Builder recording = Recording.builder(instrument.rate()).start((end - size) / instrument.rate());
        for (int k = 0; k < copy.length; k++) {
            double[] values = copy[k];
            Instrument.Input input = instrument.inputs().get(k);
            Signal signal = Signal.generate(size, i -> values[(oldest + i) % length]);
            recording.channel(new Channel(input.name(), input.role(), input.unit(), signal));
        }
        return Optional.of(recording.build());
    }
}
