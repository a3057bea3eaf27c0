package org.glyap.cli.batch;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.function.ToIntBiFunction;
import org.glyap.cli.output.Console;
import org.glyap.cli.output.Status;
import org.jspecify.annotations.Nullable;

/** Reads ahead of the request that is running, so that a cancellation is seen at once. */
final class Inbox {
  /** The bytes of requests that may wait. It keeps memory flat when a long file is piped in. */
  private static final int ROOM = 8 << 20;

  private static final int OVERHEAD = 2048;

  /**
   * One line that is owed a reply.
   *
   * @param id as JSON
   * @param work gives the status
   */
  record Ticket(
      String id, boolean wantsProgress, Transcript transcript, Callable<Integer> work, int size) {}

  private final Lines lines;
  private final ToIntBiFunction<Request, Console> commands;
  private final BlockingQueue<Optional<Ticket>> waiting = new LinkedBlockingQueue<>();
  private final Collection<Ticket> unanswered = new ConcurrentLinkedQueue<>();
  private final Semaphore room = new Semaphore(ROOM);
  private volatile @Nullable IOException failure;

  Inbox(InputStream in, ToIntBiFunction<Request, Console> commands) {
    lines = new Lines(in);
    this.commands = commands;
  }

  /** Reads until the input ends. */
  void fill() {
    try {
      long number = 1;
      while (readLine(number)) {
        number++;
      }
    } catch (IOException e) {
      failure = e;
    } finally {
      waiting.add(Optional.empty());
    }
  }

  /** Waits for the next ticket; empty once the input has ended. */
  Optional<Ticket> take() throws IOException, InterruptedException {
    Optional<Ticket> ticket = waiting.take();
    if (ticket.isEmpty() && failure != null) {
      throw new IOException("cannot read the requests: " + failure.getMessage(), failure);
    }
    ticket.ifPresent(taken -> room.release(taken.size()));
    return ticket;
  }

  void answered(Ticket ticket) {
    unanswered.remove(ticket);
  }

  private boolean readLine(long number) throws IOException {
    String id = "null";
    try {
      byte[] line = lines.next();
      if (line == null) {
        return false;
      }
      Optional<Request> request = Request.parse(line);
      if (request.isPresent()) {
        id = request.get().id();
        request.get().check();
        accept(request.get(), Math.min(ROOM, line.length + OVERHEAD));
      }
    } catch (IllegalArgumentException e) {
      refuse(id, Status.BAD_INPUT, "line " + number + ": " + e.getMessage());
    } catch (OutOfMemoryError e) {
      refuse(id, Status.FAILURE, "line " + number + ": out of memory; raise -Xmx in JAVA_OPTS");
    }
    return true;
  }

  private void accept(Request request, int size) {
    Transcript transcript = new Transcript();
    Optional<String> target = request.cancelled();
    if (target.isPresent()) {
      List<Ticket> found =
          unanswered.stream().filter(waiting -> waiting.id().equals(target.get())).toList();
      found.forEach(ticket -> ticket.transcript().interrupt());
      if (found.isEmpty()) {
        transcript.note("no unanswered request has the id " + target.get());
      }
      add(new Ticket(request.id(), false, transcript, () -> Status.DONE, size));
    } else {
      add(
          new Ticket(
              request.id(),
              request.wantsProgress(),
              transcript,
              () -> run(request, transcript),
              size));
    }
  }

  private int run(Request request, Transcript transcript) {
    if (transcript.wasInterrupted()) {
      transcript.error("the request was cancelled before it began");
      return Status.INCOMPLETE;
    }
    transcript.heed(request);
    return commands.applyAsInt(request, transcript);
  }

  private void refuse(String id, int status, String message) {
    Transcript transcript = new Transcript();
    transcript.error(message);
    add(new Ticket(id, false, transcript, () -> status, OVERHEAD));
  }

  private void add(Ticket ticket) {
    room.acquireUninterruptibly(ticket.size());
    unanswered.add(ticket);
    waiting.add(Optional.of(ticket));
  }
}
