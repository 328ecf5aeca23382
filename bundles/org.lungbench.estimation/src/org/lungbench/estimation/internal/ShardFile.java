package org.lungbench.estimation.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lungbench.core.AtomicFile;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Shard;
import org.lungbench.core.UsageException;

/**
 * The Monte Carlo fits of one shard of a design, as text with exact numbers.
 *
 * @param design a checksum of everything that decides the fits
 * @param fits by the number of the piece: the estimates, their SDs, and 1 if the fit did not converge
 */
record ShardFile(Shard shard, String design, Map<Long, double[]> fits) {
    private static final int VERSION = 1;
    private static final String MARK = "lungbench-shard ";

    void write(Path file) throws LungbenchException {
        AtomicFile.write(file, out -> {
            out.write((MARK + VERSION + "\n" + shard + "\n" + design + "\n").getBytes(US_ASCII));
            for (Map.Entry<Long, double[]> fit : new TreeMap<>(fits).entrySet()) {
                out.write(DoubleStream.of(fit.getValue())
                        .mapToObj(Double::toHexString)
                        .collect(Collectors.joining(" ", fit.getKey() + " ", "\n"))
                        .getBytes(US_ASCII));
            }
            out.write("end\n".getBytes(US_ASCII));
        });
    }

    static ShardFile read(Path file) throws InputException {
        try {
            if (Files.size(file) > 1 << 30) {
                throw new InputException(file, "the file is too large: the limit for a shard is 1 GiB");
            }
            List<String> lines = Files.readAllLines(file, ISO_8859_1);
            if (lines.isEmpty() || !lines.get(0).matches(MARK + "\\d{1,9}")) {
                throw new InputException(file, "it is not a shard of a design");
            }
            String version = lines.get(0).substring(MARK.length());
            if (Integer.parseInt(version) > VERSION) {
                throw InputException.newerFormat(file, version, VERSION);
            }
            if (lines.size() < 4 || !lines.get(lines.size() - 1).equals("end")) {
                throw new InputException(file, "the file is truncated; run its shard again");
            }
            Map<Long, double[]> fits = new HashMap<>();
            for (String line : lines.subList(3, lines.size() - 1)) {
                String[] words = line.split(" ");
                fits.put(
                        Long.valueOf(words[0]),
                        Stream.of(words)
                                .skip(1)
                                .mapToDouble(Double::parseDouble)
                                .toArray());
            }
            return new ShardFile(Shard.parse(lines.get(1)), lines.get(2), fits);
        } catch (IOException e) {
            throw new InputException(file, e);
        } catch (NumberFormatException | UsageException e) {
            throw new InputException(file, "the shard is damaged: " + e.getMessage());
        }
    }

    /** Joins the fits of a complete set of shards. */
    static Map<Long, double[]> merge(List<Path> files, String design) throws LungbenchException {
        Map<Long, double[]> fits = new HashMap<>();
        Set<Shard> seen = new LinkedHashSet<>();
        for (Path file : files) {
            ShardFile part = read(file);
            if (!part.design().equals(design)) {
                throw new InputException(
                        file,
                        "it is a shard of another design: its model, settings, cells or plug-in versions" + " differ");
            }
            if (seen.stream().anyMatch(other -> other.count() != part.shard().count())) {
                throw new InputException(
                        file,
                        "it is shard " + part.shard() + ", and others are of "
                                + seen.iterator().next().count());
            }
            seen.add(part.shard());
            fits.putAll(part.fits());
        }
        int count = seen.stream()
                .findFirst()
                .orElseThrow(() -> new LungbenchException("there are no .shard files to merge"))
                .count();
        List<String> missing = IntStream.rangeClosed(1, count)
                .mapToObj(k -> new Shard(k, count))
                .filter(shard -> !seen.contains(shard))
                .map(Shard::toString)
                .toList();
        if (!missing.isEmpty()) {
            throw new LungbenchException("missing: shard " + String.join(", ", missing));
        }
        return fits;
    }
}
