package org.glyap.cli.input;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Finds a text file's encoding, and evens out its line ends and its look-alike characters. */
final class TextDecoder {
  private TextDecoder() {}

  static String decode(byte[] bytes) {
    String text = characters(bytes).replace("\ufeff", "");
    int zero = text.indexOf('\0');
    if (zero >= 0) {
      throw new IllegalArgumentException(
          "this is neither text nor a format that glyap reads (character "
              + (zero + 1)
              + " is a zero byte)");
    }
    return text.replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', '\n')
        .replace('\u2212', '-')
        .replace('\u00a0', ' ');
  }

  private static String characters(byte[] bytes) {
    Charset charset = wideCharset(bytes);
    try {
      return (charset == null ? StandardCharsets.UTF_8 : charset)
          .newDecoder()
          .decode(ByteBuffer.wrap(bytes))
          .toString();
    } catch (CharacterCodingException e) {
      if (charset != null) {
        throw new IllegalArgumentException(
            "the file begins as " + charset + " text, but is cut short or damaged", e);
      }
      // Numbers are ASCII in every 8-bit encoding, so a wrong guess can only garble a title.
      return new String(bytes, StandardCharsets.ISO_8859_1);
    }
  }

  private static @Nullable Charset wideCharset(byte[] bytes) {
    if (bytes.length < 4) {
      return null;
    }
    int head = ByteBuffer.wrap(bytes).getInt();
    if (head == 0xfffe0000 || head == 0x0000feff) {
      return Charset.forName("UTF-32");
    }
    if (head >>> 16 == 0xfffe || (bytes[0] != 0 && bytes[1] == 0 && bytes[3] == 0)) {
      return StandardCharsets.UTF_16LE;
    }
    return head >>> 16 == 0xfeff || (bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0)
        ? StandardCharsets.UTF_16BE
        : null;
  }
}
