package org.stockline.io.grid;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.stream.XMLStreamException;
import org.stockline.internal.job.Job;

/** What the sheets of a workbook share: their list, the shared strings, and the number formats. */
final class Workbook {
  /** The limit on the shared strings and the styles, which are held in memory, unlike the rows. */
  private static final long MAX_BYTES_IN_MEMORY = 60L << 20;

  /** A sheet's name, and the part of the archive that holds its cells. */
  record Tab(String name, String part, boolean isVisible) {}

  final WorkbookFile file;
  final List<Tab> tabs = new ArrayList<>();
  final List<String> sharedStrings = new ArrayList<>();

  /** The format of each style, by the index with which a cell names it. */
  private final List<CellFormat> formats = new ArrayList<>();

  /** Whether serial dates count from 1904, as older versions of Excel for the Mac did. */
  boolean datesFrom1904;

  /** Whether the writer asks for all formulas to be calculated, as it does if it cannot itself. */
  boolean asksForCalculation;

  /** Whether Stockline saved this, so that every digit of its numbers is meant. */
  boolean isSavedResult;

  Workbook(WorkbookFile file) {
    this.file = file;
    Map<String, String> related = new HashMap<>();
    String main = mainPart();
    String folder = main.substring(0, main.lastIndexOf('/') + 1);
    read(
        folder + "_rels/" + main.substring(folder.length()) + ".rels",
        xml -> readRelationships(xml, folder, related));
    String strings = related.getOrDefault("sharedStrings", file.find(".*sharedstrings\\.xml"));
    String styles = related.getOrDefault("styles", file.find(".*/styles\\.xml"));
    FileBytes.checkSize(
        "the text in " + file.name, file.size(strings) + file.size(styles), MAX_BYTES_IN_MEMORY);
    read(main, xml -> readTabs(xml, related));
    read(strings, this::readSharedStrings);
    read(styles, this::readStyles);
    read(
        "docprops/app.xml",
        xml ->
            isSavedResult =
                xml.next("Application", "Properties") && xml.text().equals(Grids.APPLICATION));
  }

  /** Returns the part that lists the sheets. The package names it, or else its own name tells. */
  private String mainPart() {
    Map<String, String> related = new HashMap<>();
    read("_rels/.rels", xml -> readRelationships(xml, "", related));
    String named = related.getOrDefault("officeDocument", "");
    String part = file.has(named) ? named : file.find("(.*/)?workbook\\d*\\.xml");
    Set<String> roots = new HashSet<>();
    if (!part.endsWith(".bin")) {
      read(part, xml -> roots.add(xml.root()));
    }
    if (!roots.contains("workbook")) {
      throw new IllegalArgumentException(
          file.name
              + " is an archive or another kind of document, not an .xlsx workbook; unpack it, or save it as .xlsx or CSV");
    }
    return part;
  }

  private interface PartReader {
    void read(XmlPart xml) throws XMLStreamException;
  }

  /** Reads a part, if the archive has it. */
  private void read(String part, PartReader reader) {
    if (file.has(part)) {
      file.admit(part);
      file.checkFits(part);
      try (XmlPart xml = file.read(part)) {
        reader.read(xml);
      } catch (IOException | XMLStreamException | RuntimeException e) {
        throw WorkbookFile.damaged(file.name, e);
      }
    }
  }

  /** Collects the parts that the workbook refers to, both by their ids and by their types. */
  private static void readRelationships(XmlPart xml, String folder, Map<String, String> related)
      throws XMLStreamException {
    while (xml.next("Relationship", "Relationships")) {
      String target = xml.attribute("Target");
      String path = target.startsWith("/") ? target : folder + target;
      String part = WorkbookFile.partName(path).replaceAll("[^/]+/\\.\\./|(?<![^/])\\./", "");
      String type = xml.attribute("Type");
      related.put(xml.attribute("Id"), part);
      related.put(type.substring(type.lastIndexOf('/') + 1), part);
    }
  }

  private void readTabs(XmlPart xml, Map<String, String> related) throws XMLStreamException {
    while (xml.nextWithin("workbook")) {
      if (xml.isAt("sheet")) {
        tabs.add(
            new Tab(
                xml.attribute("name"),
                related.getOrDefault(xml.attribute("id"), ""),
                !xml.attribute("state").matches("hidden|veryHidden")));
      }
      datesFrom1904 |= xml.isAt("workbookPr") && xml.isTrue("date1904");
      asksForCalculation |= xml.isAt("calcPr") && xml.isTrue("fullCalcOnLoad");
    }
  }

  private void readSharedStrings(XmlPart xml) throws XMLStreamException {
    while (xml.next("si", "sst")) {
      Job.poll();
      sharedStrings.add(xml.richText());
    }
  }

  private void readStyles(XmlPart xml) throws XMLStreamException {
    Map<String, CellFormat> byId = new HashMap<>();
    while (xml.nextWithin("cellXfs")) {
      if (xml.isAt("numFmt")) {
        byId.put(xml.attribute("numFmtId"), CellFormat.of(xml.attribute("formatCode")));
      } else if (xml.isAt("cellStyleXfs")) {
        xml.next("", "cellStyleXfs"); // These are named styles, which cells do not refer to.
      } else if (xml.isAt("xf")) {
        formats.add(byId.computeIfAbsent(xml.attribute("numFmtId"), CellFormat::builtIn));
      }
    }
  }

  /** Returns the format of a cell with this style attribute, which may be empty. */
  CellFormat format(String style) {
    int index = style.isEmpty() ? formats.size() : Integer.parseInt(style);
    return index < formats.size() ? formats.get(index) : CellFormat.GENERAL;
  }
}
