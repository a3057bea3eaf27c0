package org.glyap.bench.track;

import java.io.IOException;
import org.glyap.bench.suite.Checkout;

/**
 * A commit, as a history names it.
 *
 * @param number its place among the commits, which orders them
 */
public record Commit(String hash, int number, String date, String subject) {
  private static final int SHORT = 7;

  /** Asks git. The number counts the commit's first parents. */
  static Commit of(Checkout checkout, String hash) throws IOException, InterruptedException {
    String[] fields =
        checkout.git("log", "-1", "--format=%cs %s", hash).stripTrailing().split(" ", 2);
    int number =
        Integer.parseInt(checkout.git("rev-list", "--count", "--first-parent", hash).strip());
    return new Commit(hash, number, fields[0], fields.length > 1 ? fields[1] : "");
  }

  /** The start of the hash. */
  public String label() {
    return hash.substring(0, Math.min(SHORT, hash.length()));
  }
}
