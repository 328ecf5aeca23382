package org.lungbench.core.review;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.lungbench.testing.Expect.assertContains;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lungbench.core.InputException;
import org.lungbench.core.NewerFormatException;
import org.lungbench.core.recording.Event;

class ReviewFileTest {
    private static final Review REVIEW = Review.NONE
            .withReading(Map.of("flow", "3:L/min", "from", "2"))
            .withSubject(Map.of("height", "1.16"))
            .excluding(Review.EVERY_ANALYSIS, 5.4504, "cough = 咳, \"loud\"")
            .excluding(Review.EVERY_ANALYSIS, 1.5, "")
            .withMarkers(List.of(new Event(3.25, 0, "drug given")))
            .withComment("two\nlines")
            .withSettings("rint", Map.of("window", "0.02"));

    private final Path recording;
    private final ReviewFile file;
    private final List<String> warnings = new ArrayList<>();

    ReviewFileTest(@TempDir Path folder) throws IOException {
        recording = Files.writeString(folder.resolve("a.csv"), "one person");
        file = new ReviewFile(recording);
    }

    @Test
    void everyPartIsReadAsItWasWritten() throws Exception {
        assertEquals(Review.NONE, file.read(warnings::add));
        file.write(REVIEW);
        assertEquals(REVIEW, file.read(warnings::add));
        assertEquals("1.5,5.45", REVIEW.excludedTimes("rint"));
        assertEquals("1.5", REVIEW.restoring("rint", 5.46).excludedTimes("rint"));
        assertEquals(List.of(), warnings);
    }

    @Test
    void itNeverAppliesToAnotherRecordingOfTheSameNameAndIsNotLost() throws Exception {
        file.write(REVIEW);
        String written = Files.readString(file.path());
        Files.writeString(recording, "another person");
        assertEquals(Review.NONE, file.read(warnings::add));
        assertContains(warnings.get(0), "a.csv.review is not used", "other contents");
        file.write(Review.NONE.withComment("new"));
        try (Stream<Path> files = Files.list(recording.getParent())) {
            assertEquals(
                    written,
                    Files.readString(files.filter(each -> each.toString().matches(".*csv\\.\\w+\\.review"))
                            .findFirst()
                            .orElseThrow()));
        }
    }

    @Test
    void aDamagedOrNewerOneIsRefusedByName() throws Exception {
        file.write(REVIEW);
        String written = Files.readString(file.path());
        Files.writeString(file.path(), written.replace("height=1.16", "height=116"));
        assertContains(
                String.valueOf(assertThrows(InputException.class, () -> file.read(warnings::add))
                        .getMessage()),
                "a.csv.review",
                "height must be");
        Files.writeString(file.path(), written.replace("version=2", "version=3"));
        assertThrows(NewerFormatException.class, () -> file.read(warnings::add));
        assertThrows(NewerFormatException.class, () -> file.write(REVIEW));
    }

    @Test
    void anExclusionForAMethodThatIsNotInstalledIsKeptAndNamed() throws Exception {
        Review review = Review.NONE.excluding("lab.method", 1, "cough");
        file.write(review);

        assertEquals(review, file.read(warnings::add));
        assertContains(warnings, "'lab.method', which is not installed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"b.csv", "sub/a.csv", "far/away/from/here/c.csv"})
    void itFollowsItsRecordingAndIsSavedBesideIt(String place) throws Exception {
        file.write(REVIEW);
        Path moved = recording.resolveSibling(place);
        Files.createDirectories(moved.getParent());
        Files.move(recording, moved);

        assertEquals(REVIEW, new ReviewFile(moved).read(warnings::add));
        new ReviewFile(moved).write(REVIEW.withComment("later"));
        Files.move(moved, recording);

        assertEquals("later", file.read(warnings::add).comment());
        assertEquals(List.of(), warnings);
    }

    @Test
    void oneThatThisUserNeverOpenedIsFoundNearby() throws Exception {
        ReviewFile.writeTo(file.path(), REVIEW, file.checksum());
        Path moved = Files.move(
                recording,
                Files.createDirectory(recording.resolveSibling("sub")).resolve("b.csv"));

        assertEquals(REVIEW, new ReviewFile(moved).read(warnings::add));
    }

    @Test
    void swappedNamesKeepTheirReviewsAndACopyTakesNone() throws Exception {
        Path other = Files.writeString(recording.resolveSibling("b.csv"), "another person");
        file.write(REVIEW);
        new ReviewFile(other).write(Review.NONE.withComment("other"));
        assertEquals(
                Review.NONE,
                new ReviewFile(Files.copy(recording, recording.resolveSibling("copy.csv"))).read(warnings::add));

        Files.writeString(recording, "another person");
        Files.writeString(other, "one person");
        file.write(file.read(warnings::add).withSubject(Map.of("age", "7.0")));

        assertEquals("other", file.read(warnings::add).comment());
        assertEquals(REVIEW, new ReviewFile(other).read(warnings::add));
    }
}
