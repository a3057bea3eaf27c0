package org.glyap.cli.sweep;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Locks on ranges of a file, where its file system has them. The system drops a lock when its
 * process dies, so none goes stale.
 */
final class RangeLocks implements Closeable {
  /** Asks the system for a lock; null if another process has it. */
  interface Locker {
    @Nullable FileLock lock(FileChannel file, long from, long length, boolean wait)
        throws IOException;
  }

  static final Locker SYSTEM =
      (file, from, length, wait) ->
          wait ? file.lock(from, length, false) : file.tryLock(from, length, false);

  private final FileChannel file;
  private final Locker locker;
  private @Nullable FileLock turn;
  private @Nullable String obstacle;

  RangeLocks(Path path, Locker locker) throws IOException {
    file = FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    this.locker = locker;
  }

  /** Waits until no other run is setting the folder up. */
  void beginTurn() {
    try {
      turn = locker.lock(file, 0, 1, true);
    } catch (IOException e) {
      obstacle = String.valueOf(e.getMessage());
    }
  }

  void endTurn() throws IOException {
    if (turn != null) {
      turn.release();
    }
  }

  /** False if another run is known to have some of these points. */
  boolean claim(int from, int count) {
    try {
      return count == 0 || locker.lock(file, 1L + from, count, false) != null;
    } catch (OverlappingFileLockException e) {
      return false;
    } catch (IOException e) {
      obstacle = String.valueOf(e.getMessage());
      return true;
    }
  }

  /** Whether it is certain that no run has any point. With no locks it never is. */
  boolean areAllFree() {
    try (FileLock all = locker.lock(file, 1, Grid.LIMIT, false)) {
      return all != null;
    } catch (OverlappingFileLockException | IOException e) {
      return false;
    }
  }

  /** Why there are no locks, if there are none. */
  Optional<String> obstacle() {
    return Optional.ofNullable(obstacle);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
