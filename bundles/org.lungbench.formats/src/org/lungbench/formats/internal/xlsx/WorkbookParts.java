package org.lungbench.formats.internal.xlsx;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.Sheet;

/** Finds the parts of a workbook as the library does, and checks those that the library keeps in memory. */
final class WorkbookParts {
    private static final int MAX_SHEET_MIB = 2048;
    private static final int MAX_OTHER_MIB = 64;

    private final ZipFile zip;
    private final Map<String, String> targets = new HashMap<>();

    WorkbookParts(ZipFile zip) throws IOException, XMLStreamException {
        this.zip = zip;
        String workbook = "/xl/workbook.xml";
        for (Map.Entry<String, String> part : scan("[Content_Types].xml", "Override", "PartName", "ContentType")
                .entrySet()) {
            if (part.getValue().matches(".*\\.sheet(\\.macroEnabled)?\\.main\\+xml")) {
                workbook = part.getKey();
            } else if (part.getValue().matches(".*\\.(sharedStrings|styles)\\+xml")) {
                check(part.getKey());
            }
        }
        check(workbook);
        String folder = workbook.substring(0, workbook.lastIndexOf('/') + 1);
        scan(folder + "_rels/" + workbook.substring(folder.length()) + ".rels", "Relationship", "Id", "Target")
                .forEach((id, target) -> targets.put(id, target.startsWith("/") ? target : folder + target));
    }

    private Optional<ZipEntry> entry(String name) {
        String relative = name.replaceFirst("^/", "");
        return Optional.ofNullable(zip.getEntry(relative))
                .or(() -> zip.stream()
                        .filter(each -> each.getName().equalsIgnoreCase(relative))
                        .findFirst());
    }

    private void check(String name) throws IOException, XMLStreamException {
        scan(name, "", "", "");
    }

    /** Reads a part through, if there is one, and returns two attributes of each element with a name. */
    private Map<String, String> scan(String name, String element, String key, String value)
            throws IOException, XMLStreamException {
        Map<String, String> found = new LinkedHashMap<>();
        Optional<ZipEntry> entry = entry(name);
        if (entry.isPresent()) {
            try (XmlPart part =
                    new XmlPart(zip, entry.get(), "its part " + entry.get().getName(), MAX_OTHER_MIB)) {
                while (part.next()) {
                    if (part.starts(element)) {
                        found.put(part.attribute(key), part.attribute(value));
                    }
                }
            }
        }
        return found;
    }

    SheetRows rows(Sheet sheet) throws IOException {
        String name = "sheet '" + sheet.getName() + "'";
        ZipEntry entry = entry(targets.getOrDefault(sheet.getId(), ""))
                .orElseThrow(() -> new ExcelReaderException(name + " is missing"));
        try {
            return new SheetRows(sheet, new XmlPart(zip, entry, name, MAX_SHEET_MIB));
        } catch (XMLStreamException e) {
            throw new ExcelReaderException(e);
        }
    }
}
