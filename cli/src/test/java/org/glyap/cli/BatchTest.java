package org.glyap.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.FilterWriter;
import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.io.PipedReader;
import java.io.PipedWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.glyap.cli.output.Console;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

@Timeout(60)
class BatchTest {
  private static final String GOOD =
      "{'id':'last','command':'estimate','model':[[[2]],[[4]]],'options':{'q':1}}";

  @TempDir Path folder;

  private static byte[] bytes(String... lines) {
    return (String.join("\n", lines).replace('\'', '"') + "\n").getBytes(StandardCharsets.UTF_8);
  }

  private static List<JsonNode> replies(String... lines) {
    return replies(bytes(lines));
  }

  private static List<JsonNode> replies(byte[] input) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    assertThat(Main.run(new Console(new ByteArrayInputStream(input), out, err), "batch")).isZero();
    assertThat(err.toString()).isEmpty();
    return out.toString().lines().map(JsonMapper.shared()::readTree).toList();
  }

  private static double value(JsonNode reply) {
    assertThat(reply.get("status").asInt()).as("%s", reply).isZero();
    return reply.at("/report/results/0/value").asDouble();
  }

  @Test
  void aReplyHasTheBitsOfTheCommandLine() {
    JsonNode expected =
        Run.of("estimate sine2d -p b=0.4 --q -0.7,1 -K 64 -N 50 --burn-in 9 --seed 3 --format json")
            .json();
    JsonNode reply =
        replies(
                "{'id':7,'command':'estimate','model':'sine2d','parameters':{'b':0.4},"
                    + "'options':{'q':[-0.7,1],'K':64.0,'steps':50,'burn_in':9,'seed':3}}")
            .get(0);
    assertThat(reply.get("id").asInt()).isEqualTo(7);
    assertThat(reply.get("protocol").asInt()).isEqualTo(1);
    assertThat(reply.findValues("ci95")).hasSize(2).isEqualTo(expected.findValues("ci95"));
  }

  @Test
  void chartsComeOnRequestAndWordsDoNotOutliveIt() {
    String ask = "{'command':'estimate','model':[[[2]],[[4]]],'charts':true,'options':{'q':[1,2]";
    List<JsonNode> replies = replies(ask + ",'title':'','x_label':'-x'}}", ask + "}}", GOOD);
    assertThat(replies.get(0).at("/charts/0/title").asString()).isEmpty();
    assertThat(replies.get(0).at("/charts/0/xLabel").asString()).isEqualTo("-x");
    assertThat(replies.get(0).has("notes")).isFalse();
    assertThat(replies.get(1).at("/charts/0/xLabel").asString()).isEqualTo("q");
    assertThat(replies.get(1).at("/charts/0/series/0/y/0").asDouble())
        .isEqualTo(value(replies.get(1)));
    assertThat(replies.get(2).has("charts")).isFalse();
  }

  @Test
  void aDraftIsFinishedWithNoSecondAnswer() {
    String ask =
        "{'command':'threshold','model':{'matrix':[['a']],'parameters':{'a':1}},'options':{'vary':'a=0.5:2'},";
    JsonNode first = replies(ask + "'charts':true}").get(0);
    assertThat(first.at("/charts/0/kind").asString()).isEqualTo("bars");
    String draft = "'draft':" + first.get("draft") + "}";
    List<JsonNode> later =
        replies(
            ask + draft, ask.replace("[['a']]", "[['2*a']]") + draft, ask + "'draft':{'rows':[]}}");
    assertThat(later.get(0).has("report")).isFalse();
    assertThat(later.get(0).at("/charts/0/series/1/x/0").asDouble()).isEqualTo(value(first));
    assertThat(later.get(1).get("error").asString()).contains("has changed");
    assertThat(later.get(2).get("error").asString()).contains("'draft' must be that of a reply");
  }

  /** Each gives matrices of modulus 2 and 4, with weights 1/2, so ℓ(2) = log 10. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "'model':[[[2]],[[4]]]",
        "'model':[[['2j']],[['0-4i']]]",
        "'model':[[[0,2],[2,0]],[[4,0],[0,4]]]",
        "'model':{'format':1.0,'matrices':[[['a']],[['2*a']]],'parameters':{'a':1}},"
            + "'parameters':{'a':'1+1'}",
        "'files':{'a.csv':'Mg==','b.csv':'NA\\n=='},'parameters':[]"
      })
  void modelsMayBeInline(String model) {
    assertThat(value(replies("{'command':'estimate','options':{'q':2}," + model + "}").get(0)))
        .isCloseTo(Math.log(10), within(1e-12));
  }

  @Test
  void everyComputingCommandIsServed() {
    String model = "'model':[[[0.25]],[[1.75]]]";
    List<JsonNode> replies =
        replies(
            "{'command':'lyapunov'," + model + "}",
            "",
            "{'command':'tail-index'," + model + "}",
            "{'command':'asymptote'," + model + "}",
            "{'command':'rate','options':{'h':-0.41333928659223396}," + model + "}",
            "{'command':'sensitivity','model':'../examples/garch.toml','options':{'q':1}}",
            "{'command':'sweep','model':{'matrix':[['a']],'parameters':{'a':1}},"
                + "'parameters':{'a':[2,3]},'options':{'q':1,'out':'%s'}}".formatted(folder));
    double[] truths = {Math.log(0.4375) / 2, 1, Math.log(1.75), 0, 1 / 0.95, Math.log(2)};
    assertThat(replies).hasSameSizeAs(truths);
    for (int i = 0; i < truths.length; i++) {
      assertThat(value(replies.get(i))).isCloseTo(truths[i], within(1e-3));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "{'id':1|line 1: this is not JSON",
        "{} {}|this is not JSON",
        "{'id':1,'id':2}|Duplicate",
        "[1]|a JSON object",
        "{}|either 'command' or 'cancel'",
        "{'protocol':2,'command':'models'}|protocol 1 only",
        "{'command':'lyapunov','q':1}|unknown field 'q'",
        "{'command':'batch'}|unknown command 'batch'",
        "{'command':'lyapunov'}|needs 'model'",
        "{'command':'lyapunov','model':7}|'model' is a name",
        "{'command':'lyapunov','model':'--help'}|--help",
        "{'command':'lyapunov','model':'/dev/stdin'}|carries the requests",
        "{'command':'lyapunov','model':[[[1,2],[3]]]}|model: ",
        "{'command':'lyapunov','files':{'a':'*'}}|not Base64",
        "{'command':'lyapunov','model':{'matrix':[[1,2],[3,'x']]}}|model: matrix[1][1]: ",
        "{'command':'lyapunov','model':{'matrix':[[1]],'random':{'z':'nrmal(0,1)'}}}|random.z: ",
        "{'command':'lyapunov','model':{'matrix':[[null]]}}|matrix[0][0]: ",
        "{'command':'lyapunov','model':'sine2d','options':{'toll':1}}|'tol'",
        "{'command':'lyapunov','model':'sine2d','options':{'tol':{}}}|takes numbers or text",
        "{'command':'lyapunov','model':'sine2d','options':{'seed':'x'}}|--seed",
        "{'command':'lyapunov','model':'sine2d','options':{'format':'csv'}}|option 'format'",
        "{'command':'estimate','model':'sine2d','options':{'spark':'local'}}|option 'spark'",
        "{'command':'estimate','model':'sine2d'}|--q"
      })
  void aBadRequestGetsAnErrorAndTheNextAnAnswer(String line, String cause) {
    List<JsonNode> replies = replies(line, GOOD);
    assertThat(replies).hasSize(2);
    assertThat(replies.get(0).get("status").asInt()).isEqualTo(2);
    assertThat(replies.get(0).get("error").asString()).contains(cause);
    assertThat(value(replies.get(1))).isCloseTo(Math.log(3), within(1e-12));
  }

  @Test
  void aRequestInheritsNothingFromTheOneBefore() {
    String plain = "{'command':'estimate','model':'gaussian','options':{'q':2,'seed':1}}";
    List<JsonNode> replies =
        replies(
            plain,
            "{'command':'estimate','model':'gaussian','parameters':{'d':5},"
                + "'options':{'q':1,'method':'rmc','K':8,'N':8,'volume':2,'explain':true}}",
            "{'command':'estimate','model':[[1]],'options':{'layout':'rows','q':'x','tol':9}}",
            plain);
    replies.forEach(
        reply -> reply.findParents("seconds").forEach(row -> ((ObjectNode) row).remove("seconds")));
    assertThat(replies.get(1).at("/report/model/dimension").asInt()).isEqualTo(5);
    assertThat(replies.get(3)).isEqualTo(replies.get(0));
  }

  @Test
  void bytesThatAreNoTextSpoilOnlyTheirLine() {
    byte[] input = bytes("{'id':'??'}", GOOD);
    input[7] = (byte) 0xff;
    assertThat(replies(input))
        .extracting(reply -> reply.get("status").asInt())
        .containsExactly(2, 0);
  }

  private static String endless(int id) {
    return "{'id':%s,'command':'lyapunov','model':'sine3d','progress':true,".formatted(id)
        + "'options':{'method':'brute','tol':1e-9}}";
  }

  @Test
  void runningAndWaitingRequestsCanBeCancelled() throws Exception {
    PipedOutputStream requests = new PipedOutputStream();
    PipedWriter out = new PipedWriter();
    BufferedReader lines = new BufferedReader(new PipedReader(out, 1 << 16));
    Console console = new Console(new PipedInputStream(requests, 1 << 16), out, new StringWriter());
    CompletableFuture<Integer> status =
        CompletableFuture.supplyAsync(() -> Main.run(console, "batch"));
    requests.write(bytes(endless(1), endless(2)));
    requests.flush();
    assertThat(lines.readLine()).isEqualTo("{\"protocol\":1,\"id\":1,\"progress\":0.0}");
    assertThat(lines.readLine()).contains("progress");
    requests.write(bytes("{'cancel':2}", "{'cancel':1}", GOOD));
    requests.close();
    List<JsonNode> replies =
        lines
            .lines()
            .filter(line -> line.contains("status"))
            .limit(5)
            .map(JsonMapper.shared()::readTree)
            .toList();
    assertThat(replies)
        .extracting(reply -> reply.get("status").asInt())
        .containsExactly(3, 3, 0, 0, 0);
    assertThat(replies.get(1).get("error").asString()).contains("before it began");
    assertThat(status.get()).isZero();
  }

  @Test
  void aRunEndsWhenNobodyReadsItsProgress() {
    StringWriter written = new StringWriter();
    Writer out =
        new FilterWriter(written) {
          @Override
          public void flush() throws IOException {
            if (written.toString().lines().count() > 2) {
              throw new IOException("broken pipe");
            }
          }
        };
    Console console =
        new Console(new ByteArrayInputStream(bytes(endless(1))), out, new StringWriter());
    assertThat(Main.run(console, "batch")).isEqualTo(1);
  }
}
