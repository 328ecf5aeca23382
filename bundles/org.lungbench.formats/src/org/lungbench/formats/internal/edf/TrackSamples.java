package org.lungbench.formats.internal.edf;

import org.lungbench.core.recording.Signal;
import org.lungbench.formats.internal.FileBytes;

/** The samples of one signal, which are read from the data records when they are asked for. */
record TrackSamples(FileBytes file, EdfHeader header, EdfHeader.Track track) implements Signal.Source {
    /** Records are read together up to this size, in bytes. */
    private static final int MOST_BYTES = 1 << 20;

    @Override
    public void read(int from, double[] into, int at, int count) {
        int samples = track.samples();
        int width = header.width();
        int recordBytes = header.recordBytes();
        long reach = (long) samples * Math.max(1, MOST_BYTES / recordBytes);
        for (int done = 0; done < count; ) {
            int first = from + done;
            int length = (int) Math.min(count - done, reach - first % samples);
            long start = place(first);
            byte[] bytes = file.read(start, (int) (place(first + length - 1) + width - start))
                    .array();
            for (int end = done + length; done < end; ) {
                int run = Math.min(end - done, samples - (from + done) % samples);
                decode(bytes, (int) (place(from + done) - start), into, at + done, run);
                done += run;
            }
        }
    }

    private long place(int sample) {
        return header.bytes()
                + (long) (sample / track.samples()) * header.recordBytes()
                + track.at()
                + (long) header.width() * (sample % track.samples());
    }

    private void decode(byte[] bytes, int from, double[] into, int at, int count) {
        int width = header.width();
        int missing = track.missing();
        double offset = track.offset();
        double gain = track.gain();
        for (int i = 0, k = from; i < count; i++, k += width) {
            int code = width == 2
                    ? bytes[k] & 0xff | bytes[k + 1] << 8
                    : bytes[k] & 0xff | (bytes[k + 1] & 0xff) << 8 | bytes[k + 2] << 16;
            into[at + i] = code == missing ? Double.NaN : offset + gain * code;
        }
    }
}
