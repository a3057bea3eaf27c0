package org.glyap.internal.rmc;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import org.glyap.internal.base.Memory;

/**
 * The frame around the stored numbers of a population or of tangents, in the format that
 * docs/reference/embedding.md gives. A snapshot is checked whole before any of it is used.
 *
 * @param owner the class that saves it
 * @param model a number that tells the model from others
 * @param options what else must agree, by name
 */
public record Snapshot(Owner owner, double model, List<Map.Entry<String, Double>> options) {
  /** The format that is written. A population also opens format 1, which had no series. */
  private static final int FORMAT = 2;

  private static final int MAGIC_BYTES = 8;
  private static final int HEADER_BYTES = MAGIC_BYTES + Integer.BYTES;

  /** The most bytes that Java holds in one array. */
  private static final long MOST_BYTES = Integer.MAX_VALUE - 8;

  /** A user's function may give other last bits in another JVM. */
  private static final double ROUNDING = 1e-11;

  static final String OTHER_STATE = "is of a model with another state";

  /** The classes that have snapshots. */
  public enum Owner {
    POPULATION("GLYAPPOP", "Population", "a population", 1),
    TANGENTS("GLYAPTAN", "Tangents", "tangents", 2);

    private final String magic;
    private final String type;
    private final String noun;
    private final int firstFormat;

    Owner(String magic, String type, String noun, int firstFormat) {
      this.magic = magic;
      this.type = type;
      this.noun = noun;
      this.firstFormat = firstFormat;
    }

    private byte[] magic() {
      return magic.getBytes(StandardCharsets.US_ASCII);
    }
  }

  /** Writes as bytes the numbers that the contents show to a cursor. */
  public byte[] save(Consumer<SnapshotCursor> contents) {
    long length =
        pass(SnapshotCursor.Pass.MEASURE, ByteBuffer.allocate(0), FORMAT, contents) + Integer.BYTES;
    String subject = "a snapshot of " + (length >> 20) + " MB needs";
    if (length > MOST_BYTES) {
      throw new IllegalArgumentException(
          subject + " more than the 2047 MB that an array holds; lower K");
    }
    ByteBuffer out = Memory.allocate(subject, "lower K", () -> ByteBuffer.allocate((int) length));
    out.order(ByteOrder.LITTLE_ENDIAN).put(owner.magic()).putInt(FORMAT);
    int end = (int) pass(SnapshotCursor.Pass.WRITE, out, FORMAT, contents);
    return out.putInt(end, checksum(out.array())).array();
  }

  /** Gives the contents the numbers in these bytes, or refuses them and changes nothing. */
  public void restore(byte[] bytes, Consumer<SnapshotCursor> contents) {
    refuseIf(
        bytes.length < HEADER_BYTES + Integer.BYTES
            || !Arrays.equals(bytes, 0, MAGIC_BYTES, owner.magic(), 0, MAGIC_BYTES),
        "did not come from " + owner.type + ".save");
    ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    int format = in.getInt(MAGIC_BYTES);
    refuseIf(
        format < owner.firstFormat || format > FORMAT,
        "has format %s, but this release writes format %s; it is damaged, or needs a later glyap"
            .formatted(format, FORMAT));
    int end = bytes.length - Integer.BYTES;
    refuseIf(
        in.getInt(end) != checksum(bytes), "is damaged or cut short: its checksum does not agree");
    refuseIf(pass(SnapshotCursor.Pass.CHECK, in.limit(end), format, contents) != end, OTHER_STATE);
    pass(SnapshotCursor.Pass.READ, in, format, contents);
  }

  /** Passes over all that lies between the header and the checksum, and returns where it ends. */
  private long pass(
      SnapshotCursor.Pass pass, ByteBuffer bytes, int format, Consumer<SnapshotCursor> contents) {
    SnapshotCursor cursor = new SnapshotCursor(pass, bytes, HEADER_BYTES, format);
    for (Map.Entry<String, Double> option : options) {
      double own = option.getValue();
      refuseIf(
          cursor.shape(own) != own, "is of " + owner.noun + " with another " + option.getKey());
    }
    refuseIf(!agree(cursor.shape(model), model), "is of another model");
    contents.accept(cursor);
    return cursor.position();
  }

  /** The checksum of all but the last four bytes. */
  private static int checksum(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, bytes.length - Integer.BYTES);
    return (int) crc.getValue();
  }

  private static boolean agree(double first, double second) {
    return Double.compare(first, second) == 0
        || Math.abs(first - second) <= ROUNDING * (1 + Math.abs(first));
  }

  static void refuseIf(boolean condition, String fault) {
    if (condition) {
      throw new IllegalArgumentException("this snapshot " + fault);
    }
  }
}
