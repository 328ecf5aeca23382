package org.lungbench.formats.internal.edf;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lungbench.core.InputException;
import org.lungbench.core.Progress;
import org.lungbench.core.reading.RawTable;
import org.lungbench.core.reading.RecordingReader;
import org.lungbench.core.units.Numbers;

/**
 * Reads EDF and BDF, and their + forms. Signals that are slower than the fastest are interpolated to its rate.
 */
public final class EdfReader implements RecordingReader {
    private static final Pattern OWN = Pattern.compile(" Lungbench/(\\d{1,9})\\b");
    private static final int OWN_VERSION = 1;

    @Override
    public Match match(Path file, byte[] head) {
        return EdfHeader.matches(head) ? Match.CERTAIN : Match.NO;
    }

    @Override
    public RawTable read(Path file, Progress progress) throws IOException, InputException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file), 1 << 16)) {
            EdfHeader header = EdfHeader.read(file, in);
            Matcher own = OWN.matcher(header.recording());
            boolean ours = own.find();
            if (ours && Integer.parseInt(own.group(1)) > OWN_VERSION) {
                throw InputException.newerFormat(file, own.group(1), OWN_VERSION);
            }
            long body = Files.size(file) - header.bytes();
            long whole = body / header.recordBytes();
            if (whole < Math.max(1, header.stated())) {
                throw new InputException(
                        file,
                        "the file is truncated: it holds " + Numbers.count(whole, "whole data record")
                                + (header.stated() > 0
                                        ? " of the " + header.stated() + " that its header states"
                                        : ""));
            }
            // A recorder that was killed has not counted its last record.
            long records = ours || header.stated() <= 0 ? whole : header.stated();
            Records signals = new Records(file, header, records);
            byte[] record = new byte[header.recordBytes()];
            for (long r = 0; r < records; r++) {
                progress.report((double) r / records);
                in.readNBytes(record, 0, record.length);
                signals.add(record);
            }
            RawTable table = signals.table(ours).withNote("start", header.start());
            long rest = body - records * header.recordBytes();
            return rest == 0
                    ? table
                    : table.withWarning("The last " + Numbers.count(rest, "byte")
                            + " lie beyond the file's whole records, and were not read.");
        }
    }
}
