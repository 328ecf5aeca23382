package org.lungbench.core.reading;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.lungbench.core.InputException;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.units.Unit;

/** The columns of several parts of a recording, each joined at its fastest rate and in one unit. */
record JoinedColumns(Path file, List<Finding> findings) {
    /** A column in one part. */
    private record Stretch(int part, Column column, Column.Sampling samples) {}

    /** A part may begin this many samples before the one before it has ended, since times are rounded. */
    private static final double ROUNDING = 1.5;

    List<Column> of(List<RawTable> parts) throws InputException {
        Map<String, List<Stretch>> byName = new LinkedHashMap<>();
        for (int k = 0; k < parts.size(); k++) {
            RawTable part = parts.get(k);
            Map<String, Integer> seen = new HashMap<>();
            for (Column column : part.columns()) {
                String key = seen.merge(column.name(), 1, Integer::sum) + " " + column.name();
                Column.Sampling usual = new Column.Sampling(column.values(), part.rate(), part.start());
                byName.computeIfAbsent(key, each -> new ArrayList<>())
                        .add(new Stretch(k + 1, column, column.sampling().orElse(usual)));
            }
        }
        List<Column> columns = new ArrayList<>();
        for (List<Stretch> stretches : byName.values()) {
            columns.add(join(stretches));
        }
        return columns;
    }

    private Column join(List<Stretch> stretches) throws InputException {
        Column model = stretches.stream()
                .map(Stretch::column)
                .filter(column -> Unit.parse(column.unit()).isPresent())
                .findFirst()
                .orElse(stretches.get(0).column());
        double rate = stretches.stream()
                .mapToDouble(each -> each.samples().rate())
                .max()
                .orElseThrow();
        double start = stretches.get(0).samples().start();
        Map<Integer, Signal> placed = new HashMap<>();
        long end = 0;
        for (Stretch stretch : stretches) {
            Column.Sampling own = stretch.samples();
            double place = (own.start() - start) * rate;
            long size = Math.round(own.values().size() * rate / own.rate());
            if (place < end - ROUNDING) {
                throw new InputException(
                        file,
                        "part " + stretch.part() + " begins " + Unit.TIME.format((end - place) / rate)
                                + " before the one before it has ended");
            }
            long from = Math.max(end, Math.round(place));
            end = from + size;
            if (end > RawTable.MAX_ROWS_ON_DEMAND) {
                throw new InputException(
                        file,
                        "its parts span more than the limit of " + RawTable.MAX_ROWS_ON_DEMAND
                                + " samples; open fewer at a time");
            }
            if (own.rate() < rate && Unit.parse(model.unit()).isPresent()) {
                findings.add(Finding.warning(
                        Cause.SAMPLING,
                        "'" + model.name() + "' has several rates, and the slower parts were interpolated to "
                                + Unit.FREQUENCY.format(rate) + "."));
            }
            double factor = factor(stretch.column().unit(), model.unit());
            if (Double.isNaN(factor)) {
                findings.add(Finding.warning(
                        Cause.CHANNEL,
                        "In part " + stretch.part() + ", '" + model.name() + "' is in '"
                                + stretch.column().unit() + "' and not in '" + model.unit()
                                + "', so it was left out there."));
            } else {
                placed.put((int) from, Signals.scaled(own.onGrid(rate, own.start(), (int) size), factor, 0));
            }
        }
        return model.withValues(Signals.joined((int) end, placed))
                .withFault(stretches.stream()
                        .flatMap(each -> each.column().fault().stream())
                        .findFirst()
                        .orElse(""))
                .withRate(rate, start);
    }

    /** Returns the factor from one unit to another, or NaN if there is none. */
    private static double factor(String from, String to) {
        Pattern volts = Pattern.compile("[mµμu]?V");
        if (volts.matcher(from).matches() && volts.matcher(to).matches()) {
            return inVolts(from) / inVolts(to);
        }
        Optional<Unit> target = Unit.parse(to);
        Optional<Unit> source = target.flatMap(each -> Unit.parse(from).filter(each::isCompatible));
        return from.equals(to)
                ? 1
                : source.isPresent() ? target.get().fromBase(source.get().toBase(1)) : Double.NaN;
    }

    private static double inVolts(String unit) {
        return unit.equals("V") ? 1 : unit.equals("mV") ? 1e-3 : 1e-6;
    }
}
