package org.glyap.cli.sweep;

import java.math.BigInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A run's share of a grid: a range of places in a fixed shuffle of the points. The shuffle evens
 * out the shards' costs and the ETA, and a range can be locked whatever the number of shards.
 */
public record Shard(int number, int count) {
  /** The whole grid. */
  public static final Shard ALL = new Shard(0, 1);

  private static final double GOLDEN_SHARE = 0.618;

  /** Reads {@code i/n}. Shard n is shard 0, so an array may count from either 0 or 1. */
  public static Shard parse(String text) {
    Matcher parts = Pattern.compile("(\\d{1,9})/(\\d{1,9})").matcher(text);
    int count = parts.matches() ? Integer.parseInt(parts.group(2)) : 0;
    if (count == 0 || Integer.parseInt(parts.group(1)) > count) {
      throw new IllegalArgumentException(
          "--shard takes i/n, with i from 1 to n or from 0 to n-1, not '" + text + "'");
    }
    return new Shard(Integer.parseInt(parts.group(1)) % count, count);
  }

  int from(int size) {
    return (int) ((long) size * number / count);
  }

  int to(int size) {
    return (int) ((long) size * (number + 1) / count);
  }

  /** The numbers of this shard's points. */
  IntStream points(int size) {
    long stride =
        LongStream.iterate((long) (GOLDEN_SHARE * size), next -> next + 1)
            .filter(
                candidate ->
                    BigInteger.valueOf(candidate).gcd(BigInteger.valueOf(size)).intValue() == 1)
            .findFirst()
            .orElseThrow();
    return IntStream.range(from(size), to(size)).map(place -> (int) (place * stride % size));
  }
}
