package org.glyap.formats;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.glyap.formats.data.Contents;
import org.glyap.formats.data.Input;
import org.glyap.formats.data.Name;
import org.glyap.formats.data.Unpackers;
import org.glyap.formats.matlab.Display;
import org.glyap.formats.matlab.MatlabFile;
import org.glyap.formats.matlab.OctaveText;
import org.glyap.formats.numpy.NumpyFile;
import org.glyap.formats.r.RPrint;
import org.glyap.formats.r.RSerialisation;
import org.glyap.formats.r.RSource;
import org.glyap.formats.table.DelimitedText;
import org.glyap.formats.table.MatrixCells;
import org.glyap.formats.table.Workbook;
import org.glyap.formats.text.BracketedText;
import org.glyap.formats.text.Document;
import org.glyap.formats.text.Line;
import org.glyap.formats.text.Lines;
import org.glyap.formats.text.MatrixMarket;
import org.glyap.service.Text;

/** Tells a file's format from its contents, and hands it to its decoder. */
final class Decoders {
  static final int HEAD = 4096;

  /** How the formats begin that glyap knows and does not read, and what to do about each. */
  private static final Map<String, String> UNREAD =
      Map.of(
          "MATLAB 7\\.3|\u0089HDF",
              "MATLAB's format v7.3 (HDF5); save it again with save(..., '-v7')",
          "\\(\u00b5/\u00fd", "what is packed with zstd; use 'zstd -d', or in R compress = \"xz\"",
          "Octave-1-", "Octave's own binary format; save it again with -v7",
          "\u00d0\u00cf\u0011\u00e0",
              "an old or an encrypted workbook; save it again as plain .xlsx");

  private Decoders() {}

  /** Whether the bytes are packed, or in a binary format. */
  static boolean isBinary(String head) {
    return head.matches("(?s)(\u0093NUMPY|PK[\3\5]|\u001f\u008b|BZh|\u00fd7zXZ|MATLAB \\d).*+")
        || RSerialisation.begins(head);
  }

  static Contents decode(String name, Input input) throws IOException {
    Contents contents = new Contents();
    String head = input.head(HEAD);
    for (Map.Entry<String, String> format : UNREAD.entrySet()) {
      if (Pattern.compile(format.getKey()).matcher(head).lookingAt()) {
        throw new IllegalArgumentException("glyap does not read " + format.getValue());
      }
    }
    if (head.startsWith(NumpyFile.MAGIC)) {
      contents.add(NumpyFile.array(Name.NONE, input, contents));
    } else if (head.startsWith("PK\3\4") || head.startsWith("PK\5\6")) {
      archive(input.bytes(), contents);
    } else if (MatlabFile.begins(head)) {
      MatlabFile.decode(input.bytes(), contents);
    } else if (RSerialisation.begins(head)) {
      RSerialisation.decode(input, contents);
    } else if (name.matches("(?is).*\\.(npy|npz|mat)") && head.matches("(?s)MATLAB.*+|.*\0.*+")) {
      throw new IllegalArgumentException(
          "the file has no header of NumPy's or of MATLAB's v5 to v7; it is cut short, or of"
              + " another format");
    } else {
      text(input, contents);
    }
    return contents;
  }

  private static void archive(byte[] bytes, Contents contents) throws IOException {
    List<String> entries = Unpackers.entries(bytes);
    Optional<String> foreign =
        entries.stream().filter(entry -> !entry.endsWith(".npy")).findFirst();
    if (foreign.isEmpty()) {
      NumpyFile.archive(bytes, contents);
    } else if (entries.stream().anyMatch(entry -> entry.matches("(?i)/?\\[Content_Types].xml"))) {
      Workbook.decode(bytes, contents);
    } else {
      throw new IllegalArgumentException(
          "this archive holds %s, so it is neither an .npz nor an .xlsx; unpack it, or save a spreadsheet as .xlsx"
              .formatted(Text.quote(foreign.get())));
    }
  }

  private static void text(Input input, Contents contents) throws IOException {
    String head = Lines.head(input, HEAD);
    if (head.lines().anyMatch(MatrixMarket::isBanner)) {
      MatrixMarket.decode(input, contents);
      return;
    }
    if (OctaveText.begins(head)) {
      OctaveText.decode(input, contents);
      return;
    }
    Document document = new Document(input);
    List<Line> sample = document.sample();
    Optional<Character> separator = MatrixCells.separator(sample);
    if (RSource.begins(sample)) {
      document.requireFewNumbers(0, false);
      RSource.decode(input, contents);
    } else if (RPrint.wrote(sample)) {
      RPrint.decode(document, contents);
    } else if (Display.wrote(sample)) {
      Display.decode(document, contents);
    } else if (separator.isPresent()) {
      document.requireFewNumbers(0, false);
      MatrixCells.decode(input, separator.get(), contents);
    } else if (sample.stream().anyMatch(line -> BracketedText.opens(line.text()))) {
      BracketedText.decode(document, contents);
    } else {
      DelimitedText.decode(document, contents);
    }
  }
}
