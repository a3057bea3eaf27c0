package org.glyap.cli.plot;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import org.glyap.cli.output.OutputFiles;

/** A self-contained HTML page. Every text that is given to it is escaped. */
public final class Page {
  private static final String STYLE =
      """
      body{font:16px/1.5 system-ui,sans-serif;max-width:68rem;margin:2rem auto;padding:0 1rem;color:#1a1a1a;background:#fff}
      h2{margin-top:2.2rem}p{max-width:48rem}.wide{overflow-x:auto}
      table{border-collapse:collapse;font-variant-numeric:tabular-nums}
      th,td{padding:.3rem .9rem;border-bottom:1px solid #ddd;text-align:right}
      th{border-bottom:2px solid #333}th:first-child,td:first-child{text-align:left}
      img{width:33rem;max-width:100%;vertical-align:top}
      """;

  private final StringBuilder html = new StringBuilder();

  /** Begins a page. */
  public Page(String title) {
    html.append("<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n")
        .append("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
    element("title", title);
    html.append("<style>\n").append(STYLE).append("</style>\n");
    element("h1", title);
  }

  public Page heading(String text) {
    return element("h2", text);
  }

  public Page subheading(String text) {
    return element("h3", text);
  }

  public Page paragraph(String text) {
    return element("p", text);
  }

  /** Adds a table whose first row is its heading. */
  public Page table(List<List<String>> rows) {
    html.append("<div class=\"wide\"><table>\n");
    for (int i = 0; i < rows.size(); i++) {
      html.append("<tr>");
      for (String cell : rows.get(i)) {
        element(i == 0 ? "th" : "td", cell);
      }
      html.append("</tr>");
    }
    html.append("</table></div>\n");
    return this;
  }

  /** The same, hidden behind its title until the reader opens it. */
  public Page folded(String title, List<List<String>> rows) {
    html.append("<details>");
    element("summary", title).table(rows);
    html.append("</details>\n");
    return this;
  }

  /** Adds a chart, with words for those who cannot see it. */
  public Page picture(Picture picture, String description) throws IOException {
    html.append("<img alt=\"")
        .append(escape(description))
        .append("\" src=\"")
        .append(data("image/svg+xml", picture.render(true)))
        .append("\">\n");
    return this;
  }

  /** Adds a link that holds a CSV file. */
  public Page download(String name, byte[] csv) {
    html.append("<p><a download=\"")
        .append(escape(name))
        .append("\" href=\"")
        .append(data("text/csv", csv))
        .append("\">")
        .append(escape(name))
        .append("</a></p>\n");
    return this;
  }

  public void write(Path file) throws IOException {
    OutputFiles.replace(file, (html + "</html>\n").getBytes(UTF_8));
  }

  private Page element(String tag, String text) {
    html.append('<')
        .append(tag)
        .append('>')
        .append(escape(text))
        .append("</")
        .append(tag)
        .append(">\n");
    return this;
  }

  private static String data(String type, byte[] bytes) {
    return "data:" + type + ";base64," + Base64.getEncoder().encodeToString(bytes);
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
