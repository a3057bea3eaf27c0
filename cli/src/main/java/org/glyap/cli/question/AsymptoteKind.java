package org.glyap.cli.question;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.glyap.Estimate;
import org.glyap.Glyap;
import org.glyap.Options;

/** κ. */
record AsymptoteKind() implements Kind {
  private static final String PRODUCT = "product";

  @Override
  public String name() {
    return "asymptote";
  }

  @Override
  public String description() {
    return "The slope kappa of l(q) at large q, with its bounds.";
  }

  @Override
  public String example() {
    return "examples/matrices.csv";
  }

  @Override
  public String heading(Question question) {
    return "kappa";
  }

  @Override
  public String symbol(Question question) {
    return "κ";
  }

  @Override
  public List<String> columns() {
    return List.of("lowerBound", "upperBound", "logCoefficient");
  }

  @Override
  public boolean hasEigenfunction() {
    return true;
  }

  @Override
  public List<String> labels() {
    return List.of(PRODUCT);
  }

  @Override
  public Answer ask(Question question, Subject subject, Options options) {
    Estimate kappa = Glyap.asymptote(subject.ensemble(), options);
    String product = kappa.product().stream().map(String::valueOf).collect(Collectors.joining(" "));
    return new Answer(
        List.of(Map.of()),
        List.of(kappa),
        product.isEmpty() ? Map.of() : Map.of(PRODUCT, List.of(product)));
  }
}
