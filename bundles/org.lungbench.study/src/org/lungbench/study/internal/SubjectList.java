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
import java.util.Set;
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
import org.lungbench.study.internal.stored.StoredFactory;
import org.lungbench.study.internal.stored.StoredSubject;

/** A table of subjects, as labs keep it. Columns that it does not know go into each subject's note. */
public final class SubjectList {
    private enum Trait {
        ID(TraitWords.ID),
        GROUP(TraitWords.GROUP),
        SEX(TraitWords.SEX),
        AGE(TraitWords.AGE),
        HEIGHT(TraitWords.HEIGHT),
        WEIGHT(TraitWords.WEIGHT);

        /** Its name, and then perhaps a unit, or for the sex the letters that it is written in. */
        private final Pattern heading;

        Trait(String names) {
            heading = Pattern.compile(
                    "(?:" + names + ")(?: (?:in |en |em |w )?(" + TraitUnits.WORDS + "|ft|st|[mfwh] [mfwh](?: d)?))?");
        }
    }

    /** The units of a trait that is a number, and the values that it can have. */
    private record Scale(Map<String, Double> units, double min, double max) {}

    private static final Map<Trait, Scale> SCALES = Map.of(
            Trait.AGE,
            new Scale(TraitUnits.YEARS, 0, 130),
            Trait.HEIGHT,
            new Scale(TraitUnits.METRES, 0.2, 2.8),
            Trait.WEIGHT,
            new Scale(TraitUnits.KILOGRAMS, 0.2, 500));
    private static final Pattern BLANK = Pattern.compile("(?i)|-|\\?|na|n/a|#n/a|nan|null|unknown");

    private final Path file;
    private final List<String> headings;
    private final Map<Trait, Integer> columns = new EnumMap<>(Trait.class);
    private final Map<Trait, Double> factors = new EnumMap<>(Trait.class);
    private final Map<String, StoredSubject> people = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();

    private SubjectList(Path file, List<String> headings) {
        this.file = file;
        this.headings = headings;
    }

    private static String plain(String heading) {
        return Normalizer.normalize(
                        heading.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ").toLowerCase(Locale.ROOT),
                        Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .replace("ß", "ss")
                .replace('ł', 'l')
                .replace('ø', 'o')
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
        list.checkLoneM(rows.subList(top + 1, rows.size()));
        list.nameUnknownColumns();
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
                if (SCALES.containsKey(trait)) {
                    String unit = match.group(1) == null ? assumeUnit(trait, line, rows) : match.group(1);
                    double factor = TraitUnits.size(SCALES.get(trait).units(), unit);
                    if (Double.isNaN(factor)) {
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
                    file, line, "the heights could be in cm or inches; head the column 'height [cm]' or 'height [in]'");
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
                ? Edits.name(row.get(column)).replace('\u00a0', ' ').strip()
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
        StoredSubject subject = StoredFactory.eINSTANCE.createStoredSubject();
        subject.setId(id);
        subject.setGroup(cell(row, Trait.GROUP));
        subject.setSex(sex(line, cell(row, Trait.SEX)));
        measure(line, row, Trait.AGE).ifPresent(subject::setAge);
        measure(line, row, Trait.HEIGHT).ifPresent(subject::setHeight);
        measure(line, row, Trait.WEIGHT).ifPresent(subject::setWeight);
        subject.setNote(Edits.text(IntStream.range(0, Math.min(row.size(), headings.size()))
                .filter(k -> !columns.containsValue(k) && !row.get(k).isEmpty())
                .mapToObj(k ->
                        (plain(headings.get(k)).matches(TraitWords.NOTE) ? "" : headings.get(k) + ": ") + row.get(k))
                .collect(Collectors.joining("; "))));
        people.put(id, subject);
    }

    private String sex(int line, String text) throws InputException {
        String word = plain(text);
        if (word.matches(TraitWords.FEMALE)) {
            return "female";
        }
        if (word.equals("h")) {
            // Beside H for hombre or homem, an M stands for a woman.
            if (!headings.get(columns.get(Trait.SEX)).matches("(?i)sexe.*|genre.*")) {
                throw new InputException(
                        file,
                        line,
                        "beside the sex 'H', an 'M' could be a man or a woman; write F and M, or the whole words");
            }
            return "male";
        }
        if (word.matches(TraitWords.MALE)) {
            return "male";
        }
        if (BLANK.matcher(text).matches() || text.matches("(?i)x|d|other|diverse?")) {
            return "";
        }
        throw new InputException(file, line, "the sex '" + text + "' is not known; write F, M or nothing");
    }

    private OptionalDouble measure(int line, List<String> row, Trait trait) throws InputException {
        String text = cell(row, trait);
        if (BLANK.matcher(text).matches()) {
            return OptionalDouble.empty();
        }
        // An age may have a unit of its own, as in "18 months".
        Matcher withUnit = Pattern.compile("([\\d.,]+) ?(\\p{L}+)\\.?").matcher(text);
        double own = trait == Trait.AGE && withUnit.matches()
                ? TraitUnits.size(TraitUnits.YEARS, plain(withUnit.group(2)))
                : Double.NaN;
        double typed = number(Double.isNaN(own) ? text : withUnit.group(1));
        double value = Math.round(1e9 * (typed * (Double.isNaN(own) ? factors.get(trait) : own))) / 1e9;
        Scale scale = SCALES.get(trait);
        if (Double.isNaN(typed) || value < scale.min() || value > scale.max()) {
            throw new InputException(
                    file,
                    line,
                    "column '" + headings.get(columns.get(trait)) + "': '" + text + "' is "
                            + (Double.isNaN(typed) ? "not a plain number" : "out of range; check the unit"));
        }
        return OptionalDouble.of(value);
    }

    public List<String> warnings() {
        return warnings;
    }

    /** A trait for which the list has no column stays as it was. */
    public void mergeInto(Cohort cohort) {
        for (StoredSubject listed : people.values()) {
            StoredSubject subject = Edits.subject(cohort, listed.getId());
            for (Trait trait : columns.keySet()) {
                EStructuralFeature feature =
                        subject.eClass().getEStructuralFeature(trait.name().toLowerCase(Locale.ROOT));
                subject.eSet(feature, listed.eGet(feature));
            }
            if (!listed.getNote().isEmpty()) {
                subject.setNote(listed.getNote());
            }
        }
    }

    private void nameUnknownColumns() {
        List<String> unknown = IntStream.range(0, headings.size())
                .filter(k ->
                        !columns.containsValue(k) && !plain(headings.get(k)).matches(TraitWords.NOTE))
                .mapToObj(headings::get)
                .toList();
        if (!unknown.isEmpty()) {
            warnings.add("These columns were not understood, and went into each subject's note: '"
                    + String.join("', '", unknown)
                    + "'. The known ones are subject, group, sex, age, height and weight.");
        }
    }

    /** In Spanish and Portuguese, M stands for masculino beside an F, and for mujer or mulher beside an H. */
    private void checkLoneM(List<List<String>> rows) {
        Set<String> letters =
                rows.stream().map(row -> plain(cell(row, Trait.SEX))).collect(Collectors.toSet());
        if (letters.contains("m")
                && !letters.contains("f")
                && plain(headings.get(columns.get(Trait.SEX))).matches("(sexo|genero).*")) {
            warnings.add("Assumed that the sex 'M' is male; if it stands for mujer or mulher, write F.");
        }
    }

    /** A slip in typing would silently split a group in two. */
    private void checkGroups() {
        people.values().stream()
                .map(StoredSubject::getGroup)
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
