package org.lungbench.study;

import java.util.List;
import java.util.stream.DoubleStream;
import org.lungbench.core.analysis.Combination;
import org.lungbench.core.reference.Subject;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Report;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;

/**
 * A study with the result of each analysis for each recording that is not excluded. Immutable.
 *
 * @noimplement The platform implements this interface, and may add methods to it.
 * @since 1.1
 */
public interface StudyResults {
    /**
     * A subject of the study.
     *
     * @param id its id
     * @param group its group, or an empty text
     * @param traits its sex, age and size, as far as they are known
     */
    record Participant(String id, String group, Subject traits) {}

    /**
     * A condition under which recordings were made.
     *
     * @param id its id
     * @param addedResistance in Pa·s/L, or NaN
     */
    record Condition(String id, double addedResistance) {}

    /**
     * What one analysis made of one recording.
     *
     * @param recording its path in the study's folder
     * @param subject the id of its subject
     * @param condition the id of its condition, or an empty text
     * @param analysis the id of the analysis
     * @param result without figures; it may be a failure
     */
    record Entry(String recording, String subject, String condition, String analysis, Result result) {
        /** Returns a number of each accepted row that has a time. Other rows, such as frequencies, are no repeats. */
        public DoubleStream repeats(String field) {
            return Combination.acceptedRows(List.of(result)).stream()
                    .mapToDouble(row -> row.number(field))
                    .filter(Double::isFinite);
        }
    }

    /**
     * One number or verdict of an analysis's summary, across the study.
     *
     * @param name such as {@code rint.mean}: the id of the analysis, a dot, and the name of the field
     * @param field its name and unit in the summaries
     * @param entries those that have a value for it; there are none if only the subjects' summaries have it
     * @param provenance what all of them share
     */
    record Measure(String name, Field field, List<Entry> entries, Provenance provenance) {
        /** Returns the id of its analysis. */
        public String analysis() {
            return name.substring(0, name.indexOf('.'));
        }
    }

    /** Returns the study's name. */
    String name();

    /** Returns the subjects, in the study's order. */
    List<Participant> subjects();

    /** Returns the conditions, in the study's order. */
    List<Condition> conditions();

    /** Returns the group against which z-scores are taken, or an empty text. */
    String controlGroup();

    /** Returns every result, failures too. */
    List<Entry> entries();

    /**
     * Returns what the study has found about one recording apart from its results, such as that it has changed.
     *
     * @since 1.2
     */
    List<Finding> findings(String recording);

    /** Returns the measures that are to be tabulated: those that the study names, or else the main ones. */
    List<Measure> measures();

    /** Returns the verdicts, which are the flags in the summaries, such as {@code spike.flow_limited}. */
    List<Measure> verdicts();

    /**
     * Returns the one summary of a subject's recordings in a condition, by the method's
     * {@link org.lungbench.core.analysis.Combination}. Every table should take a subject's value from here. It is empty
     * if there is no result.
     */
    Row summary(String analysis, String subject, String condition);

    /** Returns how an analysis combines a subject's recordings, as a phrase that can follow "a subject's value is". */
    String rule(String analysis);

    /** Returns the pairs of measures, or of verdicts, that the study asks to compare. */
    List<List<Measure>> comparisons();

    /**
     * Makes the report: an overview of the quality of the data, every {@link StudyTable}, the subjects, every remark,
     * and a paragraph on the methods.
     *
     * @param pressure the unit of pressure in the tables that are laid out for a paper
     */
    Report report(Unit pressure);
}
