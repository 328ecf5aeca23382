package org.lungbench.core.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.lungbench.core.UsageException;
import org.lungbench.core.settings.Settings;

class ExclusionsTest {
    private static Exclusions of(String text) throws UsageException {
        return Exclusions.of(Settings.defaults(List.of(Exclusions.SETTING)).with(Map.of("exclude", text)));
    }

    @Test
    void aTimeCoversItsRowAlone() throws UsageException {
        Exclusions exclusions = of("1.5, 2500ms");
        assertTrue(exclusions.covers(1.5));
        assertTrue(exclusions.covers(2.5));
        assertFalse(exclusions.covers(2));
    }

    @Test
    void togglingSurvivesBeingWrittenAndTwiceRestores() throws UsageException {
        Exclusions one = of("").toggle(3601.2345);
        assertTrue(of(one.toString()).covers(3601.2345));
        assertEquals("", one.toggle(3601.2345).toString());
    }

    @Test
    void textThatIsNoTimeIsRefused() {
        assertContains(assertThrows(UsageException.class, () -> of("1,second")).getMessage(), "exclude", "second");
    }
}
