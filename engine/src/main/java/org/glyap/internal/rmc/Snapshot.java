package org.glyap.internal.rmc;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.glyap.internal.base.Memory;
import org.glyap.internal.kernel.Row;

/**
 * A population as bytes, in the format that docs/reference/embedding.md gives. A snapshot is
 * checked whole before any of it is used.
 *
 * @param model a number that tells the population's model from others
 * @param options what else must agree, by name
 */
public record Snapshot(double model, List<Map.Entry<String, Double>> options) {
  private static final byte[] MAGIC = "GLYAPPOP".getBytes(StandardCharsets.US_ASCII);
  private static final int VERSION = 1;

  /** The most bytes that Java holds in one array. */
  private static final long MOST_BYTES = Integer.MAX_VALUE - 8;

  /** A user's function may give other last bits in another JVM. */
  private static final double ROUNDING = 1e-11;

  /** Reads or writes the first n lanes of a row. */
  interface Visitor {
    void visit(Row row, int n);
  }

  private long length(TunedPopulation population, boolean equalWeights) {
    long[] bytes = {
      MAGIC.length + Integer.BYTES + (2L + options.size()) * Long.BYTES + 1 + Integer.BYTES
    };
    population.visit(
        equalWeights,
        (row, n) -> bytes[0] += (long) n * (row.isSingle() ? Float.BYTES : Double.BYTES));
    return bytes[0];
  }

  /** Writes a population as bytes. */
  public byte[] save(TunedPopulation population) {
    long length = length(population, population.equalWeights);
    if (length > MOST_BYTES) {
      throw new IllegalArgumentException(
          "a snapshot of this population would take "
              + (length >> 20)
              + " MB, but an array holds 2047 MB; lower K");
    }
    ByteBuffer out =
        Memory.allocate(
                "a snapshot of " + (length >> 20) + " MB needs",
                "lower K",
                () -> ByteBuffer.allocate((int) length))
            .order(ByteOrder.LITTLE_ENDIAN);
    out.put(MAGIC).putInt(VERSION);
    options.forEach(option -> out.putDouble(option.getValue()));
    out.putDouble(model).putLong(population.stream).put((byte) (population.equalWeights ? 1 : 0));
    population.visit(
        population.equalWeights,
        (row, n) -> {
          for (int lane = 0; lane < n; lane++) {
            if (row.isSingle()) {
              out.putFloat((float) row.get(lane));
            } else {
              out.putDouble(row.get(lane));
            }
          }
        });
    return out.putInt(checksum(out.array())).array();
  }

  /** The checksum of all but the last four bytes. */
  private static int checksum(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, bytes.length - Integer.BYTES);
    return (int) crc.getValue();
  }

  /** Puts a population where these bytes were saved, or refuses them and leaves it as it is. */
  public void restore(byte[] bytes, TunedPopulation population) {
    ByteBuffer in = opened(bytes);
    for (Map.Entry<String, Double> option : options) {
      double saved = in.getDouble();
      refuseIf(saved != option.getValue(), "is of a population with another " + option.getKey());
    }
    refuseIf(!agree(in.getDouble(), model), "is of another model");
    long stream = in.getLong();
    boolean equalWeights = in.get() != 0;
    refuseIf(bytes.length != length(population, equalWeights), "is of a model with another state");
    population.visit(
        equalWeights,
        (row, n) -> {
          for (int lane = 0; lane < n; lane++) {
            row.set(lane, row.isSingle() ? in.getFloat() : in.getDouble());
          }
        });
    population.resume(stream, equalWeights);
  }

  /** The bytes after the version, once they are known to be whole. */
  private ByteBuffer opened(byte[] bytes) {
    refuseIf(
        bytes.length < MAGIC.length + Integer.BYTES
            || !Arrays.equals(bytes, 0, MAGIC.length, MAGIC, 0, MAGIC.length),
        "did not come from Population.save");
    ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).position(MAGIC.length);
    int version = in.getInt();
    refuseIf(
        version != VERSION,
        "has format %s, but this release reads format %s; it is damaged, or needs a later glyap"
            .formatted(version, VERSION));
    refuseIf(
        in.remaining() <= (2 + options.size()) * Long.BYTES + Integer.BYTES
            || in.getInt(bytes.length - Integer.BYTES) != checksum(bytes),
        "is damaged or cut short: its checksum does not agree");
    return in;
  }

  private static boolean agree(double first, double second) {
    return Double.compare(first, second) == 0
        || Math.abs(first - second) <= ROUNDING * (1 + Math.abs(first));
  }

  private static void refuseIf(boolean condition, String fault) {
    if (condition) {
      throw new IllegalArgumentException("this snapshot " + fault);
    }
  }
}
