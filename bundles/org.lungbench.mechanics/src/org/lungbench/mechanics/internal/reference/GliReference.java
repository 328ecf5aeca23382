package org.lungbench.mechanics.internal.reference;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.reference.Reference;
import org.lungbench.core.reference.Subject;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Numbers;

/**
 * The equations of the Global Lung Function Initiative for 3 to 95 years, from the workbook that the user supplies. The
 * z-score is ((value / M)^L − 1) / (L × S).
 */
public class GliReference extends SpirometryReference {
    private final String id;
    private final Optional<GliWorkbook> workbook;
    private final Ethnicity group;

    /** GLI Global 2022 (Bowerman et al. 2023), which is one set of equations for all groups. */
    public static final class Global extends GliReference {
        public Global() {
            super(GliWorkbook.GLOBAL, Optional.empty(), Ethnicity.UNKNOWN);
        }
    }

    /** GLI 2012 (Quanjer et al. 2012), which has five groups. */
    public static final class ByGroup extends GliReference {
        public ByGroup() {
            super(GliWorkbook.OF_2012, Optional.empty(), Ethnicity.UNKNOWN);
        }
    }

    GliReference(String id, Optional<GliWorkbook> workbook, Ethnicity group) {
        this.id = id;
        this.workbook = workbook;
        this.group = group;
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(GliWorkbook.SETTING, Ethnicity.SETTING);
    }

    @Override
    public void prepare(Settings settings) throws LungbenchException {
        String given =
                settings.given().getOrDefault(GliWorkbook.SETTING.name(), "").strip();
        if (!given.isEmpty()) {
            GliWorkbook.supply(Path.of(given));
        }
    }

    @Override
    public Reference with(Settings settings) throws LungbenchException {
        String file = settings.get(GliWorkbook.SETTING);
        return new GliReference(
                id,
                file.isEmpty() ? Optional.empty() : Optional.of(GliWorkbook.read(Path.of(file))),
                Ethnicity.of(settings));
    }

    /** Without a workbook, GLI Global is tried at the ages that ECSC does not cover, so that the user is told of it. */
    @Override
    public boolean isAutomaticFor(Subject subject) {
        return workbook.map(each -> each.reference().equals(id))
                .orElse(id.equals(GliWorkbook.GLOBAL)
                        && group == Ethnicity.UNKNOWN
                        && EcscReference.lacksTheAgeOf(subject));
    }

    @Override
    public Map<String, Prediction> predict(Subject subject) throws LungbenchException {
        boolean male = subject.isMale();
        Subject.require("age", subject.age(), 3, 95);
        Subject.require("height", subject.height(), 0.8, 2.2);
        GliWorkbook book = workbook.filter(each -> each.reference().equals(id))
                .orElseThrow(() -> new LungbenchException(
                        Cause.REFERENCE,
                        "it needs its own workbook of look-up tables",
                        Remedy.state(GliWorkbook.SETTING, "names that file, once")));
        if (id.equals(GliWorkbook.OF_2012)) {
            group.requireKnown();
        }
        Map<String, Prediction> all = new TreeMap<>();
        (male ? book.male() : book.female())
                .forEach((value, sheet) -> sheet.predict(subject, group).ifPresent(each -> all.put(value, each)));
        if (!all.keySet().containsAll(List.of("fev1", "fvc", "fev1_over_fvc"))) {
            throw new LungbenchException(
                    Cause.REFERENCE, "the workbook lacks the rows for the age of " + Numbers.brief(subject.age()));
        }
        return all;
    }
}
