package org.lungbench.study.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.study.internal.stored.Cohort;
import org.lungbench.study.internal.stored.StoredFactory;
import org.lungbench.study.internal.stored.StoredSubject;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Fuzz;

class SubjectListTest {
    private final Path file;

    SubjectListTest(@TempDir Path folder) {
        file = folder.resolve("s.csv");
    }

    private StoredSubject first(String text, Charset charset) throws IOException, LungbenchException {
        Cohort cohort = StoredFactory.eINSTANCE.createCohort();
        SubjectList.read(Files.write(file, text.getBytes(charset))).mergeInto(cohort);
        return cohort.getSubject().get(0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "UTF-8|\ufeffid,sex,height [m],note¶Ø1,F,1.75,\"a, \"\"b\"\"¶c\"",
                "UTF-16|Title¶¶Subject\tGender\tHeight\tNotes¶Ø1\tfemale\t175\t\"a, \"\"b\"\"¶c\"¶¶",
                "windows-1252|Pseudonym;Sex (M/F);height_cm;note¶Ø1;w;175,0;\"a, \"\"b\"\"¶c\"¶;;;"
            })
    void theUsualWaysOfSavingGiveTheSameSubject(Charset charset, String text) throws Exception {
        StoredSubject subject = first(text.replace("¶", "\r\n"), charset);
        assertEquals(
                List.of("Ø1", "female", 1.75, "a, \"b\"\nc"),
                List.of(subject.getId(), subject.getSex(), subject.getHeight(), subject.getNote()));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "id,height¶a,70|cm or inches",
                "id,height [m]¶a,175|line 2: column 'height [m]'",
                "id,sex¶a,1|the sex '1'",
                "id,age¶a,5¶Mean,5|'Mean' is not a subject",
                "id,age¶a,1¶a,2|line 3: the subject 'a' is there twice",
                "name,age¶a,1|no column is headed subject",
                "id,age¶a,1,5|decimal comma",
                "id,note¶a,\"open|never closed"
            })
    void whatIsDoubtfulIsRefusedWithItsPlace(String text, String cause) {
        assertContains(
                assertThrows(InputException.class, () -> first(text.replace('¶', '\n'), UTF_8))
                        .getMessage(),
                "s.csv",
                cause);
    }

    @Test
    void damageNeverCrashesIt() {
        assertTrue(Fuzz.survives(
                        "id,sex,age,height,note\na,F,5,110,\"x\ny\"\nb,M,6,120,z\n".getBytes(UTF_8),
                        1500,
                        bytes -> SubjectList.read(Files.write(file, bytes)))
                > 100);
    }

    @Test
    void aGuessedEncodingAndLookAlikeGroupsAreWarnedOf() throws Exception {
        assertContains(
                SubjectList.read(Files.write(file, "id,group\nØ,AO+\nb,ao+.\nc,AO-\n".getBytes(ISO_8859_1)))
                        .warnings(),
                "Line 2 is not UTF-8",
                "'AO+' and 'ao+.' count as different");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ID;Gruppe;Geschlecht;Alter (Monate);Größe [cm];Gewicht [kg]¶a;K;weiblich;66;112,5;19",
                "Sujet;Groupe;Sexe (H/F);Âge en mois;Taille (m);Poids (kg)¶a;K;F;66;1,125;19",
                "Paciente,Grupo,Sexo,Edad,Talla cm,Peso kg¶a,K,Mujer,66 meses,112.5,19",
                "SubjectID,group,sex,ageMonths,heightCm,weight_kg¶a,K,f,66,112.5,19"
            })
    void headingsInOtherLanguagesAndAnAgeInMonths(String text) throws Exception {
        StoredSubject subject = first(text.replace('¶', '\n'), UTF_8);
        assertEquals(
                List.of("K", "female", 5.5, 1.125, 19.0),
                List.of(
                        subject.getGroup(),
                        subject.getSex(),
                        subject.getAge(),
                        subject.getHeight(),
                        subject.getWeight()));
    }

    @Test
    void columnsThatAreNotUnderstoodAreNamed() throws Exception {
        assertContains(
                SubjectList.read(Files.writeString(file, "id,Smoker,note\na,no,x\n"))
                        .warnings(),
                "not understood",
                ": 'Smoker'.");
    }

    @Test
    void aWorkbookGivesMergedCellsToEachRowAndIdsAsTheyAreShown() throws LungbenchException {
        Cohort cohort = StoredFactory.eINSTANCE.createCohort();
        SubjectList.read(Checkout.root().resolve("bundles/org.lungbench.formats.tests/samples/subjects.xlsx"))
                .mergeInto(cohort);
        assertEquals(
                List.of("001 control", "S02 control", "3 asthma", "4 asthma"),
                cohort.getSubject().stream()
                        .map(each -> each.getId() + " " + each.getGroup())
                        .toList());
    }
}
