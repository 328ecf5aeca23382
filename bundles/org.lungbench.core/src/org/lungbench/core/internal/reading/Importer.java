package org.lungbench.core.internal.reading;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lungbench.core.InputException;
import org.lungbench.core.reading.Column;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RawTable;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.recording.Channel;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;

/** Turns a reader's table into a recording, and says what it assumed on the way. */
public final class Importer {
    /** No lung reaches these, in Pa and L/s, so the unit must be wrong. */
    private static final Map<Role, Double> IMPOSSIBLE = Map.of(Role.PRESSURE, 30_000.0, Role.FLOW, 25.0);

    private final Path file;
    private final RawTable table;
    private final ImportOptions options;
    private final ColumnRoles roles;
    private final List<String> warnings = new ArrayList<>();
    private final Map<Column, String> unitsUsed = new HashMap<>();
    private Optional<Column> time = Optional.empty();
    private Provenance provenance;

    public Importer(Path file, RawTable table, ImportOptions options, Provenance origin) throws InputException {
        if (table.size() < 2) {
            throw new InputException(
                    file, "it holds " + Numbers.count(table.size(), "row") + " of data, which is too few");
        }
        this.file = file;
        this.table = table;
        this.options = options;
        provenance = origin;
        for (Map.Entry<String, String> note : table.notes().entrySet()) {
            provenance = provenance.withReading("file_" + note.getKey(), note.getValue());
        }
        roles = new ColumnRoles(file, table.columns(), options);
        warnings.addAll(table.warnings());
        warnings.addAll(roles.warnings());
    }

    public Recording recording() throws InputException {
        TimeGrid grid = grid();
        warnings.addAll(grid.warnings());
        provenance = provenance.withReading("rate", grid.rate());
        Recording.Builder recording = Recording.builder(grid.rate()).start(grid.start());
        Map<Role, Signal> signals = new EnumMap<>(Role.class);
        for (Role role : List.of(Role.PRESSURE, Role.FLOW)) {
            Optional<String> doubt = roles.doubt(role);
            if (doubt.isPresent()) {
                recording.missing(role, doubt.get() + alsoInDoubt(role));
            } else {
                signals.put(role, convert(role, roles.of(role).orElseThrow(), grid));
            }
        }
        if (signals.containsKey(Role.FLOW) && isInverted(signals, grid.rate())) {
            signals.put(Role.FLOW, signals.get(Role.FLOW).map(value -> -value));
        }
        List<Column> data = table.columns().stream()
                .filter(column -> !time.equals(Optional.of(column)))
                .toList();
        if (data.isEmpty()) {
            throw new InputException(file, "it has a time column and nothing else");
        }
        for (Column column : data) {
            Role role = roles.roleOf(column);
            recording.channel(
                    signals.containsKey(role)
                            ? checked(new Channel(column.name(), role, role.unit(), signals.get(role)), grid)
                            : other(column, grid));
        }
        warnings.forEach(recording::warn);
        return recording.provenance(provenance).build();
    }

    /** Describes the columns, once {@link #recording()} has settled them. */
    public List<RecordingFile.ColumnUse> columnUses() {
        return table.columns().stream()
                .map(column -> new RecordingFile.ColumnUse(
                        column.name(),
                        time.equals(Optional.of(column)) ? Role.TIME : roles.roleOf(column),
                        unitsUsed.getOrDefault(
                                column,
                                Unit.parse(column.unit()).map(Unit::symbol).orElse(column.unit())),
                        column.values().min(),
                        column.values().max()))
                .toList();
    }

    /** Names the other missing option too, so that one more try is enough. */
    private String alsoInDoubt(Role role) {
        return roles.doubt(role == Role.FLOW ? Role.PRESSURE : Role.FLOW)
                .map(doubt -> ". Also, " + doubt)
                .orElse("");
    }

    private TimeGrid grid() throws InputException {
        time = roles.of(Role.TIME).map(ColumnRoles.Assignment::column);
        if (options.rate() > 0) {
            return TimeGrid.even(options.rate());
        }
        if (table.rate() > 0 && options.choice(Role.TIME).column().isEmpty()) {
            return TimeGrid.even(table.rate());
        }
        Column column = time.isPresent() ? time.get() : unnamedTime();
        time = Optional.of(column);
        requireSound(column);
        Optional<Unit> known = roles.of(Role.TIME).flatMap(ColumnRoles.Assignment::unit);
        Unit unit = known.isPresent() ? known.get() : assumeTimeUnit(column);
        unitsUsed.put(column, unit.symbol());
        provenance = provenance.withReading("time", column.name() + ":" + unit);
        // A low rate hints at a wrong unit, unless the format itself fixes the unit.
        return TimeGrid.fit(
                file,
                table,
                inBaseUnits(column.values(), unit),
                ImportOptions.MIN_RATE / (column.role().isPresent() ? 100 : 1));
    }

    private Column unnamedTime() throws InputException {
        for (Column column : table.columns()) {
            if (ColumnNames.score(column, Role.TIME) > 1) {
                requireSound(column);
            }
        }
        Column first = table.columns().get(0);
        boolean unclaimed = roles.roleOf(first) == Role.OTHER
                && first.role().isEmpty()
                && first.unit().isEmpty();
        if (unclaimed && TimeGrid.advances(first.values()) && TimeGrid.usualStep(first.values()) < 0.5) {
            return first;
        }
        throw new InputException(
                file,
                "no column holds an advancing time; give the sampling rate with --rate HZ, or name the"
                        + " column with --time COLUMN:UNIT");
    }

    private Unit assumeTimeUnit(Column column) throws InputException {
        double step = TimeGrid.usualStep(column.values());
        // A step of 1 may as well count samples, and one of 1000 may be microseconds or milliseconds.
        if (!(step < 0.5 || step > 1.01 && step <= 100)) {
            throw new InputException(
                    file,
                    "the time column '" + column.name() + "' names no known unit, and its step of "
                            + Numbers.brief(step) + " fits several; give --time COLUMN:UNIT or --rate HZ");
        }
        Unit unit = step < 0.5 ? Unit.TIME : Unit.of("ms");
        warnings.add("Assumed that column '" + column.name() + "' is the time in " + unit
                + "; --time COLUMN:UNIT or --rate HZ says otherwise.");
        return unit;
    }

    private void requireSound(Column column) throws InputException {
        Optional<String> fault = column.fault();
        if (fault.isPresent()) {
            throw new InputException(file, fault.get());
        }
        if (Double.isNaN(column.values().max())) {
            throw new InputException(file, "column '" + column.name() + "' has no values");
        }
    }

    private Signal convert(Role role, ColumnRoles.Assignment assignment, TimeGrid grid) throws InputException {
        Column column = assignment.column();
        Unit unit = assignment.unit().orElseThrow();
        requireSound(column);
        unitsUsed.put(column, unit.symbol());
        provenance = provenance.withReading(role.toString(), column.name() + ":" + unit);
        return Blanks.mend(grid.place(inBaseUnits(column.values(), unit)), role, grid, warnings);
    }

    private static Signal inBaseUnits(Signal values, Unit unit) {
        return unit.toBase(1) == 1 ? values : values.map(unit::toBase);
    }

    private static Channel other(Column column, TimeGrid grid) {
        Unit unit = Unit.parse(column.unit()).orElse(Unit.NONE);
        return new Channel(column.name(), Role.OTHER, unit.base(), grid.place(inBaseUnits(column.values(), unit)));
    }

    private Channel checked(Channel channel, TimeGrid grid) {
        Role role = channel.role();
        List<Span> clipped = channel.clipped();
        if (!clipped.isEmpty()) {
            warnings.add("The " + role + " is clipped at "
                    + role.unit().format(channel.signal().get(clipped.get(0).from())) + " for "
                    + Numbers.count(Blanks.samples(clipped), "sample") + ", first at " + Blanks.first(clipped, grid)
                    + ".");
        }
        double peak = Math.max(channel.signal().max(), -channel.signal().min());
        if (peak > IMPOSSIBLE.get(role)) {
            warnings.add("The " + role + " reaches " + role.unit().format(peak)
                    + ", which no lung does; check its unit (--" + role + " COLUMN:UNIT).");
        }
        return channel;
    }

    private boolean isInverted(Map<Role, Signal> signals, double rate) {
        boolean given = options.sign() != ImportOptions.Sign.DETECT;
        boolean byFormat = !given && table.isInspirationPositive();
        FlowSign.Verdict verdict = signals.containsKey(Role.PRESSURE) && !byFormat
                ? FlowSign.judge(signals.get(Role.PRESSURE), signals.get(Role.FLOW), rate)
                : FlowSign.Verdict.UNDECIDED;
        boolean decided = verdict != FlowSign.Verdict.UNDECIDED;
        boolean inverted =
                given ? options.sign() == ImportOptions.Sign.EXPIRATION_POSITIVE : verdict == FlowSign.Verdict.INVERTED;
        if (given && decided && inverted != (verdict == FlowSign.Verdict.INVERTED)) {
            warnings.add("The sign of flow was set as asked, but the pressure suggests the opposite.");
        } else if (!given && inverted) {
            warnings.add("The flow was inverted, because the pressure shows that expiration is positive in this file;"
                    + " --no-invert-flow keeps it as it is.");
        } else if (!given && !byFormat && !decided) {
            warnings.add("Assumed that inspiration is positive, which the pressure cannot confirm;"
                    + " --invert-flow says otherwise.");
        }
        provenance = provenance
                .withReading("invert_flow", inverted)
                .withReading("sign_from", given ? "option" : byFormat ? "format" : decided ? "pressure" : "assumption");
        return inverted;
    }
}
