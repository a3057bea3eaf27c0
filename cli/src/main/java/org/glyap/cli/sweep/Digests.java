package org.glyap.cli.sweep;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** Fingerprints. */
final class Digests {
  private Digests() {}

  /** SHA-256. */
  static byte[] of(byte[] bytes) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(bytes);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }
}
