package org.stockline.io;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/** Makes workbooks from their XML, to give them cells that no writer at hand would. */
final class Books {
  /** The styles of a cell are a date, a duration, and a time of day. */
  private static final String STYLES =
      "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='[h]:mm'/></numFmts><cellStyleXfs><xf numFmtId='9'/></cellStyleXfs>"
          + "<cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/><xf numFmtId='21'/></cellXfs></styleSheet>";

  private Books() {}

  /** Returns a sheet whose rows are separated by " / ". A cell is text, a number, or XML. */
  static String sheet(String rows, String... mergedRanges) {
    StringBuilder xml = new StringBuilder("<worksheet><sheetData>");
    for (String row : rows.split(" / ", -1)) {
      xml.append("<row>");
      for (String cell : row.split(",", -1)) {
        if (cell.startsWith("<")) {
          xml.append(cell);
        } else if (cell.matches("[-\\d.]*\\d") && !cell.matches("\\d+-.*")) {
          xml.append("<c><v>").append(cell).append("</v></c>");
        } else {
          xml.append("<c t='inlineStr'><is><t>").append(cell).append("</t></is></c>");
        }
      }
      xml.append("</row>");
    }
    xml.append("</sheetData><mergeCells>");
    Arrays.stream(mergedRanges)
        .forEach(range -> xml.append("<mergeCell ref='").append(range).append("'/>"));
    return xml + "</mergeCells></worksheet>";
  }

  /** Writes a workbook with these settings, and with each sheet's name followed by its XML. */
  static Path write(Path folder, String settings, String... namesAndSheets) throws IOException {
    return write(folder, parts(settings, namesAndSheets));
  }

  static Path write(Path folder, Map<String, String> parts) throws IOException {
    return Files.write(folder.resolve("book.xlsx"), zip(parts));
  }

  /** Returns the parts of such a workbook. */
  static Map<String, String> parts(String settings, String... namesAndSheets) {
    Map<String, String> parts = new LinkedHashMap<>();
    StringBuilder tabs = new StringBuilder();
    StringBuilder links = new StringBuilder();
    for (int i = 0; i < namesAndSheets.length; i += 2) {
      tabs.append("<sheet name='" + namesAndSheets[i] + "' id='s" + i + "'/>");
      links.append("<Relationship Id='s" + i + "' Target='s" + i + ".xml'/>");
      parts.put("xl/s" + i + ".xml", namesAndSheets[i + 1]);
    }
    parts.put(
        "xl/workbook.xml", "<workbook><sheets>" + tabs + "</sheets>" + settings + "</workbook>");
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
    parts.put("xl/styles.xml", STYLES);
    return parts;
  }

  /** Returns the parts of a workbook by their names, with a character for each byte. */
  static Map<String, String> unzip(Path file) throws IOException {
    Map<String, String> parts = new LinkedHashMap<>();
    try (ZipInputStream in = new ZipInputStream(Files.newInputStream(file))) {
      for (ZipEntry part = in.getNextEntry(); part != null; part = in.getNextEntry()) {
        parts.put(part.getName(), new String(in.readAllBytes(), StandardCharsets.ISO_8859_1));
      }
    }
    return parts;
  }

  static byte[] zip(Map<String, String> parts) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        out.putNextEntry(new ZipEntry(part.getKey()));
        out.write(part.getValue().getBytes(StandardCharsets.ISO_8859_1));
      }
    }
    return bytes.toByteArray();
  }
}
