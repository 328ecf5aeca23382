package org.lungbench.devices.internal.serial;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.lungbench.core.UsageException;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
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
    private static final Pattern SEPARATOR = Pattern.compile("\\s*[,;]\\s*|(?<![:=\\s])\\s+");
    private static final int COUNTER = -1;
    private static final int IGNORED = -2;

    /** Where each column goes: the number of a channel, or the counter, or nowhere. */
    record Columns(Instrument instrument, int[] targets, double[] factors) {
        static Columns parse(String text, String identity, double rate, boolean invertFlow) throws UsageException {
            if (Double.isNaN(rate)) {
                throw new UsageException("a board that prints columns needs its sampling rate: --set rate=HZ");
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
                return new Columns(new Instrument(identity, rate, inputs, Set.of()), targets, factors);
            } catch (IllegalArgumentException e) {
                throw new UsageException("columns: " + e.getMessage());
            }
        }
    }

    private final Wire wire;
    private final Columns columns;
    private final StringBuilder line = new StringBuilder();
    private final Deque<String> lines = new ArrayDeque<>();
    /** The first line may have begun before the port was opened. */
    private boolean inStep;

    private long next;
    private long unreadable;
    private String example = "";

    PlainConnection(Wire wire, Columns columns) {
        this.wire = wire;
        this.columns = columns;
    }

    @Override
    public Instrument instrument() {
        return columns.instrument();
    }

    @Override
    public Optional<Block> read() throws IOException {
        if (lines.isEmpty()) {
            for (byte b : wire.read()) {
                take((char) (b & 0xff));
            }
        }
        while (!lines.isEmpty()) {
            String text = lines.remove();
            Optional<Block> block = parse(text);
            if (block.isPresent()) {
                return block;
            }
            unreadable++;
            example = text.substring(0, Math.min(40, text.length())).replaceAll("[^ -~]", "?");
            next += IntStream.of(columns.targets()).anyMatch(target -> target == COUNTER) ? 0 : 1;
        }
        return Optional.empty();
    }

    private void take(char character) {
        if (character != '\n' && character != '\r') {
            if (line.length() < LONGEST_LINE) {
                line.append(character);
            }
            return;
        }
        String text = line.toString().strip();
        line.setLength(0);
        if (inStep && !text.isEmpty() && !text.startsWith("#")) {
            lines.add(text);
        }
        inStep = true;
    }

    private Optional<Block> parse(String text) {
        String[] cells = SEPARATOR.split(text);
        Signal[] values = new Signal[instrument().inputs().size()];
        long first = next;
        if (cells.length != columns.targets().length) {
            return Optional.empty();
        }
        for (int k = 0; k < cells.length; k++) {
            int target = columns.targets()[k];
            if (target == IGNORED) {
                continue;
            }
            Matcher number = NUMBER.matcher(cells[k].replaceAll("\\s", ""));
            if (!number.matches()) {
                return Optional.empty();
            }
            double value = Double.parseDouble(number.group(1));
            if (target != COUNTER) {
                values[target] = Signal.of(value * columns.factors()[k]);
            } else if (value >= 0 && value < 1e15 && value == Math.rint(value)) {
                first = (long) value;
            } else {
                return Optional.empty();
            }
        }
        next = first + 1;
        return Optional.of(new Block(first, List.of(values), false));
    }

    @Override
    public String health() {
        return unreadable == 0 ? "" : Numbers.count(unreadable, "unreadable line") + ", lately '" + example + "'";
    }

    @Override
    public void close() {
        wire.close();
    }
}
