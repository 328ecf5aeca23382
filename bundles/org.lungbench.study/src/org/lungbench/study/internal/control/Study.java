package org.lungbench.study.internal.control;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.Shard;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.result.Report;
import org.lungbench.core.result.Result;
import org.lungbench.core.units.Unit;
import org.lungbench.study.internal.Contents;
import org.lungbench.study.internal.Edits;
import org.lungbench.study.internal.Intake;
import org.lungbench.study.internal.Naming;
import org.lungbench.study.internal.Runner;
import org.lungbench.study.internal.StudyFile;
import org.lungbench.study.internal.SubjectList;
import org.lungbench.study.internal.tables.Tables;

/**
 * A study's folder. Each call reads it afresh, and each change is saved at once under a lock, so that several
 * programs can work on one study.
 */
public final class Study {
    private final StudyFile file;

    private Study(Path folder) {
        file = new StudyFile(folder);
    }

    /** Makes a study in a folder, which may be new or may hold recordings already. */
    public static Study create(Path folder) throws LungbenchException {
        Study study = new Study(folder);
        study.file.create();
        return study;
    }

    /** Opens a study, by its folder or its {@code study.xml}. */
    public static Study open(Path path) throws LungbenchException {
        Study study = new Study(StudyFile.folderOf(path));
        study.file.read();
        return study;
    }

    /** Tells whether a path is a study's folder or its {@code study.xml}. */
    public static boolean isStudy(Path path) {
        return Files.isRegularFile(StudyFile.folderOf(path).resolve(StudyFile.NAME));
    }

    /** Returns its folder. */
    public Path folder() {
        return file.folder();
    }

    /** Adds or updates the subjects that a CSV file or workbook lists, and returns warnings. */
    public List<String> importSubjects(Path list) throws LungbenchException {
        SubjectList subjects = SubjectList.read(list);
        file.edit(subjects::mergeInto);
        return subjects.warnings();
    }

    /**
     * Adds recordings, or updates those that it has, and returns warnings. Files from elsewhere are copied in.
     *
     * @param paths files, or folders to search
     * @param pattern how a path names its owner, such as <code>{subject}_{condition}*</code>; if empty, the known
     * subjects and conditions are looked for in it
     */
    public List<String> add(List<Path> paths, String pattern, ImportOptions options, Progress progress)
            throws LungbenchException {
        return new Intake(file, Naming.of(pattern, "", ""), options).add(paths, progress);
    }

    /** Adds an analysis, or replaces the one with that id. */
    public void setAnalysis(String id, String method, Map<String, String> settings) throws LungbenchException {
        file.edit(cohort -> Edits.setAnalysis(cohort, id, method, settings, ""));
    }

    /** Leaves a recording out for a reason, or restores it if the reason is empty. */
    public void exclude(String recording, String reason) throws LungbenchException {
        file.edit(cohort -> Edits.source(cohort, recording).setExcluded(Edits.text(reason)));
    }

    /**
     * Returns what it holds: tables of its {@code recordings}, {@code subjects}, {@code conditions} and {@code
     * analyses}.
     */
    public List<Result> contents() throws LungbenchException {
        return Contents.of(file.read());
    }

    /** Analyses what has no current result, on all cores, and returns the tables with the recordings that failed.
     *
     * @param pressure the unit of pressure in the tables that are laid out for a paper */
    public Report run(Unit pressure, Progress progress) throws LungbenchException {
        Runner runner = new Runner(file);
        runner.run(Shard.WHOLE, 0, progress.part(0, 0.9));
        return Tables.of(runner.collect(progress.part(0.9, 1)), pressure);
    }
}
