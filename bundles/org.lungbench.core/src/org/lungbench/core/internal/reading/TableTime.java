package org.lungbench.core.internal.reading;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.lungbench.core.InputException;
import org.lungbench.core.reading.Column;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RawTable;
import org.lungbench.core.recording.Role;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;

/** Settles the time of a table's rows, from the user's rate, the file's rate or a column. */
final class TableTime {
    /** A time without a unit is in s if its step is under the first, and in ms if it lies between the other two. */
    private static final double LONGEST_IN_S = 0.5;

    private static final double SHORTEST_IN_MS = 1.01;
    private static final double LONGEST_IN_MS = 100;

    /** Two rates that differ by less than this part are taken to agree, as those of two clocks would. */
    private static final double SAME_RATE = 0.02;

    private final Path file;
    private final RawTable table;
    private final List<Finding> findings;
    private final TimeGrid grid;
    private Optional<ColumnRoles.Assignment> column;
    private boolean fromColumn;

    TableTime(Path file, RawTable table, ColumnRoles roles, ImportOptions options, List<Finding> findings)
            throws InputException {
        this.findings = findings;
        this.file = file;
        this.table = table;
        column = roles.of(Role.TIME);
        if (options.rate() > 0) {
            grid = TimeGrid.even(options.rate(), 0);
        } else if (table.rate() > 0 && options.choice(Role.TIME).column().isEmpty()) {
            grid = TimeGrid.even(table.rate(), table.start());
        } else {
            Column stamps = column.isPresent() ? column.get().column() : unnamed(roles);
            Importer.requireSound(file, stamps);
            Optional<Unit> known = column.flatMap(ColumnRoles.Assignment::unit)
                    .or(() -> options.choice(Role.TIME).unit());
            column = Optional.of(new ColumnRoles.Assignment(
                    stamps,
                    Optional.of(known.isPresent() ? known.get() : assumeUnit(stamps)),
                    options.choice(Role.TIME).zero()));
            fromColumn = true;
            grid = TimeGrid.fit(file, table, column.orElseThrow().values(), findings);
        }

        warnIfItDiffers(options.rate() > 0 && table.rate() > 0 ? table.rate() : rateOfUnusedTimes());
    }

    /** Returns the mean rate of a time column in whose place a rate was used, or NaN if there is none. */
    private double rateOfUnusedTimes() {
        return column.filter(each -> !fromColumn && each.unit().isPresent())
                .map(ColumnRoles.Assignment::values)
                .filter(TimeGrid::advances)
                .map(times -> (times.size() - 1) / (times.max() - times.min()))
                .orElse(Double.NaN);
    }

    /** A rate is often meant for other files of a batch, which have no times. */
    private void warnIfItDiffers(double own) {
        if (Math.abs(own / grid.rate() - 1) > SAME_RATE) {
            findings.add(Finding.warning(
                    Cause.SAMPLING,
                    "It was read at the stated rate of " + Unit.FREQUENCY.format(grid.rate())
                            + ", although its own times give " + Unit.FREQUENCY.format(own) + "."));
        }
    }

    TimeGrid grid() {
        return grid;
    }

    /** Tells whether a column holds the time, even if a rate was used in its place. */
    boolean isIn(Column other) {
        return column.filter(each -> each.column() == other).isPresent();
    }

    /** Returns the column that the grid was fitted to, if there is one. */
    Optional<ColumnRoles.Assignment> used() {
        return column.filter(each -> fromColumn);
    }

    private Column unnamed(ColumnRoles roles) throws InputException {
        for (Column each : table.columns()) {
            if (ColumnNames.fit(each, Role.TIME).compareTo(ColumnNames.Fit.UNIT) > 0) {
                Importer.requireSound(file, each);
            }
        }
        Column first = table.columns().get(0);
        boolean unclaimed = roles.roleOf(first) == Role.OTHER
                && first.role().isEmpty()
                && first.unit().isEmpty();
        if (unclaimed && TimeGrid.advances(first.values()) && TimeGrid.usualStep(first.values()) < LONGEST_IN_S) {
            return first;
        }
        throw new InputException(
                file, Cause.SAMPLING, "no column holds an advancing time", TimeGrid.STATE_RATE, TimeGrid.STATE_TIME);
    }

    private Unit assumeUnit(Column stamps) throws InputException {
        if (!stamps.unit().isEmpty()) {
            throw unknownUnit(stamps, "is in '" + stamps.unit() + "', which is no known unit of time");
        }
        double step = TimeGrid.usualStep(stamps.values());
        // A step of 1 may as well count samples, and one of 1000 may be microseconds or milliseconds.
        if (!(step < LONGEST_IN_S || step > SHORTEST_IN_MS && step <= LONGEST_IN_MS)) {
            throw unknownUnit(stamps, "names no known unit, and its step of " + Numbers.brief(step) + " fits several");
        }
        Unit unit = step < LONGEST_IN_S ? Unit.TIME : Unit.of("ms");
        String text = "Assumed that column '" + stamps.name() + "' is the time in " + unit + ".";
        findings.add(Finding.note(Cause.SAMPLING, text, TimeGrid.STATE_TIME, TimeGrid.STATE_RATE));
        return unit;
    }

    private InputException unknownUnit(Column stamps, String fault) {
        String text = "the time column '" + stamps.name() + "' " + fault;
        return new InputException(file, Cause.SAMPLING, text, TimeGrid.STATE_TIME, TimeGrid.STATE_RATE);
    }
}
