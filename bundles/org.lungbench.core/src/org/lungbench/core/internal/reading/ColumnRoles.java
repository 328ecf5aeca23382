package org.lungbench.core.internal.reading;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lungbench.core.InputException;
import org.lungbench.core.reading.Column;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.Signals;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;

/** Finds the column and the unit for each role, or the reason why the file and the options do not settle them. */
final class ColumnRoles {
    /** A column that an option stands for. Without a unit it cannot be used. Its zero is in the file's own unit. */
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

    /** By the name of the option that chooses each. */
    private final Map<String, Assignment> assigned = new HashMap<>();

    private final Map<String, String> doubts = new HashMap<>();
    private final List<String> warnings = new ArrayList<>();

    ColumnRoles(Path file, List<Column> columns, ImportOptions options) throws InputException {
        this.file = file;
        this.columns = columns;
        this.options = options;
        for (Role role : ROLES) {
            takeChoice(role.toString(), List.of(role.unit()));
        }
        for (Role each : FURTHER) {
            takeChoice(each.toString(), each.units());
        }
        ROLES.stream().filter(role -> of(role).isEmpty()).forEach(this::detect);
        for (Role each : FURTHER) {
            if (of(each).isEmpty()) {
                detectBesideTheAirway(each);
            } else if (doubts.containsKey(each.toString()) && each != Role.BOX) {
                throw new InputException(file, doubts.get(each.toString()));
            }
        }
    }

    private void takeChoice(String option, List<Unit> units) throws InputException {
        if (!options.choice(option).column().isEmpty()) {
            assign(option, units, named(option, options.choice(option).column()));
        }
    }

    Optional<Assignment> of(Role role) {
        return Optional.ofNullable(assigned.get(role.toString()));
    }

    private Optional<String> optionOf(Column column) {
        return assigned.entrySet().stream()
                .filter(entry -> entry.getValue().column() == column)
                .map(Map.Entry::getKey)
                .findFirst();
    }

    Role roleOf(Column column) {
        return Stream.of(Role.values())
                .filter(each -> each != Role.TIME && optionOf(column).equals(Optional.of(each.toString())))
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
    Optional<String> doubt(Role role) {
        return Optional.ofNullable(doubts.get(role.toString()));
    }

    List<String> warnings() {
        return warnings;
    }

    private Column named(String role, String name) throws InputException {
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
                    "--" + role + ": " + (found.isEmpty() ? "no" : "more than one") + " column is named '" + name
                            + "'; give a name or a number from " + list(columns));
        }
        if (optionOf(found.get(0)).isPresent()) {
            throw new InputException(
                    file,
                    "column '" + name + "' cannot be both "
                            + optionOf(found.get(0)).get() + " and " + role);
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
        return columns.stream().filter(column -> optionOf(column).isEmpty()).toList();
    }

    private void detect(Role role) {
        List<Column> candidates = free().stream()
                .filter(column -> ColumnNames.fit(column, role) != ColumnNames.Fit.NONE)
                .filter(column -> role != Role.TIME || TimeGrid.advances(column.values()))
                .sorted(Comparator.comparing((Column column) -> ColumnNames.fit(column, role))
                        .reversed())
                .toList();
        if (candidates.isEmpty()) {
            doubts.put(
                    role.toString(),
                    "no " + role + " column was found among " + list(columns) + "; name it with --" + role
                            + " COLUMN:UNIT");
            return;
        }
        ColumnNames.Fit best = ColumnNames.fit(candidates.get(0), role);
        // A name with a word that is not known, such as "tank pressure", is no better than a name that is not known.
        boolean vague = best.compareTo(ColumnNames.Fit.QUALIFIED) <= 0;
        List<Column> alike = candidates.stream()
                .filter(column -> vague || ColumnNames.fit(column, role) == best)
                .toList();
        if (alike.size() > 1 && role != Role.TIME) {
            doubts.put(
                    role.toString(),
                    "the " + role + " could be any of " + list(alike) + "; choose with --" + role + " COLUMN");
            return;
        }
        assign(role.toString(), List.of(role.unit()), candidates.get(0));
        if (role != Role.TIME && (vague || candidates.size() > 1 && best != ColumnNames.Fit.FORMAT)) {
            warnings.add("Assumed that column '" + candidates.get(0).name() + "' is the " + role
                    + " at the airway opening, from " + best.reason()
                    + (candidates.size() > 1 ? ", and not " + list(candidates.subList(1, candidates.size())) : "")
                    + "; --" + role + " COLUMN chooses another.");
        }
    }

    private void detectBesideTheAirway(Role role) {
        Optional<Unit> given = options.choice(role.toString()).unit();
        List<Column> found = free().stream()
                .filter(column -> column.role().orElse(Role.OTHER) == Role.OTHER)
                .filter(column -> ColumnNames.besideTheAirway(
                                column.name(),
                                Unit.parse(column.unit()).or(() -> given).orElse(Unit.NONE))
                        == role)
                .toList();
        if (found.size() == 1 || found.size() > 1 && role != Role.VOLUME) {
            assign(role.toString(), role.units(), found.get(0));
            if (found.size() > 1) {
                warnings.add("Of " + list(found) + ", the first was taken as the " + role + " signal; --" + role
                        + " COLUMN chooses another.");
            }
        }
    }

    private void assign(String option, List<Unit> units, Column column) {
        Optional<Unit> given = options.choice(option).unit();
        Optional<Unit> stated =
                Unit.parse(column.unit()).filter(unit -> units.stream().anyMatch(unit::isCompatible));
        if (given.isPresent()
                && stated.isPresent()
                && given.get().toBase(1) != stated.get().toBase(1)) {
            warnings.add("The file gives '" + column.name() + "' in " + stated.get() + ", but it was read in "
                    + given.get() + " as --" + option + " asks.");
        }
        // A factor in the name may mean that the numbers were multiplied, or that they are to be.
        Optional<Unit> unit = given.or(
                () -> stated.filter(each -> !FACTOR.matcher(column.name()).find()));
        assigned.put(option, new Assignment(column, unit, options.zero(option)));
        if (unit.isEmpty() && !option.equals(Role.TIME.toString())) {
            doubts.put(
                    option,
                    "the " + option + " column '" + column.name() + "' " + advice(option, units.get(0), column));
        }
    }

    private String advice(String option, Unit base, Column column) {
        String name = column.name().matches("[\\w.-]+") ? column.name() : String.valueOf(columns.indexOf(column) + 1);
        String scale = "--" + option + " " + name
                + ":SCALE[@ZERO], where SCALE is what one unit of the file stands for, such as "
                + (base.equals(Unit.PRESSURE) ? "200" : "0.5") + base + ", and ZERO is what the file holds at rest";
        if (FACTOR.matcher(column.name() + " " + column.unit()).find()) {
            return "states a factor, which could be meant either way; settle it with " + scale;
        }
        if (UNCALIBRATED.matcher(column.unit()).matches()) {
            return "is in '" + column.unit() + "', so it needs the sensor's calibration; give that with " + scale;
        }
        return (column.unit().isEmpty()
                        ? "names no unit"
                        : "is in '" + column.unit() + "', which is no unit of " + option)
                + "; give one with --" + option + " " + name + ":UNIT, where UNIT is "
                + (base.equals(Unit.FLOW)
                        ? "L/s, L/min or mL/s"
                        : base.equals(Unit.VOLUME) ? "L or mL" : "Pa, kPa, hPa, cmH2O or mmHg")
                + ". If it holds volts or counts, use " + scale;
    }

    private String list(List<Column> some) {
        return some.stream()
                .limit(20)
                .map(column -> (columns.indexOf(column) + 1) + " '" + column.name() + "'")
                .collect(Collectors.joining(", ", "", some.size() > 20 ? " and more" : ""));
    }
}
