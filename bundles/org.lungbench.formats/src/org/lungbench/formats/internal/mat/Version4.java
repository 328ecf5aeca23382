package org.lungbench.formats.internal.mat;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lungbench.core.reading.RawTable;
import org.lungbench.core.recording.Signal;
import org.lungbench.formats.internal.FileBytes;

/** Loads MAT-files of level 4, which LabChart writes. Each matrix has a header of five integers, and then its name. */
final class Version4 {
    private static final int HEADER = 20;
    private static final int LONGEST_NAME = 64;

    /** The bytes of an element, by the tens of the type: double, single, int32, int16, uint16 and uint8. */
    private static final int[] WIDTHS = {8, 4, 4, 2, 2, 1};

    private Version4() {}

    /** The format has no signature, so the first header must make sense. Only little-endian files are read. */
    static boolean matches(byte[] head) {
        ByteBuffer bytes = ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN);
        return head.length > HEADER + LONGEST_NAME
                && isHeader(bytes)
                && new String(head, HEADER, bytes.getInt(16), ISO_8859_1).matches("[A-Za-z]\\w*\0");
    }

    private static boolean isHeader(ByteBuffer bytes) {
        int type = bytes.getInt(0);
        return type >= 0
                && type / 10 < WIDTHS.length
                && type % 10 <= 2
                && bytes.getInt(4) >= 0
                && bytes.getInt(8) >= 0
                && bytes.getInt(12) >>> 1 == 0
                && bytes.getInt(16) > 1
                && bytes.getInt(16) <= LONGEST_NAME;
    }

    static Variable.Group load(Path file) throws IOException {
        FileBytes source = new FileBytes(file);
        Budget budget = new Budget();
        Map<String, Variable> variables = new LinkedHashMap<>();
        for (long at = 0; at < Files.size(file); ) {
            ByteBuffer header = source.read(at, HEADER);
            long count = (long) header.getInt(4) * header.getInt(8);
            if (!isHeader(header) || count > RawTable.MAX_ROWS_ON_DEMAND) {
                throw new IOException("there is no matrix at byte " + at);
            }
            int precision = header.getInt(0) / 10;
            long data = at + HEADER + header.getInt(16);
            String name =
                    new String(source.read(at + HEADER, header.getInt(16) - 1).array(), ISO_8859_1);
            at = data + count * WIDTHS[precision] * (1 + header.getInt(12));
            if (at > Files.size(file)) {
                throw new IOException("it ends inside '" + name + "'");
            }
            Signal values = Signal.onDemand((int) count, (from, into, first, length) -> {
                ByteBuffer bytes = source.read(data + (long) from * WIDTHS[precision], length * WIDTHS[precision]);
                for (int i = 0; i < length; i++) {
                    into[first + i] = next(bytes, precision);
                }
            });
            int kind = header.getInt(12) == 1 ? 2 : header.getInt(0) % 10;
            variables.put(
                    name,
                    switch (kind) {
                        case 0 ->
                            count == 0
                                    ? new Variable.Texts(List.of())
                                    : new Variable.Numbers(header.getInt(4), header.getInt(8), values, precision > 1);
                        case 1 ->
                            Variable.Texts.of(budget, count == 0 ? 0 : header.getInt(4), header.getInt(8), i ->
                                    (int) values.get(i));
                        default -> new Variable.Other();
                    });
        }
        return new Variable.Group(variables);
    }

    private static double next(ByteBuffer bytes, int precision) {
        return switch (precision) {
            case 0 -> MatReader.finite(bytes.getDouble());
            case 1 -> MatReader.finite(bytes.getFloat());
            case 2 -> bytes.getInt();
            case 3 -> bytes.getShort();
            case 4 -> bytes.getChar();
            default -> bytes.get() & 0xff;
        };
    }
}
