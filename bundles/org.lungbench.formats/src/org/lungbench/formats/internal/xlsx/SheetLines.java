package org.lungbench.formats.internal.xlsx;

import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.util.Optional;
import java.util.stream.Collectors;
import org.dhatim.fastexcel.reader.Row;
import org.eclipse.jdt.annotation.Nullable;

/** The rows of a sheet as lines of text with tabs between the cells. Each row is the line with its number. */
final class SheetLines extends Reader {
    private final SheetRows rows;
    private final CellTexts texts = new CellTexts();
    private CharBuffer pending = CharBuffer.allocate(0);
    private int written;

    SheetLines(SheetRows rows) {
        this.rows = rows;
    }

    @Override
    public int read(char @Nullable [] target, int offset, int length) throws IOException {
        int count = 0;
        while (count < length && advance()) {
            int run = Math.min(length - count, pending.remaining());
            pending.get(target, offset + count, run);
            count += run;
        }
        return count == 0 && length > 0 ? -1 : count;
    }

    private boolean advance() throws IOException {
        Optional<Row> next = pending.hasRemaining() ? Optional.empty() : rows.next();
        if (next.isPresent()) {
            Row row = next.get();
            int number = Math.max(written + 1, Math.min(row.getRowNum(), SheetRows.MAX_ROWS));
            pending = CharBuffer.wrap(texts.values(row).stream()
                    .collect(Collectors.joining("\t", "\n".repeat(number - written - 1), "\n")));
            written = number;
        }
        return pending.hasRemaining();
    }

    @Override
    public void close() throws IOException {
        rows.close();
    }
}
