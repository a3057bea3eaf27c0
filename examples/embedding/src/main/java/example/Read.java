package example;

import org.glyap.Glyap;
import org.glyap.Options;
import org.glyap.formats.LoadedModel;
import org.glyap.formats.ModelSource;

/** Opens the files that it is given, and prints their ℓ(2). */
public final class Read {
  private Read() {}

  public static void main(String[] files) {
    LoadedModel model = ModelSource.open(files).load();
    model.skipped().forEach(System.err::println);
    System.out.println(model.contents());
    System.out.println(Glyap.estimate(model.ensemble(), 2, Options.builder().build()));
  }
}
