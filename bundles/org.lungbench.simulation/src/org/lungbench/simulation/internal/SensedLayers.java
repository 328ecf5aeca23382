package org.lungbench.simulation.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.simulation.internal.run.Family;

/**
 * Passes a signal and its derivatives through the sensors, without noise. Filter and delay are linear, so each layer
 * goes through alike; where a direction moves the sensor itself, that change is added.
 *
 * @param sensors of the run, then of each neighbour
 * @param rate at which the layers were computed, in Hz
 * @param finer how many times the sampling rate that is
 * @param samples those to keep
 */
record SensedLayers(List<Sensors> sensors, double rate, int finer, Span samples) {
    List<Signal> layers(Role role, Signal.Builder[] builders) {
        List<Signal> fine = Stream.of(builders).map(Signal.Builder::build).toList();
        if (sensors.stream().allMatch(each -> each.finer(1) == 1)) {
            return fine.stream()
                    .map(layer -> layer.slice(samples.from(), samples.to()))
                    .toList();
        }
        List<Signal> sensed = new ArrayList<>();
        for (int layer = 0; layer < fine.size(); layer++) {
            Signal own = through(sensors.get(0), role, fine.get(layer));
            if (sensors.get(layer) == sensors.get(0)) {
                sensed.add(own);
            } else {
                Signal moved = through(sensors.get(layer), role, fine.get(0));
                Signal base = sensed.get(0);
                sensed.add(Signal.generate(own.size(), i -> own.get(i) + Family.derivative(moved.get(i), base.get(i))));
            }
        }
        return sensed;
    }

    private Signal through(Sensors instruments, Role role, Signal fine) {
        Sensor sensor = instruments.sensor(role, rate, false);
        Signal.Builder read = new Signal.Builder();
        for (int i = 0; i < fine.size(); i++) {
            sensor.feed(fine.get(i));
            if (i % finer == 0 && i / finer >= samples.from()) {
                read.add(sensor.read());
            }
        }
        return read.build();
    }
}
