package org.lungbench.devices.internal.serial;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.lungbench.core.UsageException;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.units.Numbers;
import org.lungbench.station.Block;
import org.lungbench.station.Connection;
import org.lungbench.station.Instrument;

/**
 * A board that prints a line of numbers for each sample. A line that cannot be read counts as a dropped
 * sample.
 */
final class PlainConnection implements Connection {
    private static final int LONGEST_LINE = 1024;
    private static final Pattern NUMBER =
            Pattern.compile("(?:[^:=]{1,40}[:=])?([-+]?(?:\\d{1,30}\\.?\\d{0,30}|\\.\\d{1,30})(?:[eE][-+]?\\d{1,2})?)");

    /** What an Arduino prints for a value that it cannot give. */
    private static final Pattern NO_VALUE = Pattern.compile("(?i)(?:[^:=]{1,40}[:=])?[-+]?(?:nan|inf|ovf)");

    private static final Pattern SEPARATOR = Pattern.compile("\\s*[,;]\\s*|(?<![:=\\s])\\s+");
    private static final int COUNTER = -1;
    private static final int IGNORED = -2;
    /** Counts agree if they are less than a second apart, or less than this many lines. */
    private static final int NEAR_LINES = 10;

    /** Where each column goes: the number of a channel, or the counter, or nowhere. */
    record Columns(Instrument instrument, int[] targets, double[] factors, boolean invertFlow) {
        static Columns parse(String text, String identity, double rate, boolean invertFlow) throws UsageException {
            if (Double.isNaN(rate)) {
                throw new UsageException(
                        "a board that prints columns needs its sampling rate",
                        Remedy.state(SerialDevice.RATE, "gives it"));
            }
            String[] names = text.strip().split("\\s*,\\s*");
            int[] targets = new int[names.length];
            double[] factors = new double[names.length];
            List<Instrument.Input> inputs = new ArrayList<>();
            try {
                for (int k = 0; k < names.length; k++) {
                    targets[k] = names[k].equals("count") ? COUNTER : names[k].equals("-") ? IGNORED : inputs.size();
                    if (targets[k] >= 0) {
                        factors[k] = Hello.channel(names[k], inputs).toBase(1);
                        factors[k] *= invertFlow && inputs.get(targets[k]).role() == Role.FLOW ? -1 : 1;
                    }
                }
                return new Columns(new Instrument(identity, rate, inputs, Set.of()), targets, factors, invertFlow);
            } catch (IllegalArgumentException e) {
                throw new UsageException("columns: " + e.getMessage());
            }
        }
    }

    private final Wire wire;
    private final Columns columns;
    private final StringBuilder line = new StringBuilder();
    private final Queue<Block> blocks = new ArrayDeque<>();
    private final Optional<LineCounter> counter;
    /** The first line may have begun before the port was opened. */
    private boolean inStep;

    /** Whether a line has been a sample. What a board prints before that, such as a greeting, is no fault. */
    private boolean sampling;

    private long next;
    private long unreadable;
    private String example = "";
    private String lastCounted = "";

    PlainConnection(Wire wire, Columns columns) {
        this.wire = wire;
        this.columns = columns;
        counter = IntStream.of(columns.targets()).anyMatch(target -> target == COUNTER)
                ? Optional.of(new LineCounter(
                        (long) Math.max(NEAR_LINES, columns.instrument().rate())))
                : Optional.empty();
    }

    @Override
    public Instrument instrument() {
        return columns.instrument();
    }

    @Override
    public Optional<Block> read() throws IOException {
        if (blocks.isEmpty()) {
            for (byte b : wire.read()) {
                take((char) (b & 0xff));
            }
        }
        return Optional.ofNullable(blocks.poll());
    }

    private void take(char character) {
        boolean ends = character == '\n' || character == '\r';
        if (!ends) {
            line.append(character);
        }
        if (!ends && line.length() < LONGEST_LINE) {
            return;
        }
        String text = line.toString().strip();
        line.setLength(0);
        if ((inStep || !ends) && !text.isEmpty() && !text.startsWith("#")) {
            take(text, inStep && ends ? parse(text) : Optional.empty());
        }
        inStep = ends;
    }

    private void take(String text, Optional<LineCounter.Line> parsed) {
        if (parsed.isEmpty()) {
            refuse(text);
            next++;
            return;
        }
        if (!sampling) {
            sampling = true;
            unreadable = 0;
        }
        if (counter.isEmpty()) {
            blocks.add(new Block(next++, parsed.get().values(), false));
            return;
        }
        long refused = counter.get().refused();
        counter.get().take(parsed.get()).forEach(known -> blocks.add(new Block(known.number(), known.values(), false)));
        if (counter.get().refused() > refused) {
            refuse(lastCounted);
        }
        lastCounted = text;
    }

    private void refuse(String text) {
        unreadable++;
        example = text.substring(0, Math.min(40, text.length())).replaceAll("[^ -~]", "?");
    }

    private Optional<LineCounter.Line> parse(String text) {
        String[] cells = SEPARATOR.split(text);
        Signal[] values = new Signal[instrument().inputs().size()];
        long count = 0;
        if (cells.length != columns.targets().length) {
            return Optional.empty();
        }
        for (int k = 0; k < cells.length; k++) {
            int target = columns.targets()[k];
            if (target == IGNORED) {
                continue;
            }
            Matcher number = NUMBER.matcher(cells[k].replaceAll("\\s", ""));
            if (target != COUNTER
                    && NO_VALUE.matcher(cells[k].replaceAll("\\s", "")).matches()) {
                values[target] = Signal.of(Double.NaN);
                continue;
            }
            if (!number.matches()) {
                return Optional.empty();
            }
            double value = Double.parseDouble(number.group(1));
            if (target != COUNTER) {
                values[target] = Signal.of(value * columns.factors()[k]);
            } else if (Math.abs(value) < 1e15 && value == Math.rint(value)) {
                count = (long) value;
            } else {
                return Optional.empty();
            }
        }
        return Optional.of(new LineCounter.Line(count, List.of(values)));
    }

    @Override
    public String health() {
        return unreadable == 0
                ? ""
                : Numbers.count(unreadable, "unreadable line") + ", lately '" + example + "'"
                        + (sampling
                                ? ""
                                : "; " + Numbers.count(columns.targets().length, "number")
                                        + " are expected, so check columns and baud");
    }

    @Override
    public long unreadable() {
        return unreadable;
    }

    @Override
    public boolean invertsFlow() {
        return columns.invertFlow();
    }

    @Override
    public boolean isKnownAs(String identity) {
        return Port.isSame(identity, instrument().identity());
    }

    @Override
    public void close() {
        wire.close();
    }
}
