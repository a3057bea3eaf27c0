package org.glyap.cli.reproduce;

import java.io.IOException;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.Stream;
import org.glyap.cli.output.CsvWriter;
import org.glyap.cli.output.Digits;

/**
 * A number of the paper, beside ours.
 *
 * @param paper as it is printed there
 * @param halfWidth of our 95% interval
 */
public record Comparison(String quantity, String paper, double value, double halfWidth) {
  /** The rows for people, under a heading. */
  public static List<List<String>> table(List<Comparison> all) {
    return Stream.concat(
            Stream.of(List.of("quantity", "paper", "glyap", "± (95%)")),
            all.stream()
                .map(
                    each ->
                        List.of(
                            each.quantity,
                            each.paper,
                            Digits.within(
                                each.value, Math.max(1e-7, each.halfWidth), RoundingMode.HALF_EVEN),
                            Digits.significant(each.halfWidth, 2))))
        .toList();
  }

  static byte[] csv(List<Comparison> all) throws IOException {
    return CsvWriter.bytes(
        Stream.concat(
                Stream.of(List.of("quantity", "paper", "value", "half_width")),
                all.stream()
                    .map(
                        each ->
                            List.of(
                                each.quantity,
                                each.paper,
                                Digits.exact(each.value),
                                Digits.exact(each.halfWidth))))
            .toList());
  }
}
