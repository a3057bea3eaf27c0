package org.glyap.formats;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.codec.digest.DigestUtils;
import org.glyap.formats.data.Contents;
import org.glyap.formats.data.Input;
import org.glyap.formats.data.Limits;
import org.glyap.formats.interpret.Interpreter;
import org.glyap.formats.text.Lines;

/** One file of a source. Every refusal that comes through here begins with its name. */
record SourceFile(String name, Input input, boolean axesKnown) {
  /** A table or a key that a model file has, and a script of matrices would not. */
  private static final Pattern MODEL =
      Pattern.compile(
          "(?m)^\\[(random|parameters|derived|state|processes)]|^ *+(drifts?|slice) *+="
              + " *+(\\[\\s*+)?+[\\[\"']");

  private static final Pattern MATRICES =
      Pattern.compile("(?m)^ *+matrices *+= *+(\\[\\s*+)?+[\\[\"']");
  private static final Pattern CHANCES = Pattern.compile("(?m)^ *+(transition|probabilities) *+=");

  private interface Step<T> {
    T run() throws IOException;
  }

  SourceFile(String name, Input input) {
    this(name, input, true);
  }

  static SourceFile open(String name) {
    try {
      return new SourceFile(name, Input.of(Path.of(name)));
    } catch (InvalidPathException e) {
      String advice = "if it is not ASCII, use a UTF-8 locale, such as LC_ALL=C.UTF-8";
      throw new IllegalArgumentException(name + ": no file can have this name here; " + advice, e);
    } catch (NoSuchFileException e) {
      throw new IllegalArgumentException(name + ": no such file", e);
    } catch (IOException e) {
      String cause = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
      throw new IllegalArgumentException(name + ": cannot be read: " + cause, e);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
    }
  }

  /** The text, if this is a model file. */
  Optional<String> modelText() {
    return placed(
        () -> isModel() ? Optional.of(Lines.text(input, Limits.MODEL_BYTES)) : Optional.empty());
  }

  private boolean isModel() throws IOException {
    String text =
        Decoders.isBinary(input.head(Decoders.HEAD)) ? "" : Lines.head(input, Limits.MODEL_BYTES);
    return name.matches("(?is).*\\.toml(\\.txt)?")
        || (text.contains("=") && MODEL.matcher(text).find())
        || (text.contains("matrices")
            && MATRICES.matcher(text).find()
            && CHANCES.matcher(text).find());
  }

  void addTo(Interpreter interpreter) {
    placed(
        () -> {
          Contents contents = Decoders.decode(name, input.unpacked());
          contents.arrays().replaceAll(array -> axesKnown ? array : array.withAxesInDoubt());
          interpreter.add(name, contents);
          return interpreter;
        });
  }

  String digest() {
    return placed(
        () -> {
          try (InputStream in = input.open()) {
            return "sha256:" + DigestUtils.sha256Hex(in);
          }
        });
  }

  private <T> T placed(Step<T> step) {
    try {
      return step.run();
    } catch (IOException | UncheckedIOException e) {
      String cause =
          e instanceof CharacterCodingException
              ? "its characters are not all in one encoding"
              : Objects.toString(e.getMessage(), "").replaceAll("[\\w.]*Exception(: )?", "");
      throw new IllegalArgumentException(
          name + ": the file is cut short or damaged" + (cause.isEmpty() ? "" : ": " + cause), e);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
    }
  }
}
