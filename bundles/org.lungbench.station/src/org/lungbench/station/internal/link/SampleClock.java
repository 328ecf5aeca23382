package org.lungbench.station.internal.link;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Relates the samples' time to the host's clock. The offset between the two is the true one plus the delay of
 * delivery, so the lowest offset of each second is taken as true. Its slope is the error of the rate, and what a block
 * has above it is that block's lateness. Times are in s.
 */
final class SampleClock {
    /** The rate may be off by this part. A ceramic resonator, as on an Arduino Uno, is good to half of that. */
    private static final double RATE_TOLERANCE = 0.01;

    private static final int SECONDS_KEPT = 12;
    /** The rate is judged from at least this many slopes, of which three in four must agree. */
    private static final int FEWEST_SLOPES = 5;
    /** Over this time the mean rate is judged too, which shows a board that stalls briefly now and then. */
    private static final double LONG_RUN = 60;
    /** An offset that has held for this many seconds is the true one, and not a delay. */
    private static final int SECONDS_TO_SETTLE = 3;

    private static final double SMALLEST_STEP = 0.25;

    private record Point(double host, double offset) {}

    private final List<Point> lowest = new ArrayList<>();
    private Optional<Point> lowestOfSecond = Optional.empty();
    private Optional<Point> floor = Optional.empty();
    private Optional<Point> runStart = Optional.empty();
    private double secondEnds;
    private double slope;
    private double shortError = Double.NaN;
    private double longError = Double.NaN;
    private boolean shortWrong;
    private double step;

    /** Takes the host's time at which the samples had reached a time of their own. */
    void arrived(double host, double sampled) {
        if (host >= secondEnds && lowestOfSecond.isPresent()) {
            endSecond(lowestOfSecond.get());
        }
        Point point = new Point(host, host - sampled);
        if (lowestOfSecond.isEmpty()) {
            secondEnds = host + 1;
        }
        if (lowestOfSecond.isEmpty() || point.offset() < project(lowestOfSecond.get(), host)) {
            lowestOfSecond = Optional.of(point);
        }
        if (floor.isEmpty() || point.offset() < project(floor.get(), host)) {
            floor = Optional.of(point);
        }
    }

    /** Starts afresh after the count of samples has been set by estimate. The present floor holds until then. */
    void restart() {
        lowest.clear();
        lowestOfSecond = Optional.empty();
        runStart = Optional.empty();
    }

    /** Returns the time that the samples have by now, delivered or not, or NaN before the first. */
    double sampledBy(double host) {
        return floor.isEmpty() ? Double.NaN : host - project(floor.get(), host);
    }

    /** The slope of a sound device is mostly noise, so it is not carried far. */
    private double project(Point point, double host) {
        double ahead = host - point.host();
        return point.offset() + slope * (shortWrong ? ahead : Math.min(ahead, LONG_RUN));
    }

    private Point lowestOf(int from, int to, double host) {
        return Collections.min(lowest.subList(from, to), Comparator.comparingDouble(each -> project(each, host)));
    }

    private void endSecond(Point point) {
        lowestOfSecond = Optional.empty();
        lowest.add(point);
        if (lowest.size() > SECONDS_KEPT) {
            lowest.remove(0);
        }
        judgeSlopes();
        int recent = Math.max(0, lowest.size() - SECONDS_TO_SETTLE);
        Point settled = lowestOf(recent, lowest.size(), point.host());
        floor = Optional.of(settled);
        if (recent < SECONDS_TO_SETTLE) {
            return;
        }
        double rise = project(settled, point.host())
                - project(lowestOf(recent - SECONDS_TO_SETTLE, recent, point.host()), point.host());
        if (rise > SMALLEST_STEP) {
            step += rise;
            lowest.subList(0, recent).clear();
            runStart = Optional.empty();
        } else if (runStart.isEmpty()) {
            runStart = floor;
        } else if (settled.host() - runStart.get().host() >= LONG_RUN) {
            longError = -slope(runStart.get(), settled);
            runStart = floor;
        }
    }

    private static double slope(Point from, Point to) {
        return (to.offset() - from.offset()) / (to.host() - from.host());
    }

    /** Neighbouring points may lie very close together, so each slope skips one. */
    private void judgeSlopes() {
        double[] slopes = IntStream.range(2, lowest.size())
                .mapToDouble(k -> slope(lowest.get(k - 2), lowest.get(k)))
                .sorted()
                .toArray();
        int count = slopes.length;
        if (count >= SECONDS_TO_SETTLE) {
            slope = slopes[(count - 1) / 2];
        }
        if (count >= FEWEST_SLOPES) {
            int quartile = (count - 1) / 4;
            shortError = -slope;
            shortWrong = slopes[quartile] > RATE_TOLERANCE
                    || slopes[count - 1 - quartile] < -RATE_TOLERANCE
                    || shortWrong && Math.abs(slope) > RATE_TOLERANCE / 2;
        }
    }

    /** Returns the part by which the samples come faster than they should, or NaN while that is unknown. */
    double rateError() {
        return shortWrong || Double.isNaN(longError) ? shortError : longError;
    }

    boolean isRateWrong() {
        return shortWrong || Math.abs(longError) > RATE_TOLERANCE;
    }

    /** Returns how far the samples have fallen behind for good since the last call. */
    double takeStep() {
        double taken = step;
        step = 0;
        return taken;
    }
}
