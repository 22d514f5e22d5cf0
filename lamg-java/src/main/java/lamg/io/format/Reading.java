package lamg.io.format;

import java.util.ArrayList;
import java.util.List;
import lamg.io.edges.Report;
import lamg.io.edges.Settings;
import lamg.io.text.Dialect;
import lamg.io.text.Input;
import lamg.io.text.Lines;
import lamg.io.text.Sample;
import lamg.io.text.Table;
import lamg.kernel.Team;

/** A file that is about to be read, and the views of its beginning that the formats share. */
public final class Reading {
  /** No line that marks a format is longer, and patterns are slow on long ones. */
  private static final int LONGEST_MARK = 1000;

  final Lines lines;
  final Settings settings;
  final Report report;
  final Team team;
  final String fileName;
  final String head;
  private List<String> opening;
  private Sample sample;

  public Reading(Input input, Settings settings, Team team) {
    this.settings = settings;
    report = new Report(input.name());
    this.team = team;
    lines = Lines.of(input);
    fileName = input.fileName();
    head = lines.head();
  }

  public Report report() {
    return report;
  }

  String suffix() {
    return fileName.contains(".") ? fileName.substring(fileName.lastIndexOf('.') + 1) : "";
  }

  /** The comments at the top, and the line after them; none is empty. */
  List<String> opening() {
    if (opening == null) {
      opening = new ArrayList<>();
      Lines preview = lines.preview();
      boolean comment = true;
      while (comment && preview.next()) {
        String line = preview.text();
        if (!line.isEmpty()) {
          opening.add(line.substring(0, Math.min(line.length(), LONGEST_MARK)));
          comment =
              "#%".indexOf(line.charAt(0)) >= 0
                  || line.equals("c")
                  || line.startsWith("c ")
                  || line.startsWith("c\t");
        }
      }
    }
    return opening;
  }

  /** The first line that is not empty. */
  String firstLine() {
    return opening().isEmpty() ? "" : opening().get(0);
  }

  /** The first rows, by the delimiter that suits them. */
  Sample sample() {
    if (sample == null) {
      sample = Table.look(lines, settings.spelling(), new EdgeWords(settings, null));
    }
    return sample;
  }

  /** For formats whose fields stand between spaces. */
  Dialect spaced() {
    return Dialect.of(Dialect.SPACES, settings.spelling());
  }
}
