package org.lungbench.manager.internal.kinds;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.lungbench.cli.PluginKind;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.extensions.ExtensionPoint;
import org.lungbench.core.files.Folders;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RawTable;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.reading.RecordingReader;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;

/** The kit for readers. It works on the file that a reader's declaration names as its {@code sample}. */
public final class ReaderKind implements PluginKind {
    private static final int CUTS = 40;
    private static final int DAMAGES = 150;

    /** A test on a copy of the sample. */
    @FunctionalInterface
    private interface OnSample {
        void test(Contribution<RecordingReader> reader, Path file, byte[] whole) throws IOException, LungbenchException;
    }

    @Override
    public ExtensionPoint<?> point() {
        return RecordingReader.POINT;
    }

    @Override
    public List<Check> checks() {
        return List.of(
                check("knows and reads its sample", ReaderKind::reads),
                check("refuses a truncated file", ReaderKind::truncated),
                check("survives a damaged file", ReaderKind::damaged));
    }

    private static Check check(String claim, OnSample test) {
        return new Check(claim, (id, given) -> {
            Contribution<RecordingReader> reader = RecordingReader.POINT.get(id);
            String sample = reader.attribute("sample");
            PluginKind.require(!sample.isEmpty(), "its declaration names no sample=\"samples/FILE\" to try it on");
            try {
                Path folder = Files.createTempDirectory("lungbench-kit");
                try {
                    unpack(FrameworkUtil.getBundle(reader.instance().getClass()), sample, folder);
                    Path file = folder.resolve(Path.of(sample).getFileName());
                    test.test(reader, file, Files.readAllBytes(file));
                } finally {
                    Folders.deleteQuietly(folder);
                }
            } catch (IOException e) {
                throw new InputException(Path.of(sample), e);
            }
        });
    }

    /** Copies the sample, with the files that differ from it only in their extension. */
    private static void unpack(Bundle bundle, String sample, Path folder) throws IOException {
        int slash = sample.lastIndexOf('/') + 1;
        Enumeration<URL> found = bundle.findEntries(
                "/" + sample.substring(0, slash), sample.substring(slash).replaceFirst("\\.[^.]*$", "") + ".*", false);
        for (URL url : found == null ? List.<URL>of() : Collections.list(found)) {
            try (InputStream in = url.openStream()) {
                Files.copy(in, folder.resolve(url.getPath().replaceFirst(".*/", "")));
            }
        }
    }

    /** Returns nothing if the file is refused in good order. */
    private static Optional<RawTable> attempt(Contribution<RecordingReader> reader, Path file, byte[] bytes)
            throws IOException, LungbenchException {
        Files.write(file, bytes);
        try {
            return reader.callOn(
                    file,
                    each -> each.match(file, bytes) == RecordingReader.Match.NO
                            ? Optional.empty()
                            : Optional.of(each.read(file, Progress.NONE)));
        } catch (InputException e) {
            return Optional.empty();
        }
    }

    private static void reads(Contribution<RecordingReader> reader, Path file, byte[] whole) throws LungbenchException {
        Object chosen = RecordingFile.open(file, ImportOptions.NONE, Progress.NONE)
                .recording()
                .provenance()
                .reading()
                .get("reader");
        PluginKind.require(reader.id().equals(chosen), "the reader " + chosen + " is chosen for it instead");
    }

    /** A cut between two rows of text cannot be noticed, but then every value must be right. */
    private static void truncated(Contribution<RecordingReader> reader, Path file, byte[] whole)
            throws IOException, LungbenchException {
        RawTable full =
                attempt(reader, file, whole).orElseThrow(() -> new LungbenchException("it refuses its own sample"));
        boolean noticed = false;
        for (int length = whole.length - 1; length >= Math.max(1, whole.length - CUTS); length--) {
            Optional<RawTable> cut = attempt(reader, file, Arrays.copyOf(whole, length));
            boolean told = cut.isEmpty()
                    || cut.get().findings().size() > full.findings().size()
                    || cut.get().columns().stream()
                            .anyMatch(column -> column.fault().isPresent());
            noticed |= told;
            PluginKind.require(
                    told || isStartOf(cut.get(), full),
                    "cut to " + length + " bytes, its sample gives a wrong value without a word");
        }
        PluginKind.require(noticed, "it takes a file that ends in the middle of a row without a word");
    }

    private static boolean isStartOf(RawTable cut, RawTable full) {
        return cut.size() <= full.size()
                && cut.columns().size() == full.columns().size()
                && IntStream.range(0, cut.columns().size())
                        .allMatch(k -> Arrays.equals(
                                cut.columns().get(k).values().toArray(),
                                full.columns()
                                        .get(k)
                                        .values()
                                        .slice(0, cut.size())
                                        .toArray()));
    }

    private static void damaged(Contribution<RecordingReader> reader, Path file, byte[] whole)
            throws IOException, LungbenchException {
        SplittableRandom random = new SplittableRandom(1);
        for (int round = 0; round < DAMAGES; round++) {
            byte[] bytes = Arrays.copyOf(whole, round % 5 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
            attempt(reader, file, bytes);
        }
    }
}
