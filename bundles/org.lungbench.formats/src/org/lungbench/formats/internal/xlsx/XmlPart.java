package org.lungbench.formats.internal.xlsx;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.io.input.ProxyInputStream;
import org.lungbench.formats.internal.LimitException;
import org.lungbench.formats.internal.text.TextLines;

/** Walks over the tags of one part of a workbook. It counts the bytes that are unpacked, whatever size is declared. */
final class XmlPart implements Closeable {
    /** Excel's widest row takes about 1 MiB, and its parts are nested about ten deep. */
    private static final int MAX_STRETCH_MIB = 16;

    private static final int MAX_DEPTH = 100;

    private static final XMLInputFactory FACTORY = new InputFactoryImpl();

    static {
        FACTORY.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    }

    private final InputStream in;
    private final XMLStreamReader xml;
    private final int mebibytes;
    private final String name;
    private long unpacked;
    private long stretchFrom;
    private boolean inStretches;
    private int depth;

    /** The depth of the cell or shared text that is being read, or 0 outside of one. */
    private int cellDepth;

    private int characters;
    private int row;

    /** Takes the name of the part for messages, and the limit on its size. */
    XmlPart(ZipFile zip, ZipEntry entry, String name, int mebibytes) throws IOException, XMLStreamException {
        this.name = name;
        this.mebibytes = mebibytes;
        requireSize(entry.getSize());
        in = new ProxyInputStream(zip.getInputStream(entry)) {
            @Override
            protected void afterRead(int count) {
                unpacked += Math.max(0, count);
                requireSize(unpacked);
                if (inStretches && unpacked - stretchFrom > MAX_STRETCH_MIB << 20) {
                    throw beyond("a row, or what lies around the rows, is larger than the limit of " + MAX_STRETCH_MIB
                            + " MiB");
                }
            }
        };
        xml = FACTORY.createXMLStreamReader(in);
    }

    private void requireSize(long bytes) {
        if (bytes > (long) mebibytes << 20) {
            throw new LimitException(name + " is larger than the limit of " + mebibytes + " MiB, unpacked");
        }
    }

    /** Limits the bytes from here until the next call. */
    void startStretch() {
        inStretches = true;
        stretchFrom = unpacked;
    }

    /** Names a row in the messages that follow. */
    void enterRow(int number) {
        row = number;
    }

    LimitException beyond(String limit) {
        return new LimitException(name + (row > 0 ? ", row " + row : "") + ": " + limit);
    }

    /** Moves to the next start or end of an element, and tells whether there was one. */
    boolean next() throws XMLStreamException {
        while (xml.hasNext()) {
            switch (xml.next()) {
                case XMLStreamReader.START_ELEMENT -> {
                    if (cellDepth == 0 && (starts("c") || starts("si"))) {
                        cellDepth = depth + 1;
                        characters = 0;
                    }
                    if (++depth > MAX_DEPTH) {
                        throw beyond("its XML is nested deeper than the limit of " + MAX_DEPTH + " levels");
                    }
                    return true;
                }
                case XMLStreamReader.END_ELEMENT -> {
                    cellDepth = depth == cellDepth ? 0 : cellDepth;
                    depth--;
                    return true;
                }
                case XMLStreamReader.CHARACTERS, XMLStreamReader.CDATA -> countText();
                default -> {
                    // Comments and declarations count only with their bytes.
                }
            }
        }
        return false;
    }

    private void countText() {
        characters += cellDepth == 0 ? 0 : xml.getTextLength();
        if (characters > TextLines.MAX_LINE) {
            throw beyond("a cell is longer than the limit of " + (TextLines.MAX_LINE >> 10) + " KiB");
        }
    }

    boolean starts(String element) {
        return xml.isStartElement() && xml.getLocalName().equals(element);
    }

    /** Tells whether an element with so many others around it ends here. */
    boolean ends(String element, int ancestors) {
        return xml.isEndElement() && depth == ancestors && xml.getLocalName().equals(element);
    }

    /** Returns an attribute of the element that starts here, or an empty text. */
    String attribute(String key) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, key), "");
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
