package org.stockline.io.grid;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * Streams the XML of one part of a workbook. Elements and attributes are known by their local names
 * alone, since Strict Open XML differs from the usual kind in its namespaces.
 */
final class XmlPart implements Closeable {
  private static final XMLInputFactory FACTORY = new InputFactoryImpl();

  static {
    FACTORY.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    FACTORY.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
  }

  /** A workbook writes a character that XML cannot hold as its code, such as _x000D_. */
  private static final Pattern ESCAPE = Pattern.compile("_x([0-9A-Fa-f]{4})_");

  private final InputStream bytes;
  private final XMLStreamReader reader;

  XmlPart(InputStream bytes) throws XMLStreamException {
    this.bytes = bytes;
    reader = FACTORY.createXMLStreamReader(bytes);
  }

  /**
   * Moves to the start of the next element, at any depth. Returns false if the enclosing element of
   * this name, or the document, ends first.
   */
  boolean nextWithin(String enclosing) throws XMLStreamException {
    while (reader.hasNext()) {
      int event = reader.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        return true;
      }
      if (event == XMLStreamConstants.END_ELEMENT && isAt(enclosing)) {
        return false;
      }
    }
    return false;
  }

  /** Does the same, but stops only at an element of the wanted name. */
  boolean next(String wanted, String enclosing) throws XMLStreamException {
    while (nextWithin(enclosing)) {
      if (isAt(wanted)) {
        return true;
      }
    }
    return false;
  }

  /** Moves to the document's outermost element, and returns its name. */
  String root() throws XMLStreamException {
    return nextWithin("") ? reader.getLocalName() : "";
  }

  boolean isAt(String element) {
    return reader.getLocalName().equals(element);
  }

  /** Returns an attribute of the current element, or the empty text. */
  String attribute(String name) {
    for (int i = 0; i < reader.getAttributeCount(); i++) {
      if (reader.getAttributeLocalName(i).equals(name)) {
        return reader.getAttributeValue(i);
      }
    }
    return "";
  }

  boolean isTrue(String attribute) {
    return attribute(attribute).matches("(?i)1|true");
  }

  /** Reads the text of the current element, which has no children. */
  String text() throws XMLStreamException {
    return reader.getElementText();
  }

  /**
   * Reads the runs of the current string, without the phonetic guide that Japanese text may have.
   */
  String richText() throws XMLStreamException {
    String element = reader.getLocalName();
    StringBuilder text = new StringBuilder();
    while (nextWithin(element)) {
      if (isAt("t")) {
        text.append(text());
      } else if (isAt("rPh")) {
        next("", "rPh");
      }
    }
    return plain(text.toString());
  }

  /** Returns a cell's text without its escapes, and without the spaces around it. */
  static String plain(String text) {
    return Cells.trim(
        text.contains("_x")
            ? ESCAPE
                .matcher(text)
                .replaceAll(
                    code ->
                        Matcher.quoteReplacement(
                            Character.toString(Integer.parseInt(code.group(1), 16))))
            : text);
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }
}
