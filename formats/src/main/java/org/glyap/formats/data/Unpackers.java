package org.glyap.formats.data;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.glyap.service.Text;
import org.tukaani.xz.XZInputStream;

/** Compressed streams and archives, held to the limit on their unpacked size. */
public final class Unpackers {
  private static final int LONGEST_ZIP_END = (1 << 16) + 22;

  private Unpackers() {}

  static InputStream bzip2(InputStream packed) throws IOException {
    return new BZip2CompressorInputStream(packed, true);
  }

  static InputStream xz(InputStream packed) throws IOException {
    return new XZInputStream(packed, Limits.UNPACKED_BYTES >> 10);
  }

  /** Reads to the end, and returns the bytes so far. */
  public static long drain(InputStream in, long before) throws IOException {
    byte[] buffer = new byte[1 << 14];
    long total = before;
    for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
      total += read;
      Limits.requireUnpacked(total);
    }
    return total;
  }

  /** The names in a zip archive that is whole and within the limit. */
  public static List<String> entries(byte[] archive) throws IOException {
    // An archive that is cut between two entries has lost only its closing record.
    int tail = Math.min(archive.length, LONGEST_ZIP_END);
    if (!new String(archive, archive.length - tail, tail, StandardCharsets.ISO_8859_1)
        .contains("PK\5\6")) {
      throw new EOFException("the archive has no directory at its end");
    }
    List<String> names = new ArrayList<>();
    try (ZipFile zip = open(archive)) {
      long unpacked = 0;
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        Limits.requireUnpacked(unpacked + entry.getSize());
        try (CheckedInputStream in =
            new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
          unpacked = drain(in, unpacked);
          if (in.getChecksum().getValue() != entry.getCrc()) {
            throw new IOException(Text.quote(entry.getName()) + " fails its checksum");
          }
        }
        names.add(entry.getName());
      }
    }
    return names;
  }

  public static ZipFile open(byte[] archive) throws IOException {
    return ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(archive)).get();
  }
}
