package org.lungbench.station;

import java.time.Instant;
import java.util.concurrent.locks.LockSupport;

/**
 * The clock against which the station checks a device's samples. A simulation that runs faster than real time can
 * bring its own.
 *
 * @since 1.1
 */
public interface HostClock {
    /** The computer's clock. */
    HostClock SYSTEM = new HostClock() {
        @Override
        public double seconds() {
            return System.nanoTime() / 1e9;
        }

        @Override
        public Instant now() {
            return Instant.now();
        }

        @Override
        public void sleep(double seconds) {
            LockSupport.parkNanos((long) (seconds * 1e9));
        }
    };

    /** Returns the time in s since some moment. Setting the date does not change it. */
    double seconds();

    /** Returns the date and time. */
    Instant now();

    /** Lets about so many seconds pass. */
    void sleep(double seconds);
}
