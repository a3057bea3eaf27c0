package org.glyap.formats.data;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.glyap.service.Text;

/** Compressed streams and archives, held to the limit on their unpacked size. */
public final class Unpackers {
  private Unpackers() {}

  /** For bzip2 and xz. */
  static InputStream unpack(InputStream packed) throws IOException {
    return new CompressorStreamFactory(true, Limits.UNPACKED_BYTES >> 10)
        .createCompressorInputStream(packed);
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
    List<String> names = new ArrayList<>();
    try (ZipFile zip = open(archive)) {
      long unpacked = 0;
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        if (String.valueOf(ZipMethod.getMethodByCode(entry.getMethod())).startsWith("ZSTD")) {
          throw new IOException("a member is packed with zstd, which glyap does not read");
        }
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
