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
import org.lungbench.core.InputException;
import org.lungbench.core.NewerFormatException;
import org.lungbench.core.recording.Event;

class ReviewFileTest {
    private static final Review REVIEW = Review.NONE
            .withReading(Map.of("flow", "3:L/min", "from", "2"))
            .withSubject(Map.of("height", "1.16"))
            .excluding("lab.method", 5.4504, "cough = 咳, \"loud\"")
            .excluding("lab.method", 1.5, "")
            .withMarkers(List.of(new Event(3.25, 0, "drug given")))
            .withComment("two\nlines")
            .withSettings("lab.method", Map.of("window", "0.02"));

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
        assertEquals("1.5,5.45", REVIEW.excludedTimes("lab.method"));
        assertEquals("1.5", REVIEW.restoring("lab.method", 5.46).excludedTimes("lab.method"));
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
        Files.writeString(file.path(), written.replace("version=1", "version=2"));
        assertThrows(NewerFormatException.class, () -> file.read(warnings::add));
        assertThrows(NewerFormatException.class, () -> file.write(REVIEW));
    }
}
