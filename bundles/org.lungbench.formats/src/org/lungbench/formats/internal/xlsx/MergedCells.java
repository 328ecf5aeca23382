package org.lungbench.formats.internal.xlsx;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.dhatim.fastexcel.reader.CellAddress;
import org.dhatim.fastexcel.reader.Sheet;

/** Reads the merged cells of a sheet, which the library for workbooks does not report. */
final class MergedCells {
    private static final Pattern RANGE = Pattern.compile("([A-Z]{1,3}\\d{1,7}):[A-Z]{1,3}(\\d{1,7})");

    private MergedCells() {}

    /** Repeats the text of each merged cell in the other rows that it covers, unless they are empty. */
    static void fillDown(Path file, Sheet sheet, List<List<String>> rows) throws IOException {
        for (String merged : ranges(file, sheet)) {
            Matcher range = RANGE.matcher(merged);
            if (!range.matches()) {
                continue;
            }
            CellAddress top = new CellAddress(range.group(1));
            int column = top.getColumn();
            for (int r = top.getRow() + 1; r < Math.min(rows.size(), Integer.parseInt(range.group(2))); r++) {
                List<String> row = new ArrayList<>(rows.get(r));
                if (column < rows.get(top.getRow()).size() && row.stream().anyMatch(cell -> !cell.isEmpty())) {
                    row.addAll(Collections.nCopies(Math.max(0, column + 1 - row.size()), ""));
                    row.set(column, rows.get(top.getRow()).get(column));
                    rows.set(r, row);
                }
            }
        }
    }

    private static List<String> ranges(Path file, Sheet sheet) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            for (Map<String, String> link : elements(zip, "xl/_rels/workbook.xml.rels", "Relationship")) {
                String target = link.getOrDefault("Target", "");
                if (sheet.getId().equals(link.get("Id"))) {
                    return elements(zip, target.startsWith("/") ? target.substring(1) : "xl/" + target, "mergeCell")
                            .stream()
                            .map(cell -> cell.getOrDefault("ref", ""))
                            .toList();
                }
            }
            return List.of();
        } catch (XMLStreamException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** Returns the attributes of each element with a name. */
    private static List<Map<String, String>> elements(ZipFile zip, String part, String name)
            throws IOException, XMLStreamException {
        List<Map<String, String>> found = new ArrayList<>();
        ZipEntry entry = zip.getEntry(part);
        if (entry == null) {
            return found;
        }
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        try (InputStream in = zip.getInputStream(entry)) {
            for (XMLStreamReader xml = factory.createXMLStreamReader(in); xml.hasNext(); ) {
                if (xml.next() == XMLStreamReader.START_ELEMENT
                        && xml.getLocalName().equals(name)) {
                    found.add(IntStream.range(0, xml.getAttributeCount())
                            .boxed()
                            .collect(Collectors.toMap(
                                    xml::getAttributeLocalName, xml::getAttributeValue, (first, other) -> first)));
                }
            }
        }
        return found;
    }
}
