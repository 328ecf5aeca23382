package org.lungbench.core.files;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextsTest {
    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "windows-1252", "UTF-16LE", "UTF-16BE"})
    void aFewWordsWithAccentsReadAsTheyWereWritten(String encoding) throws IOException {
        List<String> words =
                List.of("Débit", "Zeit [µs]", "Øre", "Müller", "°C", "Größe", "año", "Æsa", "t", "id", "€");
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            String text = random.ints(3, 0, words.size()).mapToObj(words::get).collect(Collectors.joining(";")) + "\n"
                    + "0,01;1,5;2\n".repeat(1 + random.nextInt(900));
            StringWriter read = new StringWriter();
            Texts.reader(new ByteArrayInputStream(text.getBytes(encoding))).transferTo(read);
            assertEquals(text, read.toString());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "windows-1252"})
    void anAccentAfterAnyAmountOfAsciiReadsAsItWasWritten(String encoding) throws IOException {
        for (int plain : List.of(0, 8190, 8191, 8192, 16_383, 100_000)) {
            String text = "1".repeat(plain) + "ü, Geräusch\n" + "\0".repeat(plain > 8191 ? 5000 : 0) + "0.01,2,µ\n";
            StringWriter read = new StringWriter();
            Texts.reader(new ByteArrayInputStream(text.getBytes(encoding))).transferTo(read);
            assertEquals(text, read.toString());
        }
    }
}
