package org.lungbench.study.internal;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.study.internal.stored.Cohort;
import org.lungbench.study.internal.stored.Person;
import org.lungbench.study.internal.stored.StoredFactory;

/** A table of subjects, as labs keep it. Columns that it does not know go into each subject's note. */
public final class SubjectList {
    private enum Trait {
        ID("subject|subject id|subjectid|pseudonym|id|code|participant|participant" + " id|patient|patient id"),
        GROUP("group|cohort|arm"),
        SEX("sex|gender"),
        AGE("age"),
        HEIGHT("height|stature"),
        WEIGHT("weight|mass|body weight");

        private final Pattern heading;

        Trait(String names) {
            heading = Pattern.compile("(?:" + names + ")(?: (?:in"
                    + " )?(years?|yrs?|y|months?|weeks?|days?|m|cm|mm|in|inch|inches|ft|kg|g|lbs?|st|m" + " f|f m))?");
        }
    }

    private static final Map<Trait, Map<String, Double>> UNITS = Map.of(
            Trait.AGE,
            Map.of("year", 1.0, "yr", 1.0, "y", 1.0, "month", 1 / 12.0, "week", 7 / 365.25, "day", 1 / 365.25),
            Trait.HEIGHT,
            Map.of("m", 1.0, "cm", 0.01, "mm", 0.001, "in", 0.0254, "inch", 0.0254, "inche", 0.0254),
            Trait.WEIGHT,
            Map.of("kg", 1.0, "g", 0.001, "lb", 0.45359237));
    private static final Map<Trait, List<Double>> RANGES =
            Map.of(Trait.AGE, List.of(0.0, 130.0), Trait.HEIGHT, List.of(0.2, 2.8), Trait.WEIGHT, List.of(0.2, 500.0));
    private static final Pattern BLANK = Pattern.compile("(?i)|-|\\?|na|n/a|#n/a|nan|null|unknown");

    private final Path file;
    private final List<String> headings;
    private final Map<Trait, Integer> columns = new EnumMap<>(Trait.class);
    private final Map<Trait, Double> factors = new EnumMap<>(Trait.class);
    private final Map<String, Person> people = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();

    private SubjectList(Path file, List<String> headings) {
        this.file = file;
        this.headings = headings;
    }

    private static String plain(String heading) {
        return heading.toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N}]+", " ")
                .strip();
    }

    public static SubjectList read(Path file) throws LungbenchException {
        List<String> warnings = new ArrayList<>();
        List<List<String>> rows = RecordingFile.texts(file, warnings::add);
        int top = IntStream.range(0, rows.size())
                .filter(r -> rows.get(r).stream()
                        .anyMatch(cell -> Trait.ID.heading.matcher(plain(cell)).matches()))
                .findFirst()
                .orElseThrow(() -> new InputException(file, "no column is headed subject, pseudonym or id"));
        SubjectList list = new SubjectList(file, rows.get(top));
        list.findColumns(top + 1, rows.subList(top + 1, rows.size()));
        for (int r = top + 1; r < rows.size(); r++) {
            if (rows.get(r).stream().anyMatch(cell -> !cell.isEmpty())
                    && !rows.get(r).get(0).matches("(?s)#\\s.*")) {
                list.add(r + 1, rows.get(r));
            }
        }
        if (list.people.isEmpty()) {
            throw new InputException(file, "it lists no subjects");
        }
        list.warnings.addAll(0, warnings);
        list.checkGroups();
        return list;
    }

    private void findColumns(int line, List<List<String>> rows) throws InputException {
        for (Trait trait : Trait.values()) {
            for (int k = 0; k < headings.size(); k++) {
                Matcher match = trait.heading.matcher(plain(headings.get(k)));
                if (!match.matches()) {
                    continue;
                }
                if (columns.put(trait, k) != null) {
                    throw new InputException(
                            file,
                            line,
                            "more than one column could be the " + trait.name().toLowerCase(Locale.ROOT) + "; rename '"
                                    + headings.get(k) + "'");
                }
                if (UNITS.containsKey(trait)) {
                    Double factor = UNITS.get(trait)
                            .get(
                                    match.group(1) == null
                                            ? assumeUnit(trait, line, rows)
                                            : match.group(1).replaceFirst("s$", ""));
                    if (factor == null) {
                        throw new InputException(
                                file, line, "the unit of '" + headings.get(k) + "' is not known; use years, cm and kg");
                    }
                    factors.put(trait, factor);
                }
            }
        }
    }

    private String assumeUnit(Trait trait, int line, List<List<String>> rows) throws InputException {
        DoubleSummaryStatistics values = rows.stream()
                .mapToDouble(row -> number(cell(row, trait)))
                .filter(Double::isFinite)
                .summaryStatistics();
        String unit = trait == Trait.AGE ? "year" : trait == Trait.WEIGHT ? "kg" : values.getMax() < 3 ? "m" : "cm";
        // An infant in cm and an adult in inches look alike.
        if (unit.equals("cm") && values.getMax() < 100) {
            throw new InputException(
                    file,
                    line,
                    "the heights could be in cm or inches; head the column 'height [cm]' or 'height" + " [in]'");
        }
        if (trait != Trait.AGE) {
            warnings.add("Assumed that '" + headings.get(columns.get(trait)) + "' is in " + unit
                    + "; a unit in its heading says otherwise.");
        }
        return unit;
    }

    private String cell(List<String> row, Trait trait) {
        int column = columns.getOrDefault(trait, row.size());
        return column < row.size()
                ? Edits.text(row.get(column)).replace('\u00a0', ' ').strip()
                : "";
    }

    private static double number(String text) {
        return text.matches("\\+?\\d{1,9}([.,]\\d{1,20})?([eE][-+]?\\d\\d?)?")
                ? Double.parseDouble(text.replace(',', '.'))
                : Double.NaN;
    }

    private void add(int line, List<String> row) throws InputException {
        String id = cell(row, Trait.ID);
        if (id.isEmpty() || people.containsKey(id)) {
            throw new InputException(
                    file, line, id.isEmpty() ? "the row names no subject" : "the subject '" + id + "' is there twice");
        }
        if (row.stream().skip(headings.size()).anyMatch(cell -> !cell.isEmpty())) {
            throw new InputException(
                    file, line, "the row has more cells than there are headings; look for a decimal comma");
        }
        if (row.size() == 1 && headings.size() > 1 || id.matches("(?i)(total|sum|mean|average|median):?")) {
            throw new InputException(file, line, "'" + id + "' is not a subject; delete the row");
        }
        Person person = StoredFactory.eINSTANCE.createPerson();
        person.setId(id);
        person.setGroup(cell(row, Trait.GROUP));
        person.setSex(sex(line, cell(row, Trait.SEX)));
        measure(line, row, Trait.AGE).ifPresent(person::setAge);
        measure(line, row, Trait.HEIGHT).ifPresent(person::setHeight);
        measure(line, row, Trait.WEIGHT).ifPresent(person::setWeight);
        person.setNote(Edits.text(IntStream.range(0, Math.min(row.size(), headings.size()))
                .filter(k -> !columns.containsValue(k) && !row.get(k).isEmpty())
                .mapToObj(k -> (plain(headings.get(k)).matches("notes?|") ? "" : headings.get(k) + ": ") + row.get(k))
                .collect(Collectors.joining("; "))));
        people.put(id, person);
    }

    private String sex(int line, String text) throws InputException {
        if (text.matches("(?i)f|female|w|woman|m|male|man")) {
            return text.matches("(?i)m.*") ? "male" : "female";
        }
        if (BLANK.matcher(text).matches() || text.matches("(?i)x|d|other|diverse")) {
            return "";
        }
        throw new InputException(file, line, "the sex '" + text + "' is not known; write F, M or nothing");
    }

    private OptionalDouble measure(int line, List<String> row, Trait trait) throws InputException {
        String text = cell(row, trait);
        if (BLANK.matcher(text).matches()) {
            return OptionalDouble.empty();
        }
        double value = Math.round(1e9 * number(text) * factors.get(trait)) / 1e9;
        if (Double.isNaN(number(text))
                || value < RANGES.get(trait).get(0)
                || value > RANGES.get(trait).get(1)) {
            throw new InputException(
                    file,
                    line,
                    "column '" + headings.get(columns.get(trait)) + "': '" + text + "' is "
                            + (Double.isNaN(number(text)) ? "not a plain number" : "out of range; check the unit"));
        }
        return OptionalDouble.of(value);
    }

    public List<String> warnings() {
        return warnings;
    }

    /** A trait for which the list has no column stays as it was. */
    public void mergeInto(Cohort cohort) {
        for (Person listed : people.values()) {
            Person person = Edits.subject(cohort, listed.getId());
            for (Trait trait : columns.keySet()) {
                EStructuralFeature feature =
                        person.eClass().getEStructuralFeature(trait.name().toLowerCase(Locale.ROOT));
                person.eSet(feature, listed.eGet(feature));
            }
            if (!listed.getNote().isEmpty()) {
                person.setNote(listed.getNote());
            }
        }
    }

    /** A slip in typing would silently split a group in two. */
    private void checkGroups() {
        people.values().stream()
                .map(Person::getGroup)
                .distinct()
                .collect(Collectors.groupingBy(
                        group -> Normalizer.normalize(group, Normalizer.Form.NFKC)
                                .toLowerCase(Locale.ROOT)
                                .replaceAll("[\\s.]", ""),
                        TreeMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .filter(alike -> alike.size() > 1)
                .forEach(alike -> warnings.add("'" + String.join("' and '", alike)
                        + "' count as different groups; spell them alike if they are one."));
    }
}
