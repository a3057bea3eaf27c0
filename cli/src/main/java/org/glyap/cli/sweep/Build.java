package org.glyap.cli.sweep;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.security.CodeSource;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.glyap.Glyap;

/** Tells one engine from another, also where their version numbers are the same. */
final class Build {
  /** The version, and a checksum of the engine's classes. */
  static final String NAME = Glyap.version() + checksum();

  private Build() {}

  /** Empty unless the engine's classes are in a jar. */
  private static String checksum() {
    CodeSource source = Glyap.class.getProtectionDomain().getCodeSource();
    if (source == null) {
      return "";
    }
    try (ZipFile jar = new ZipFile(new File(source.getLocation().toURI()))) {
      CRC32 sum = new CRC32();
      jar.stream()
          .filter(
              entry -> entry.getName().startsWith("org/glyap/internal/") && !entry.isDirectory())
          .sorted(Comparator.comparing(ZipEntry::getName))
          .forEach(
              entry -> sum.update(ByteBuffer.allocate(Long.BYTES).putLong(entry.getCrc()).flip()));
      return "+" + HexFormat.of().toHexDigits((int) sum.getValue());
    } catch (IOException | URISyntaxException | IllegalArgumentException e) {
      return "";
    }
  }
}
