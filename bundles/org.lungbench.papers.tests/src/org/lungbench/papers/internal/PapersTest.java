package org.lungbench.papers.internal;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.lungbench.core.result.Row;
import org.lungbench.testing.Checkout;

class PapersTest {
    @Test
    void theManualShowsWhatTheCommandComputes() throws Exception {
        String page = Files.readString(Checkout.root().resolve("docs/papers.md"));
        for (String paper : PapersCommand.PAPERS) {
            List<Row> rows = PapersCommand.reproduce(paper).rows();
            assertFalse(rows.isEmpty());
            for (Row row : rows) {
                String line = "| " + row.text("quantity") + " | " + row.text("published") + " | " + row.text("computed")
                        + " |";
                assertTrue(page.contains(line), line);
            }
        }
    }
}
