package org.lungbench.formats.internal.mat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.lungbench.core.InputException;
import org.lungbench.core.reading.Column;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RawTable;
import org.lungbench.core.reading.Signals;
import org.lungbench.core.recording.Event;
import org.lungbench.core.recording.Signal;
import org.lungbench.formats.internal.Blocks;

/**
 * A MATLAB export of LabChart. All samples lie in the one vector {@code data}. Matrices with a row for each channel and
 * a column for each block give their places, rates and units.
 */
record LabChartExport(Path file, Variable.Group variables) {
    /** The columns of {@code com}, which lists the comments. */
    private static final int BLOCK = 1;

    private static final int TICK = 2;
    private static final int TEXT = 4;

    static boolean matches(Variable.Group variables) {
        return variables.fields().keySet().containsAll(List.of("data", "datastart", "dataend", "samplerate"));
    }

    private Variable.Numbers matrix(String name) {
        return variables.find(name, Variable.Numbers.class).orElse(new Variable.Numbers(0, 0, Signal.of(), false));
    }

    private double ofBlock(String name, int block) {
        return block < matrix(name).values().size() ? matrix(name).values().get(block) : Double.NaN;
    }

    RawTable table(String part) throws InputException {
        Blocks blocks = new Blocks();
        for (int block = 0; block < matrix("datastart").columns(); block++) {
            List<Column> columns = new ArrayList<>();
            for (int channel = 0; channel < matrix("datastart").rows(); channel++) {
                // A channel that was off in a block starts at -1.
                if (matrix("datastart").at(channel, block) > 0) {
                    columns.add(column(channel, block));
                }
            }
            if (!columns.isEmpty()) {
                blocks.add(RawTable.of(columns).withEvents(comments(block)), ofBlock("blocktimes", block));
            }
        }
        return blocks.table(file, part);
    }

    private Column column(int channel, int block) throws InputException {
        Signal data = matrix("data").values();
        double first = matrix("datastart").at(channel, block);
        double last = matrix("dataend").at(channel, block);
        double rate = matrix("samplerate").at(channel, block);
        if (!(last >= first && first >= 1 && last <= data.size() && rate > 0 && rate <= ImportOptions.MAX_RATE)) {
            throw new InputException(
                    file,
                    "channel " + (channel + 1) + " of block " + (block + 1)
                            + " has no usable datastart, dataend and samplerate");
        }
        Signal values = data.slice((int) first - 1, (int) last);
        // An export of 16-bit integers gives the scale beside them.
        double scale = matrix("scaleunits").at(channel, block);
        if (!Double.isNaN(scale)) {
            values = Signals.scaled(values, scale, -matrix("scaleoffset").at(channel, block));
        }
        String title = variables.text("titles", channel);
        double early = matrix("firstsampleoffset").at(channel, block);
        return Column.of(
                        title.isEmpty() ? String.valueOf(channel + 1) : title,
                        variables.text("unittext", (int) matrix("unittextmap").at(channel, block) - 1),
                        values)
                .withRate(rate, early > 0 && early < 1 ? -early / rate : 0);
    }

    private List<Event> comments(int block) {
        Variable.Numbers list = matrix("com");
        return IntStream.range(0, list.rows())
                .filter(row -> list.at(row, BLOCK) == block + 1 && ofBlock("tickrate", block) > 0)
                .mapToObj(row -> new Event(
                        list.at(row, TICK) / ofBlock("tickrate", block),
                        0,
                        variables.text("comtext", (int) list.at(row, TEXT) - 1)))
                .toList();
    }
}
