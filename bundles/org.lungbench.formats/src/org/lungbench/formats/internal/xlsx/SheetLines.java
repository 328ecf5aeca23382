package org.lungbench.formats.internal.xlsx;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.stream.Collectors;
import org.dhatim.fastexcel.reader.Row;
import org.eclipse.jdt.annotation.Nullable;

/** The rows of a sheet as lines of text with tabs between the cells. Each row is the line with its number. */
final class SheetLines extends InputStream {
    private final SheetRows rows;
    private final CellTexts texts = new CellTexts();
    private ByteBuffer pending = ByteBuffer.allocate(0);
    private int written;

    SheetLines(SheetRows rows) {
        this.rows = rows;
    }

    @Override
    public int read() throws IOException {
        return advance() ? pending.get() & 0xff : -1;
    }

    @Override
    public int read(byte @Nullable [] target, int offset, int length) throws IOException {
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
            pending = UTF_8.encode(texts.values(row).stream()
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
