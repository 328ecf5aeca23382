package org.lungbench.simulation.commands.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lungbench.core.recording.Channel;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;

/**
 * Writes a simulated recording. Without pressure and flow at the mouth it is a netlist's, whose probes name no units.
 */
final class RecordingCsv {
    private static final int DIGITS = 9;
    private static final int MOST_DECIMALS = 18;

    private RecordingCsv() {}

    static void write(Recording recording, OutputStream out) throws IOException {
        boolean units = recording.find(Role.FLOW).isPresent();
        StringBuilder text = new StringBuilder(units ? "time [s]" : "time");
        for (Channel channel : recording.channels()) {
            String heading = channel.name() + (units ? " [" + channel.unit() + "]" : "");
            text.append(',').append(heading.matches(".*[,\"].*") ? '"' + heading.replace("\"", "\"\"") + '"' : heading);
        }
        int timeDecimals = timeDecimals(recording);
        Signal[] signals = recording.channels().stream().map(Channel::signal).toArray(Signal[]::new);
        int[] decimals = Stream.of(signals)
                .mapToInt(signal -> decimals(Math.max(signal.max(), -signal.min())))
                .toArray();
        for (int i = 0; i < recording.size(); i++) {
            append(text.append('\n'), recording.time(i), timeDecimals);
            for (int k = 0; k < signals.length; k++) {
                append(text.append(','), signals[k].get(i), decimals[k]);
            }
            if (text.length() > 1 << 15) {
                out.write(text.toString().getBytes(StandardCharsets.UTF_8));
                text.setLength(0);
            }
        }
        out.write(text.append('\n').toString().getBytes(StandardCharsets.UTF_8));
    }

    /** As few as state the times exactly, and at most a millionth of a sample. */
    private static int timeDecimals(Recording recording) {
        int most = (int) Math.ceil(Math.log10(recording.rate())) + 6;
        return IntStream.range(0, most)
                .filter(decimals -> DoubleStream.of(1 / recording.rate(), recording.time(0))
                        .map(time -> time * Math.pow(10, decimals))
                        .allMatch(scaled -> Math.abs(scaled - Math.rint(scaled)) <= 1e-9 * scaled + 1e-12))
                .findFirst()
                .orElse(most);
    }

    /**
     * One number of decimals for a column keeps it readable, and is much faster than the shortest form of each value.
     */
    private static int decimals(double peak) {
        return peak == 0 ? 1 : Math.max(0, DIGITS - (int) Math.ceil(Math.log10(peak)));
    }

    private static void append(StringBuilder text, double value, int decimals) {
        double scaled = Math.abs(value) * Math.pow(10, decimals);
        if (decimals > MOST_DECIMALS || scaled > 1e18) {
            text.append(value);
            return;
        }
        String digits = Long.toString(Math.round(scaled));
        text.append(value < 0 && !digits.equals("0") ? "-" : "")
                .append("0".repeat(Math.max(0, decimals + 1 - digits.length())))
                .append(digits);
        if (decimals > 0) {
            text.insert(text.length() - decimals, '.');
        }
    }
}
