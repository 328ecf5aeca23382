package org.lungbench.study.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lungbench.core.InputException;
import org.lungbench.core.Log;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.NewerFormatException;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.files.Folders;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Labels;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;
import org.lungbench.study.internal.stored.Cell;
import org.lungbench.study.internal.stored.Line;
import org.lungbench.study.internal.stored.Outcome;
import org.lungbench.study.internal.stored.StoredFactory;
import org.lungbench.study.internal.stored.StoredPackage;
import org.lungbench.xml.internal.SafeXml;

/**
 * The result of one analysis of one recording. Each has a file of its own, so that a kill loses none that was
 * finished, and shards never write the same file.
 */
record ResultFile(Path path) {
    /** Version 2 added the contributions and the other files that took part, and version 3 the findings. */
    private static final int VERSION = 3;

    private static final StoredFactory FACTORY = StoredFactory.eINSTANCE;

    /** A result, the checksum of what it came from, and whether its failure is worth another try. */
    record Kept(Result result, String inputs, boolean retry) {}

    static ResultFile of(Path study, String analysis, String recording) {
        String name = recording.substring(recording.lastIndexOf('/') + 1).replaceAll("[^A-Za-z0-9-]", "_");
        return new ResultFile(study.resolve("results")
                .resolve(analysis)
                .resolve(name.substring(0, Math.min(60, name.length())) + "-"
                        + Provenance.checksum(recording).substring(0, 12) + ".xml"));
    }

    /** Returns the file that takes a failure, so that it replaces no good result. */
    ResultFile ofFailure() {
        return new ResultFile(
                path.resolveSibling(String.valueOf(path.getFileName()).replace(".xml", ".failed.xml")));
    }

    void write(Kept kept) throws LungbenchException {
        Result result = kept.result();
        Provenance origin = result.provenance();
        Outcome outcome = FACTORY.createOutcome();
        outcome.setVersion(VERSION);
        outcome.setMethod(result.method());
        outcome.setInput(origin.input());
        outcome.setSha256(origin.sha256());
        outcome.setInputs(kept.inputs());
        outcome.setRetry(kept.retry());
        result.failure().ifPresent(cause -> outcome.setFault(StoredFindings.store(cause.finding())));
        result.findings().forEach(each -> outcome.getFinding().add(StoredFindings.store(each)));
        store(result.summary(), outcome.getSummary());
        for (Row row : result.rows()) {
            Line line = FACTORY.createLine();
            store(row, line.getCell());
            row.findings().forEach(each -> line.getFinding().add(StoredFindings.store(each)));
            outcome.getRow().add(line);
        }
        origin.reading().forEach((name, value) -> outcome.getReading().add(cell(new Field(name), Optional.of(value))));
        origin.settings().forEach((name, value) -> outcome.getSetting().add(cell(new Field(name), Optional.of(value))));
        Edits.fill(outcome.getPlugin(), origin.plugins());
        Edits.fill(outcome.getContribution(), origin.contributions());
        Edits.fill(outcome.getFile(), origin.files());
        Folders.create(path.getParent());
        StudyFile.save(outcome, path);
    }

    private static void store(Row row, List<Cell> cells) {
        row.fields().forEach(field -> cells.add(cell(field, row.value(field.name()))));
    }

    private static Cell cell(Field field, Optional<Object> content) {
        Cell cell = FACTORY.createCell();
        cell.setName(Edits.text(field.name()));
        cell.setUnit(field.unit().symbol());
        content.ifPresent(value -> {
            if (value instanceof Double number) {
                cell.setNumber(number);
            } else if (value instanceof Number count) {
                cell.setCount(count.longValue());
            } else if (value instanceof Boolean flag) {
                cell.setFlag(flag);
            } else {
                cell.setText(Edits.text(value.toString()));
            }
        });
        return cell;
    }

    /**
     * A damaged file counts as none, since it can be made again. One from a newer Lungbench is refused, and left
     * alone.
     */
    Optional<Kept> read() throws InputException {
        if (!Files.exists(path)) {
            return Optional.empty();
        }
        try {
            Outcome outcome = (Outcome) SafeXml.read(path, StoredPackage.Literals.OUTCOME, VERSION, 256, Map.of());
            Provenance origin = new Provenance(
                    outcome.getInput(),
                    outcome.getSha256(),
                    values(outcome.getReading()),
                    values(outcome.getSetting()),
                    Edits.toMap(outcome.getPlugin()),
                    Edits.toMap(outcome.getContribution()),
                    Edits.toMap(outcome.getFile()));
            Result result = labelled(restore(outcome).build(outcome.getMethod(), origin));
            return Optional.of(new Kept(result, outcome.getInputs(), outcome.isRetry()));
        } catch (NewerFormatException e) {
            throw e;
        } catch (InputException | IllegalArgumentException e) {
            Log.passedOver(ResultFile.class, "A damaged result was ignored", e);
            return Optional.empty();
        }
    }

    private static Result.Builder restore(Outcome outcome) {
        Result.Builder result = Result.builder();
        restore(outcome.getSummary(), result.summary());
        for (Line line : outcome.getRow()) {
            result.row(restore(line.getCell(), Row.builder())
                    .findings(line.getFinding().stream()
                            .map(StoredFindings::restore)
                            .toList()));
        }
        outcome.getFinding().forEach(each -> result.add(StoredFindings.restore(each)));
        if (outcome.getFault() != null) {
            result.fail(StoredFindings.restore(outcome.getFault()));
        }
        // Versions 1 and 2 have plain words.
        outcome.getWarning().forEach(result::warn);
        return outcome.getFailure().isEmpty() ? result : result.fail(outcome.getFailure());
    }

    /** Labels are not stored, since they belong to the method. */
    private static Result labelled(Result result) {
        Optional<Contribution<Analysis>> method = Analysis.POINT.find(result.method());
        try {
            return method.isPresent() ? result.with(new Labels(method.get())) : result;
        } catch (LungbenchException e) {
            // Running the method reports its wrong declaration.
            return result;
        }
    }

    private static Row.Builder restore(List<Cell> cells, Row.Builder row) {
        for (Cell cell : cells) {
            String name = cell.getName().intern();
            if (cell.getCount() != null) {
                row.count(name, cell.getCount());
            } else if (cell.getFlag() != null) {
                row.flag(name, cell.getFlag());
            } else if (cell.getText() != null) {
                row.text(name, cell.getText());
            } else {
                row.number(
                        name,
                        switch (cell.getUnit()) {
                            case "" -> Unit.NONE;
                            case "1" -> Unit.FRACTION;
                            default -> Unit.parse(cell.getUnit()).orElse(Unit.NONE);
                        },
                        Contents.orNaN(cell.getNumber()));
            }
        }
        return row;
    }

    private static Map<String, Object> values(List<Cell> cells) {
        Map<String, Object> values = new LinkedHashMap<>();
        Row row = restore(cells, Row.builder()).build();
        row.fields()
                .forEach(field ->
                        values.put(field.name(), row.value(field.name()).orElse("")));
        return values;
    }
}
