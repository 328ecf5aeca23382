package org.lungbench.formats.internal;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.lungbench.core.InputException;
import org.lungbench.core.reading.RawTable;
import org.lungbench.core.recording.Event;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Remedy;

/**
 * The blocks of a LabChart recording, between which the recorder was stopped. Each has its own units, rate and start.
 */
public final class Blocks {
    /** A pause of unknown length stands as a gap of this, in s. */
    private static final double UNKNOWN_PAUSE = 1;

    /** A longer pause, in s, is shortened to this, since most methods take a recording's gaps into memory too. */
    private static final double LONGEST_PAUSE = 3600;

    private final List<RawTable> tables = new ArrayList<>();
    private final List<Double> dates = new ArrayList<>();

    /**
     * Adds the next block.
     *
     * @param table with its rate, and with the time that the file gives its first row
     * @param days the date and time of that row, in days from any one epoch, or NaN
     */
    public void add(RawTable table, double days) {
        tables.add(table);
        dates.add(days);
    }

    /** Returns one block by its number, or all of them on one clock if the number is empty. */
    public RawTable table(Path file, String number) throws InputException {
        if (tables.isEmpty()) {
            throw new InputException(file, "this LabChart export has no rows of numbers");
        }
        if (!number.isEmpty()) {
            List<String> names = IntStream.rangeClosed(1, tables.size())
                    .mapToObj(String::valueOf)
                    .toList();
            int index = Tables.indexOfPart(file, "block", names, number);
            return tables.get(index).withNote("block", String.valueOf(index + 1));
        }
        List<RawTable> placed = new ArrayList<>(List.of(tables.get(0)));
        List<Event> starts = new ArrayList<>();
        boolean exact = true;
        for (int k = 1; k < tables.size(); k++) {
            RawTable before = tables.get(k - 1);
            double length = before.size() / before.rate();
            double byDate = Duration.ofDays(1).toSeconds() * (dates.get(k) - dates.get(k - 1)) - length;
            double byTime = tables.get(k).start() - before.start() - length;
            double pause = byDate > -1 / before.rate() ? byDate : byTime > -1 / before.rate() ? byTime : Double.NaN;
            exact &= pause <= LONGEST_PAUSE;
            double start = placed.get(k - 1).start()
                    + length
                    + (Double.isNaN(pause) ? UNKNOWN_PAUSE : Math.max(0, Math.min(LONGEST_PAUSE, pause)));
            placed.add(tables.get(k).withStart(start));
            starts.add(new Event(start, 0, "Block " + (k + 1)));
        }
        RawTable joined = RawTable.joined(file, placed);
        if (starts.isEmpty()) {
            return joined;
        }
        String text = "The file has " + tables.size() + " blocks, which were joined";
        Remedy alone = Remedy.read("part", "", "reads one alone, by its number");
        String doubt = ". An unknown pause stands as 1 s and a long one as 1 h, so later times are too early.";
        Finding finding = exact
                ? Finding.note(Cause.GAP, text + " at their own times.", alone)
                : Finding.warning(Cause.GAP, text + doubt, alone);
        starts.addAll(0, joined.events());
        return joined.withEvents(starts).with(finding);
    }
}
