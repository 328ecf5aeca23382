package org.lungbench.core.internal.reading;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.lungbench.core.InputException;
import org.lungbench.core.reading.Column;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RawTable;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.reading.Signals;
import org.lungbench.core.recording.Channel;
import org.lungbench.core.recording.Event;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;

/** Turns a reader's table into a recording, and says what it assumed on the way. */
public final class Importer {
    /** No lung reaches these, in Pa and L/s, so the unit must be wrong. */
    private static final Map<Role, Double> IMPOSSIBLE = Map.of(Role.PRESSURE, 30_000.0, Role.FLOW, 25.0);

    /** A recording of up to this many values is read into memory at once, and no longer needs its file. */
    private static final long SMALL = 1 << 22;

    private final Path file;
    private final RawTable table;
    private final ImportOptions options;
    private final ColumnRoles roles;
    private final TableTime time;
    private final TimeGrid grid;
    private final boolean small;
    private final List<Finding> findings = new ArrayList<>();
    private Provenance provenance;

    public Importer(ReadTable read, ImportOptions options) throws InputException {
        this.options = options;
        file = read.file();
        table = read.table().size() < 2 ? read.table() : atTheRateOfTheAirway(read.table());
        if (table.size() < 2) {
            throw new InputException(
                    file, "it holds " + Numbers.count(table.size(), "row") + " of data, which is too few");
        }
        provenance = read.origin();
        for (Map.Entry<String, String> note : table.notes().entrySet()) {
            provenance = provenance.withReading("file_" + note.getKey(), note.getValue());
        }
        findings.addAll(table.findings());
        roles = new ColumnRoles(file, table.columns(), options, findings);
        time = new TableTime(file, table, roles, options, findings);
        time.used().ifPresent(column -> provenance = provenance.withReading("time", column.describe()));
        grid = inRange(time.grid());
        provenance = provenance.withReading("rate", grid.rate());
        small = (long) table.size() * table.columns().size() <= SMALL;
    }

    /** Channels that have nothing to do with breathing, such as an ECG, must not set the rate. */
    private RawTable atTheRateOfTheAirway(RawTable read) throws InputException {
        ColumnRoles found = new ColumnRoles(file, read.columns(), options, new ArrayList<>());
        return Stream.of(found.of(Role.FLOW).or(found::volumeForFlow), found.of(Role.PRESSURE))
                .flatMap(Optional::stream)
                .map(ColumnRoles.Assignment::column)
                .max(Comparator.comparingDouble(Column::ownRate))
                .map(read::alignedWith)
                .orElse(read);
    }

    private TimeGrid inRange(TimeGrid whole) throws InputException {
        if (Double.isInfinite(options.from()) && Double.isInfinite(options.to())) {
            return whole;
        }
        int size = whole.place(table.columns().get(0).values()).size();
        double first = Math.max(0, Math.ceil((options.from() - whole.start()) * whole.rate() - TimeGrid.EXACT));
        double last = Math.min(size - 1, Math.floor((options.to() - whole.start()) * whole.rate() + TimeGrid.EXACT));
        if (last <= first) {
            throw new InputException(
                    file,
                    Cause.CUT_OFF,
                    "the range of time leaves nothing of it: its times run from " + Numbers.moment(whole.start())
                            + " to " + Numbers.moment(whole.start() + (size - 1) / whole.rate()),
                    Remedy.read("from", "", "moves its start"),
                    Remedy.read("to", "", "moves its end"));
        }
        provenance = provenance
                .withReading("from", whole.start() + first / whole.rate())
                .withReading("to", whole.start() + last / whole.rate());
        return whole.slice(new Span((int) first, (int) last + 1));
    }

    /** Reads the pressure and the flow through, to settle their gaps, their clipping and the sign of flow. */
    public Recording recording() throws InputException {
        Map<Role, Signal> signals = new EnumMap<>(Role.class);
        for (Role each : List.of(Role.PRESSURE, Role.FLOW)) {
            if (roles.doubt(each).isEmpty()) {
                signals.put(each, mended(each, roles.of(each).orElseThrow(), ""));
            }
        }
        Optional<ColumnRoles.Assignment> volume = roles.volumeForFlow();
        if (volume.isPresent()) {
            findings.add(Finding.note(
                    Cause.CHANNEL,
                    "The file has no flow, so the flow is the slope of column '"
                            + volume.get().column().name() + "'.",
                    ColumnRoles.choose(Role.FLOW, "names a measured one")));
            signals.put(Role.FLOW, VolumeFlow.of(mended(Role.FLOW, volume.get(), "the slope of "), grid.rate()));
        }
        if (signals.containsKey(Role.FLOW) && isInverted(signals)) {
            signals.put(Role.FLOW, Signals.scaled(signals.get(Role.FLOW), -1, 0));
        }
        Recording.Builder recording = start();
        for (Column column : data()) {
            Role role = roles.roleOf(column);
            recording.channel(
                    signals.containsKey(role)
                            ? checked(new Channel(column.name(), role, role.unit(), kept(signals.get(role))))
                            : other(column));
        }
        if (volume.isPresent()) {
            recording.channel(checked(new Channel("flow", Role.FLOW, Unit.FLOW, kept(signals.get(Role.FLOW)))
                    .derivedFrom(other(volume.get().column()))));
        }
        return finish(recording);
    }

    /** Makes the recording without reading any sample, so nothing is known of its gaps, clipping or sign. */
    public Recording outline() throws InputException {
        Recording.Builder recording = start();
        for (Column column : data()) {
            Optional<ColumnRoles.Assignment> usable =
                    roles.of(roles.roleOf(column)).filter(each -> each.unit().isPresent());
            recording.channel(channel(column, usable, signal -> signal));
        }
        return finish(recording);
    }

    private Recording.Builder start() {
        Recording.Builder recording = Recording.builder(grid.rate()).start(grid.start());
        for (Role role : List.of(Role.PRESSURE, Role.FLOW)) {
            // The other missing option is named too, so that one more try is enough.
            Optional<Finding> other = roles.doubt(role == Role.FLOW ? Role.PRESSURE : Role.FLOW)
                    .filter(doubt -> roles.volumeForFlow().isEmpty());
            roles.doubt(role)
                    .map(doubt -> other.isEmpty() ? doubt : both(doubt, other.get()))
                    .ifPresent(doubt -> recording.missing(role, doubt));
        }
        return recording;
    }

    private static Finding both(Finding one, Finding other) {
        Remedy[] remedies = {one.remedies().get(0), other.remedies().get(0)};
        return Finding.withheld(Cause.CHANNEL, one.text() + ", and " + other.text(), remedies);
    }

    private Recording finish(Recording.Builder recording) {
        // A rate that the user gives changes the clock of the events too.
        double stretch = options.rate() > 0 && table.rate() > 0 ? table.rate() / options.rate() : 1;
        double shift = options.rate() > 0 ? -table.start() : 0;
        table.events().stream()
                .map(event -> new Event((event.time() + shift) * stretch, event.duration() * stretch, event.text()))
                .filter(event -> event.overlaps(options.from(), options.to()))
                .forEach(recording::event);
        findings.forEach(recording::add);
        return recording.provenance(provenance).build();
    }

    private List<Column> data() throws InputException {
        List<Column> data =
                table.columns().stream().filter(column -> !time.isIn(column)).toList();
        if (data.isEmpty()) {
            throw new InputException(file, "it has a time column and nothing else");
        }
        return data;
    }

    /** Describes the columns. Their ranges take a pass over all of them, and are NaN unless they are asked for. */
    public List<RecordingFile.ColumnUse> columnUses(boolean ranges) {
        return table.columns().stream()
                .map(column -> new RecordingFile.ColumnUse(
                        column.name(),
                        time.isIn(column) ? Role.TIME : roles.roleOf(column),
                        (time.isIn(column) ? time.used() : roles.of(roles.roleOf(column)))
                                .flatMap(ColumnRoles.Assignment::unit)
                                .or(() -> Unit.parse(column.unit()))
                                .map(Unit::symbol)
                                .orElse(column.unit()),
                        ranges ? column.values().min() : Double.NaN,
                        ranges ? column.values().max() : Double.NaN,
                        column.ownRate() > 0 ? column.ownRate() : grid.rate()))
                .toList();
    }

    static void requireSound(Path file, Column column) throws InputException {
        Optional<String> fault = column.fault();
        if (fault.isPresent()) {
            throw new InputException(file, fault.get());
        }
        int first = 0;
        while (first < column.values().size() && Double.isNaN(column.values().get(first))) {
            first++;
        }
        if (first == column.values().size()) {
            throw new InputException(file, "column '" + column.name() + "' has no values");
        }
    }

    private Signal mended(Role role, ColumnRoles.Assignment assignment, String how) throws InputException {
        Column column = assignment.column();
        requireSound(file, column);
        provenance = provenance.withReading(role.toString(), how + assignment.describe());
        warnOfInterpolation(column);
        return Blanks.mend(kept(grid.place(assignment.values())), role, grid, findings);
    }

    private void warnOfInterpolation(Column column) {
        if (column.ownRate() < table.rate()) {
            findings.add(Finding.warning(
                    Cause.SAMPLING,
                    "'" + column.name() + "' was interpolated from " + Unit.FREQUENCY.format(column.ownRate()) + " to "
                            + Unit.FREQUENCY.format(table.rate()) + "."));
        }
    }

    private Signal kept(Signal signal) {
        return small ? signal.loaded() : signal;
    }

    private Channel other(Column column) {
        Role role = roles.roleOf(column);
        Optional<ColumnRoles.Assignment> known = roles.of(role).filter(each -> !role.isAirway());
        known.ifPresent(each -> provenance = provenance.withReading(role.toString(), each.describe()));
        if (known.isPresent() && role != Role.VOLUME) {
            warnOfInterpolation(column);
            column.fault()
                    .ifPresent(fault -> findings.add(Finding.warning(
                            Cause.GAP,
                            "The " + role + " signal has gaps where it is unreadable, first on " + fault + ".")));
        }
        return channel(column, known, this::kept);
    }

    /** Makes a channel of a column. It has a role only if it is known how the column is read. */
    private Channel channel(Column column, Optional<ColumnRoles.Assignment> known, UnaryOperator<Signal> keep) {
        ColumnRoles.Assignment read =
                known.orElseGet(() -> new ColumnRoles.Assignment(column, Unit.parse(column.unit()), 0));
        Unit unit = read.unit().map(Unit::base).orElse(Unit.NONE);
        return new Channel(column.name(), Role.OTHER, unit, keep.apply(grid.place(read.values())))
                .withRole(known.isPresent() ? roles.roleOf(column) : Role.OTHER);
    }

    private Channel checked(Channel channel) {
        Role role = channel.role();
        List<Span> clipped = channel.clipped();
        if (!clipped.isEmpty()) {
            String level =
                    role.unit().format(channel.samples().get(clipped.get(0).from()));
            String text = "The " + role + " is clipped at " + level + " for "
                    + Numbers.count(Blanks.samples(clipped), "sample") + ", first at " + Blanks.first(clipped, grid)
                    + ".";
            findings.add(grid.during(clipped.get(0), Finding.warning(Cause.CLIPPING, text)));
        }
        double peak = Math.max(channel.samples().max(), -channel.samples().min());
        if (peak > IMPOSSIBLE.get(role)) {
            findings.add(Finding.warning(
                    Cause.CHANNEL,
                    "The " + role + " reaches " + role.unit().format(peak) + ", which no lung does.",
                    ColumnRoles.choose(role, "corrects its unit")));
        }
        return channel;
    }

    private boolean isInverted(Map<Role, Signal> signals) {
        // The user may have put an oesophageal pressure in the airway's place, which says nothing of the sign.
        Optional<Signal> airway = roles.of(Role.PRESSURE)
                .filter(each -> ColumnNames.besideTheAirway(each.column().name(), Unit.PRESSURE) != Role.OESOPHAGEAL)
                .flatMap(each -> Optional.ofNullable(signals.get(Role.PRESSURE)));
        SignOfFlow sign = SignOfFlow.of(
                airway, signals.get(Role.FLOW), grid.rate(), options.sign(), table.isInspirationPositive());
        sign.finding().ifPresent(findings::add);
        provenance = provenance.withReading("invert_flow", sign.inverted()).withReading("sign_from", sign.source());
        return sign.inverted();
    }
}
