import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Copies the manual for the archive, with every file that its pages link to. Each keeps its place
 * in the checkout, so the links work as they are written.
 */
public final class GatherManual {
  private static final List<String> ROOTS =
      List.of("README.md", "LICENSE", "CITATION.cff", "docs", "examples");

  /** What a build leaves beside the sources. */
  private static final Set<String> BUILT = Set.of("target", "build", "__pycache__");

  /** The path of a link, an image or a reference, if it has no scheme. */
  private static final Pattern LINK =
      Pattern.compile(
          "(?m)(?:]\\(|(?:src|href)=\"|^\\[[^]]+]: +)([^\\s)\"#:*?<>|]+)(?=[\\s)\"#]|$)");

  private final Path checkout;
  private final Path manual;
  private final Set<Path> seen = new HashSet<>();

  private GatherManual(Path checkout, Path manual) {
    this.checkout = checkout;
    this.manual = manual;
  }

  /** Takes the checkout, and the folder to fill. */
  public static void main(String[] args) throws IOException {
    GatherManual gathering = new GatherManual(Path.of(args[0]).toRealPath(), Path.of(args[1]));
    gathering.clear();
    for (String root : ROOTS) {
      gathering.add(gathering.checkout.resolve(root));
    }
  }

  private void clear() throws IOException {
    if (Files.exists(manual)) {
      try (Stream<Path> old = Files.walk(manual)) {
        for (Path file : old.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  /** A link that is broken in the checkout too is left for the checks to name. */
  private void add(Path file) throws IOException {
    if (!file.startsWith(checkout) || file.equals(checkout) || !seen.add(file)) {
      return;
    }
    if (Files.isDirectory(file)) {
      try (Stream<Path> children = Files.list(file)) {
        for (Path child : children.filter(GatherManual::isSource).toList()) {
          add(child);
        }
      }
    } else if (Files.isRegularFile(file)) {
      Path copy = manual.resolve(checkout.relativize(file));
      Files.createDirectories(copy.getParent());
      Files.copy(file, copy);
      if (file.toString().endsWith(".md")) {
        for (Matcher link = LINK.matcher(Files.readString(file)); link.find(); ) {
          add(file.resolveSibling(link.group(1).replace("%20", " ")).normalize());
        }
      }
    }
  }

  private static boolean isSource(Path file) {
    String name = file.getFileName().toString();
    return !name.startsWith(".") && !BUILT.contains(name);
  }
}
