package org.lungbench.analysis.ui.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Widget;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Result;
import org.lungbench.core.review.Review;
import org.lungbench.core.review.ReviewFile;
import org.lungbench.core.units.Unit;
import org.lungbench.ui.Value;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.documents.Document;
import org.lungbench.ui.documents.NavigatorItem;
import org.lungbench.ui.internal.shared.NamedTexts;
import org.lungbench.ui.internal.shared.ReviewHolder;
import org.lungbench.ui.internal.shared.Wording;
import org.lungbench.ui.widgets.Digits;

/** The review of a recording that belongs to no study. If the file gets other contents, the review starts afresh. */
final class ReviewDocument extends Document<ReviewDocument.State> implements ReviewHolder {
    /** A review, with the checksum of the contents that it is about. */
    record State(Review review, String checksum) {}

    /** What the disk holds, with the reasons why a stored review is not used. */
    private record Stored(State state, List<String> warnings) {
        static Stored of(Path recording) throws InputException {
            if (!Files.isRegularFile(recording)) {
                throw new InputException(recording, "no such file");
            }
            List<String> warnings = new ArrayList<>();
            ReviewFile file = new ReviewFile(recording);
            return new Stored(new State(file.read(warnings::add), file.checksum()), warnings);
        }
    }

    private List<String> warnings;
    private String unreadable = "";
    private Optional<Result> result = Optional.empty();
    private Supplier<Unit> unit = () -> Unit.PRESSURE;

    private ReviewDocument(Path file, Stored stored) {
        super(file, stored.state());
        warnings = stored.warnings();
    }

    static ReviewDocument of(Path file) throws InputException {
        return new ReviewDocument(file, Stored.of(file));
    }

    /** Takes the result that the navigator shows. Of it, only the summary and the findings are kept. */
    void setResult(Optional<Result> latest) {
        result = latest.map(whole -> {
            Result.Builder brief = Result.builder();
            brief.summary().all(whole.summary());
            Wording.findings(whole).forEach(brief::add);
            return brief.build(whole.method(), Provenance.NONE);
        });
        announce();
    }

    @Override
    public void connect(Workbench workbench, Widget owner) {
        unit = workbench::pressureUnit;
        Supplier<List<Object>> contents = () -> List.of(state().checksum(), inputRevision());
        Value<List<Object>> checked = new Value<>(contents.get());
        Value<Review> analysed = new Value<>(state().review().withComment("").withMarkers(List.of()));
        Workbench.Task task = workbench.task(owner);
        analysed.onChange(owner, () -> result = Optional.empty());
        checked.onChange(
                owner,
                () -> task.start("Checking " + title(path()), progress -> Stored.of(path()), this::follow, this::fail));
        onChange(owner, () -> {
            analysed.set(state().review().withComment("").withMarkers(List.of()));
            checked.set(contents.get());
        });
    }

    private void fail(String cause) {
        unreadable = Wording.sentence(cause);
        announce();
    }

    private void follow(Stored stored) {
        unreadable = "";
        if (stored.state().checksum().equals(state().checksum())) {
            announce();
            return;
        }
        List<String> next = new ArrayList<>(stored.warnings());
        if (isDirty()) {
            next.add(
                    0,
                    "The file has other contents now. Your unsaved changes were for the earlier ones, and "
                            + setAside());
        }
        result = Optional.empty();
        warnings = next;
        reset(stored.state());
    }

    private String setAside() {
        try {
            return "are kept in " + new ReviewFile(path()).setAside(state().review(), state().checksum()) + ".";
        } catch (LungbenchException e) {
            return "could not be kept: " + Wording.of(e);
        }
    }

    /** A recording that has been moved away finds its review later, so that can still be saved. */
    @Override
    public State read() throws InputException {
        return Files.exists(path()) ? Stored.of(path()).state() : saved();
    }

    @Override
    protected State write(State state) throws LungbenchException {
        ReviewFile file = new ReviewFile(path());
        if (Files.exists(path()) && !file.checksum().equals(state.checksum())) {
            rereadInputs();
            throw new InputException(path(), "it has other contents than those that were reviewed");
        }
        file.write(state.review(), state.checksum());
        warnings = List.of();
        return state;
    }

    @Override
    protected String encode(State state) {
        return state.checksum() + "\n" + NamedTexts.join(ReviewFile.entries(state.review()));
    }

    @Override
    protected State decode(String text) throws LungbenchException {
        return new State(
                ReviewFile.of(NamedTexts.split(text)), text.lines().findFirst().orElse(""));
    }

    @Override
    protected Map<List<String>, String> decisions(State state) {
        return ReviewFile.entries(state.review()).entrySet().stream()
                .collect(Collectors.toMap(each -> List.of(each.getKey()), Map.Entry::getValue));
    }

    /** Decisions on other contents are not merged; {@link #follow} sets them aside. */
    @Override
    protected State combine(State other, State mine, Map<List<String>, String> merged) throws UsageException {
        Map<String, String> entries = new HashMap<>();
        merged.forEach((key, value) -> entries.put(key.get(0), value));
        return mine.checksum().equals(other.checksum()) ? new State(ReviewFile.of(entries), mine.checksum()) : mine;
    }

    @Override
    protected void backUp(State state, Path file) throws LungbenchException {
        ReviewFile.writeTo(file, state.review(), state.checksum());
    }

    @Override
    public Path storage() {
        return new ReviewFile(path()).path();
    }

    @Override
    public List<Path> inputs() {
        return files(path());
    }

    @Override
    public NavigatorItem item() {
        return NavigatorItem.of(
                title(path()),
                "recording",
                result.map(new Digits(unit.get())::headline).orElse(""),
                Wording.attention(
                        Stream.concat(findings(path()).stream(), result.stream().flatMap(Wording::findings))),
                path());
    }

    @Override
    public Review review(Path recording) {
        return state().review();
    }

    @Override
    public void change(Path recording, Review review, String gesture) throws UsageException {
        review.options();
        change(new State(review, state().checksum()), gesture);
    }

    @Override
    public Map<String, String> analyses() {
        Map<String, String> methods = new LinkedHashMap<>();
        Stream.concat(Stream.of(Analysis.POINT.defaultId()), Analysis.POINT.ids().stream())
                .forEach(id -> methods.put(id, id));
        return methods;
    }

    @Override
    public List<Path> recordings() {
        return List.of(path());
    }

    @Override
    public List<Path> files(Path recording) {
        return RecordingFile.session(recording);
    }

    @Override
    public List<Finding> findings(Path recording) {
        return (unreadable.isEmpty() ? warnings : List.of(unreadable))
                .stream().map(text -> Finding.warning(Cause.FILE, text)).toList();
    }
}
