package org.lungbench.station;

import java.io.EOFException;
import java.io.IOException;
import java.util.Optional;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Signal;

/**
 * The link to a device that is sampling. One thread makes all calls. An {@link IOException} means that the
 * link is lost.
 *
 * @since 1.0
 */
public interface Connection extends AutoCloseable {
    /** The longest closure that a station asks for, in s. */
    double LONGEST_CLOSURE = 2;

    /** Returns what the device measures and can do. */
    Instrument instrument();

    /** Returns the next samples as soon as there are any, or nothing after about 0.1 s.
     *
     * @throws EOFException if the source has come to its natural end */
    Optional<Block> read() throws IOException, LungbenchException;

    /**
     * Closes the valve now, for a time in s. The device itself must reopen it then, whatever becomes of the host.
     */
    default void shut(double seconds) throws IOException, LungbenchException {
        throw new LungbenchException(Alarm.Kind.DEVICE.cause(), "the device has no valve");
    }

    /**
     * Queues flows for the ventilator, in L/s and one for each sample. The station keeps under 1 s queued. When
     * the queue runs dry, the ventilator must return to its own ventilation.
     */
    default void play(Signal flow) throws IOException, LungbenchException {
        throw new LungbenchException(Alarm.Kind.DEVICE.cause(), "the device has no ventilator");
    }

    /** Opens the valve now, and empties the ventilator's queue. */
    default void release() throws IOException, LungbenchException {}

    /** Returns a line on what is amiss, such as a count of bad checksums, or nothing if all is well. */
    default String health() {
        return "";
    }

    /**
     * Returns how many lines or frames have arrived that could not be read.
     *
     * @since 1.1
     */
    default long unreadable() {
        return 0;
    }

    /**
     * Returns the clock that the samples keep pace with. Only a source that is not tied to real time, such as a
     * simulation at another speed, has none; its rate is then not checked.
     *
     * @since 1.1
     */
    default Optional<HostClock> clock() {
        return Optional.of(HostClock.SYSTEM);
    }

    /**
     * Tells whether the driver turns the sign of the sensor's flow round, so that a stored zero can follow it.
     *
     * @since 1.1
     */
    default boolean invertsFlow() {
        return false;
    }

    /**
     * Tells whether an {@linkplain Instrument#identity() identity} names this device. A device that goes by the name of
     * its port has as many as the port has.
     *
     * @since 1.1
     */
    default boolean isKnownAs(String identity) {
        return identity.equals(instrument().identity());
    }

    /** Stops sampling and frees the device. It must leave the valve open. */
    @Override
    void close();
}
