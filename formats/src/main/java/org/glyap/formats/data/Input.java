package org.glyap.formats.data;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;

/** Bytes that can be read more than once. Those of a large file are never all in memory. */
@FunctionalInterface
public interface Input {
  /** The bytes, from the first. */
  InputStream open() throws IOException;

  static Input of(byte[] bytes) {
    return () -> new ByteArrayInputStream(bytes);
  }

  static Input of(String text) {
    return of(text.getBytes(StandardCharsets.UTF_8));
  }

  /** A pipe can be read only once, so its bytes are kept. */
  static Input of(Path file) throws IOException {
    file.getFileSystem().provider().checkAccess(file, AccessMode.READ);
    if (Files.isDirectory(file)) {
      throw new IOException("it is a folder");
    }
    // No channel: the first one makes Java keep a socket, which a batch promises not to have.
    Input stream = () -> new BufferedInputStream(new FileInputStream(file.toFile()));
    if (Files.isRegularFile(file) && Files.size(file) > Limits.MODEL_BYTES) {
      Limits.requireFile(Files.size(file));
      return stream;
    }
    try (InputStream in = stream.open()) {
      byte[] bytes = in.readNBytes(Limits.FILE_BYTES + 1);
      Limits.requireFile(bytes.length);
      return of(bytes);
    }
  }

  /** The first bytes, a character for each. */
  default String head(int length) throws IOException {
    try (InputStream in = open()) {
      return new String(in.readNBytes(length), StandardCharsets.ISO_8859_1);
    }
  }

  default byte[] bytes() throws IOException {
    try (InputStream in = open()) {
      return in.readAllBytes();
    }
  }

  /** What gzip, bzip2 or xz packed; or these bytes, if none of them did. */
  default Input unpacked() throws IOException {
    String head = head(10);
    Input inner;
    if (head.startsWith("\u001f\u008b")) {
      inner = () -> new GZIPInputStream(new BufferedInputStream(open()), 1 << 16);
    } else if (head.matches("(?s)BZh.1AY&SY|\u00fd7zXZ.*+")) {
      inner = () -> Unpackers.unpack(new BufferedInputStream(open()));
    } else {
      return this;
    }
    // Reading to the end checks the size and the checksum before anything is believed.
    try (InputStream in = inner.open()) {
      Unpackers.drain(in, 0);
    }
    return inner;
  }
}
