package org.lungbench.core.internal.reading;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.lungbench.core.InputException;
import org.lungbench.core.reading.Column;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.Signals;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;

/** Finds the column and the unit for each role, or the reason why the file and the options do not settle them. */
final class ColumnRoles {
    /** A column that has a role. Without a unit it cannot be used. Its zero is in the file's own unit. */
    record Assignment(Column column, Optional<Unit> unit, double zero) {
        /** Returns its values in base units. */
        Signal values() {
            return Signals.scaled(
                    column.values(), unit.map(each -> each.toBase(1)).orElse(1.0), zero);
        }

        /** Says how it is read, as the option would. */
        String describe() {
            return column.name() + ":" + unit.map(Unit::symbol).orElse("")
                    + (zero == 0 ? "" : "@" + Numbers.exact(zero));
        }
    }

    private static final List<Role> ROLES = List.of(Role.TIME, Role.FLOW, Role.PRESSURE);
    private static final List<Role> FURTHER = List.of(Role.OESOPHAGEAL, Role.GASTRIC, Role.BOX, Role.VOLUME);

    /** What a converter or an amplifier gives, as opposed to what a sensor measures. */
    private static final Pattern UNCALIBRATED =
            Pattern.compile("(?i)[mµμu]?v|(milli)?volts?|ma|counts?|adc|adu|lsb|bits?|raw|a\\.?u\\.?");

    /** A power of ten by which a heading says that its numbers are scaled, as in "Flow x10" and "Paw*100". */
    private static final Pattern FACTOR =
            Pattern.compile("(?i)((?<![a-z])x|[×*/]) ?(10+|0[.,]0*1|1e-?\\d)(?![\\d.,])|(?<![\\w.])10+ ?[x×](?![a-z])");

    private final Path file;
    private final List<Column> columns;
    private final ImportOptions options;

    private final Map<Role, Assignment> assigned = new EnumMap<>(Role.class);
    private final Map<Role, Finding> doubts = new EnumMap<>(Role.class);
    private final List<Finding> findings;

    ColumnRoles(Path file, List<Column> columns, ImportOptions options, List<Finding> findings) throws InputException {
        this.findings = findings;
        this.file = file;
        this.columns = columns;
        this.options = options;
        for (Role role : Role.values()) {
            String name = options.choice(role).column();
            if (!name.isEmpty()) {
                assign(role, named(role, name));
            }
        }
        ROLES.stream().filter(role -> of(role).isEmpty()).forEach(this::detect);
        for (Role role : FURTHER) {
            Optional<Finding> doubt = doubt(role).filter(each -> role != Role.BOX);
            if (doubt.isPresent()) {
                Remedy remedy = doubt.get().remedies().get(0);
                throw new InputException(file, Cause.CHANNEL, doubt.get().text(), remedy);
            }
            if (of(role).isEmpty()) {
                detectBesideTheAirway(role);
            }
        }
    }

    Optional<Assignment> of(Role role) {
        return Optional.ofNullable(assigned.get(role));
    }

    Role roleOf(Column column) {
        return assigned.entrySet().stream()
                .filter(entry -> entry.getValue().column() == column)
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(Role.OTHER);
    }

    /** Returns the column of volume, if no column can be the flow. */
    Optional<Assignment> volumeForFlow() {
        boolean noFlow = of(Role.FLOW).isEmpty()
                && columns.stream().allMatch(column -> ColumnNames.fit(column, Role.FLOW) == ColumnNames.Fit.NONE);
        return of(Role.VOLUME).filter(volume -> noFlow);
    }

    /** Says why a role cannot be used, and which option settles it. */
    Optional<Finding> doubt(Role role) {
        return Optional.ofNullable(doubts.get(role));
    }

    private void doubt(Role role, String text, String effect) {
        doubts.put(role, Finding.withheld(Cause.CHANNEL, text, choose(role, effect)));
    }

    /** Asks the user for the column or the unit of a role. */
    static Remedy choose(Role role, String effect) {
        return Remedy.read(role.toString(), "", effect);
    }

    private Column named(Role role, String name) throws InputException {
        List<Column> found =
                columns.stream().filter(column -> column.name().equals(name)).toList();
        if (found.isEmpty()) {
            found = columns.stream().filter(column -> isHeading(name, column)).toList();
        }
        if (found.isEmpty() && name.matches("[1-9]\\d{0,3}") && Integer.parseInt(name) <= columns.size()) {
            found = List.of(columns.get(Integer.parseInt(name) - 1));
        }
        if (found.size() != 1) {
            throw new InputException(
                    file,
                    Cause.CHANNEL,
                    (found.isEmpty() ? "no" : "more than one") + " column is named '" + name + "'",
                    choose(role, "takes a name or a number from " + list(columns)));
        }
        if (roleOf(found.get(0)) != Role.OTHER) {
            throw new InputException(
                    file,
                    Cause.CHANNEL,
                    "column '" + name + "' cannot be both " + roleOf(found.get(0)) + " and " + role);
        }
        return found.get(0);
    }

    private static boolean isHeading(String typed, Column column) {
        String letters = letters(typed);
        return !letters.isEmpty()
                && (letters.equals(letters(column.name())) || letters.equals(letters(column.name() + column.unit())));
    }

    private static String letters(String text) {
        return text.toLowerCase(Locale.ROOT).replaceAll("[\\s_,\\[\\]()]", "");
    }

    private List<Column> free() {
        return columns.stream().filter(column -> roleOf(column) == Role.OTHER).toList();
    }

    private void detect(Role role) {
        List<Column> candidates = free().stream()
                .filter(column -> ColumnNames.fit(column, role) != ColumnNames.Fit.NONE)
                .filter(column -> role != Role.TIME || TimeGrid.advances(column.values()))
                .sorted(Comparator.comparing((Column column) -> ColumnNames.fit(column, role))
                        .reversed())
                .toList();
        if (candidates.isEmpty()) {
            doubt(role, "no " + role + " column was found among " + list(columns), "names it");
            return;
        }
        ColumnNames.Fit best = ColumnNames.fit(candidates.get(0), role);
        // A name with a word that is not known, such as "tank pressure", is no better than a name that is not known.
        boolean vague = best.compareTo(ColumnNames.Fit.QUALIFIED) <= 0;
        List<Column> alike = candidates.stream()
                .filter(column -> vague || ColumnNames.fit(column, role) == best)
                .toList();
        if (alike.size() > 1 && role != Role.TIME) {
            doubt(role, "the " + role + " could be any of " + list(alike), "chooses one");
            return;
        }
        assign(role, candidates.get(0));
        if (role != Role.TIME && (vague || candidates.size() > 1 && best != ColumnNames.Fit.FORMAT)) {
            String text = "Assumed that column '" + candidates.get(0).name() + "' is the " + role
                    + " at the airway opening, from " + best.reason
                    + (candidates.size() > 1 ? ", and not " + list(candidates.subList(1, candidates.size())) : "")
                    + ".";
            Remedy another = choose(role, "chooses another");
            findings.add(
                    vague ? Finding.warning(Cause.CHANNEL, text, another) : Finding.note(Cause.CHANNEL, text, another));
        }
    }

    private void detectBesideTheAirway(Role role) {
        Optional<Unit> given = options.choice(role).unit();
        List<Column> found = new ArrayList<>();
        for (Column column : free()) {
            Unit unit = Unit.parse(column.unit()).or(() -> given).orElse(Unit.NONE);
            Optional<Role> fixed = column.role().filter(each -> each != Role.OTHER);
            if (role == fixed.orElseGet(() -> ColumnNames.besideTheAirway(column.name(), unit))) {
                found.add(column);
            }
        }
        if (found.size() == 1 || found.size() > 1 && role != Role.VOLUME) {
            assign(role, found.get(0));
            if (found.size() > 1) {
                findings.add(Finding.warning(
                        Cause.CHANNEL,
                        "Of " + list(found) + ", the first was taken as the " + role + " signal.",
                        choose(role, "chooses another")));
            }
        }
    }

    private void assign(Role role, Column column) {
        Optional<Unit> given = options.choice(role).unit();
        Optional<Unit> stated = Unit.parse(column.unit()).filter(role::takes);
        if (given.isPresent()
                && stated.isPresent()
                && given.get().toBase(1) != stated.get().toBase(1)) {
            findings.add(Finding.warning(
                    Cause.CHANNEL,
                    "The file gives '" + column.name() + "' in " + stated.get() + ", but it was read in " + given.get()
                            + " as asked."));
        }
        // A factor in the name may mean that the numbers were multiplied, or that they are to be.
        Optional<Unit> unit = given.or(
                () -> stated.filter(each -> !FACTOR.matcher(column.name()).find()));
        assigned.put(role, new Assignment(column, unit, options.choice(role).zero()));
        if (unit.isEmpty() && role != Role.TIME) {
            doubtUnit(role, column);
        }
    }

    private void doubtUnit(Role role, Column column) {
        String subject = "the " + role + " column '" + column.name() + "' ";
        String name = column.name().matches("[\\w.-]+") ? column.name() : String.valueOf(columns.indexOf(column) + 1);
        Unit base = role.unit();
        String scale = name + ":SCALE[@ZERO], where SCALE is what one unit of the file stands for, such as "
                + (base.equals(Unit.PRESSURE) ? "200" : "0.5") + base + ", and ZERO is what the file holds at rest";
        if (FACTOR.matcher(column.name() + " " + column.unit()).find()) {
            doubt(role, subject + "states a factor, which could be meant either way", "settles it as " + scale);
        } else if (UNCALIBRATED.matcher(column.unit()).matches()) {
            doubt(
                    role,
                    subject + "is in '" + column.unit() + "', so it needs the sensor's calibration",
                    "gives that as " + scale);
        } else {
            String units = base.equals(Unit.FLOW)
                    ? "L/s, L/min or mL/s"
                    : base.equals(Unit.VOLUME) ? "L or mL" : "Pa, kPa, hPa, cmH2O or mmHg";
            String fault = column.unit().isEmpty()
                    ? "names no unit"
                    : "is in '" + column.unit() + "', which is no unit of " + role;
            String effect = "gives one as " + name + ":UNIT, where UNIT is " + units + ", or for volts or counts as ";
            doubt(role, subject + fault, effect + scale);
        }
    }

    private String list(List<Column> some) {
        return some.stream()
                .limit(20)
                .map(column -> (columns.indexOf(column) + 1) + " '" + column.name() + "'")
                .collect(Collectors.joining(", ", "", some.size() > 20 ? " and more" : ""));
    }
}
