package org.glyap.formats.table;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.FilenameUtils;
import org.glyap.service.Text;

/** The parts of a workbook, which find each other through relations (ECMA-376, part 2). */
final class Parts {
  private final ZipFile archive;
  private final Map<String, ZipArchiveEntry> entries = new HashMap<>();

  Parts(ZipFile archive) {
    this.archive = archive;
    Collections.list(archive.getEntries())
        .forEach(entry -> entries.put(path("/", entry.getName()), entry));
  }

  /** One spelling for all that name a part, whatever their letter case, escapes and dots. */
  private static String path(String folder, String target) {
    // The decoder would take a plus for a space, and refuse a bare percent sign.
    String escaped = target.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B");
    String plain = URLDecoder.decode(escaped, StandardCharsets.UTF_8).toLowerCase(Locale.ROOT);
    return String.valueOf(
        FilenameUtils.normalize(plain.startsWith("/") ? plain : folder + plain, true));
  }

  boolean has(String path) {
    return entries.containsKey(path);
  }

  /** The stream is closed with the archive. */
  OpenXml open(String path) throws IOException, XMLStreamException {
    ZipArchiveEntry entry = entries.get(path);
    if (entry == null) {
      throw new IOException("the workbook lacks its part " + Text.quote(path));
    }
    return new OpenXml(archive.getInputStream(entry));
  }

  /** The parts that one refers to, by id and by "/type". The path "/" is the whole file. */
  Map<String, String> relations(String path) throws IOException, XMLStreamException {
    String folder = path.substring(0, path.lastIndexOf('/') + 1);
    String list = folder + "_rels/" + path.substring(folder.length()) + ".rels";
    Map<String, String> targets = new HashMap<>();
    for (OpenXml xml = has(list) ? open(list) : null; xml != null && xml.next(); ) {
      String target = path(folder, xml.attribute("Target"));
      targets.put(xml.attribute("Id"), target);
      targets.putIfAbsent(xml.attribute("Type").replaceFirst(".*/", "/"), target);
    }
    return targets;
  }
}
