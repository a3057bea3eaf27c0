package org.glyap.cli.batch;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.ToIntBiFunction;
import org.glyap.cli.output.Console;
import org.glyap.cli.output.Status;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.json.JsonFactory;

/** Answers requests one at a time, in their order. */
public final class Server {
  private static final long PROGRESS_MILLIS = 200;

  private final JsonFactory factory = new JsonFactory();
  private final Inbox inbox;
  private final PrintWriter out;

  /** Takes what runs a request's command on a console, and gives its status. */
  public Server(InputStream in, PrintWriter out, ToIntBiFunction<Request, Console> commands) {
    inbox = new Inbox(in, commands);
    this.out = out;
  }

  /** Returns when the input has ended and is answered, or when nobody reads the output. */
  public void run() throws IOException, InterruptedException {
    daemon(inbox::fill).start();
    ExecutorService worker = Executors.newSingleThreadExecutor(Server::daemon);
    try {
      while (!out.checkError()) {
        Optional<Inbox.Ticket> ticket = inbox.take();
        if (ticket.isEmpty()) {
          return;
        }
        answer(ticket.get(), worker);
      }
    } finally {
      worker.shutdownNow();
    }
  }

  private static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "glyap-batch");
    thread.setDaemon(true);
    return thread;
  }

  private void answer(Inbox.Ticket ticket, ExecutorService worker) throws InterruptedException {
    showProgress(ticket);
    Future<Integer> status = worker.submit(ticket.work());
    // A line of progress also finds out that the client has gone.
    while (!out.checkError()) {
      try {
        reply(ticket, status.get(PROGRESS_MILLIS, TimeUnit.MILLISECONDS));
        return;
      } catch (TimeoutException e) {
        showProgress(ticket);
      } catch (ExecutionException e) {
        reply(ticket, Status.of(Objects.requireNonNull(e.getCause()), ticket.transcript()));
        return;
      }
    }
  }

  private void showProgress(Inbox.Ticket ticket) {
    if (ticket.wantsProgress()) {
      write(ticket, json -> json.writeNumberProperty("progress", ticket.transcript().done()));
    }
  }

  private void reply(Inbox.Ticket ticket, int status) {
    inbox.answered(ticket);
    write(ticket, json -> ticket.transcript().write(json.writeNumberProperty("status", status)));
  }

  private void write(Inbox.Ticket ticket, Consumer<JsonGenerator> fields) {
    StringWriter line = new StringWriter();
    try (JsonGenerator json = factory.createGenerator(ObjectWriteContext.empty(), line)) {
      json.writeStartObject().writeNumberProperty("protocol", Request.PROTOCOL);
      fields.accept(json.writeName("id").writeRawValue(ticket.id()));
      json.writeEndObject();
    }
    out.print(line.append('\n'));
    out.flush();
  }
}
