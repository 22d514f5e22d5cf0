package lamg.plot;

import static java.nio.charset.StandardCharsets.UTF_8;
import static lamg.plot.Markup.format;

import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lamg.kernel.Internal;
import lamg.solver.Level;
import lamg.solver.Solution;
import lamg.solver.Solver;

/** HTML for a notebook's {@code display(html, "text/html")}. It takes the notebook's own style. */
public final class Html {
  private static final Pattern TITLE = Pattern.compile("<title>([^<\"]*)</title>");

  private Html() {}

  /** The method, and the table of its levels. */
  @Internal
  public static String of(Solver solver) {
    var table =
        new StringBuilder("<table>\n<caption>" + Markup.escape(solver.headline()) + "</caption>\n");
    table.append("<thead>");
    table.append(row("th", "level", "kind", "nodes", "edges")).append("</thead>\n<tbody>\n");
    List<Level> levels = solver.shownLevels();
    for (int i = 0; i < levels.size(); i++) {
      Level level = levels.get(i);
      table.append(
          row("td", i, level.kind(), format("%,d", level.nodes()), format("%,d", level.edges())));
    }
    return table
        + "</tbody>\n<tfoot><tr><td colspan=\"4\">"
        + solver.footnote()
        + "</td></tr></tfoot>\n</table>";
  }

  /** A table of how the solve went. */
  @Internal
  public static String of(Solution solution) {
    return "<table>\n<thead>"
        + row("th", "status", "iterations", "residual", "convergence factor")
        + "</thead>\n<tbody>"
        + row(
            "td",
            solution.status(),
            solution.iterations(),
            format("%.2e", solution.residual()),
            format("%.3f", solution.convergenceFactor()))
        + "</tbody>\n</table>";
  }

  /** Pictures side by side, as images: a viewer strips bare SVG from a notebook it has not run. */
  public static String figures(String... svgs) {
    var html = new StringBuilder();
    for (String svg : svgs) {
      Matcher title = TITLE.matcher(svg);
      html.append(
          format(
              "<img style=\"display:inline;vertical-align:top\" alt=\"%s\" src=\"data:image/svg+xml;base64,%s\">\n",
              title.find() ? title.group(1) : "",
              Base64.getEncoder().encodeToString(svg.getBytes(UTF_8))));
    }
    return html.toString();
  }

  private static String row(String tag, Object... cells) {
    var row = new StringBuilder("<tr>");
    for (Object cell : cells) {
      row.append(format("<%s>%s</%1$s>", tag, Markup.escape(cell.toString())));
    }
    return row.append("</tr>\n").toString();
  }
}
