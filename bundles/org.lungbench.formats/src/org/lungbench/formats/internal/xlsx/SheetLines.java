package org.lungbench.formats.internal.xlsx;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.eclipse.jdt.annotation.Nullable;
import org.lungbench.formats.internal.text.TextLines;
import org.lungbench.formats.internal.text.TextSource;

/** The rows of a sheet as lines of text with tabs between the cells. Each row is the line with its number. */
final class SheetLines extends InputStream {
    /** A sheet has no more rows. */
    private static final int MOST_ROWS = 1 << 20;

    private final Stream<Row> stream;
    private final Iterator<Row> rows;
    private final CellTexts texts = new CellTexts();
    private ByteBuffer pending = ByteBuffer.allocate(0);
    private int written;

    private SheetLines(Sheet sheet) throws IOException {
        stream = sheet.openStream();
        rows = stream.iterator();
    }

    static TextSource of(Path file, Sheet sheet) {
        return progress -> new TextLines(file, new SheetLines(sheet), progress);
    }

    @Override
    public int read() {
        return advance() ? pending.get() & 0xff : -1;
    }

    @Override
    public int read(byte @Nullable [] target, int offset, int length) {
        int count = 0;
        while (count < length && advance()) {
            int run = Math.min(length - count, pending.remaining());
            pending.get(target, offset + count, run);
            count += run;
        }
        return count == 0 && length > 0 ? -1 : count;
    }

    private boolean advance() {
        if (!pending.hasRemaining() && rows.hasNext()) {
            Row row = rows.next();
            int number = Math.max(written + 1, Math.min(row.getRowNum(), MOST_ROWS));
            pending = UTF_8.encode(texts.values(row).stream()
                    .collect(Collectors.joining("\t", "\n".repeat(number - written - 1), "\n")));
            written = number;
        }
        return pending.hasRemaining();
    }

    @Override
    public void close() {
        stream.close();
    }
}
