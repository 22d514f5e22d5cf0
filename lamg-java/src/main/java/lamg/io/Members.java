package lamg.io;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import lamg.error.InputException;
import lamg.io.edges.Report;
import lamg.io.edges.Report.Topic;
import lamg.io.format.Formats;
import lamg.io.format.Reading;
import lamg.io.text.Archive;
import lamg.io.text.Input;
import lamg.io.text.Lines;
import lamg.kernel.Team;

/**
 * Finds the one graph in an archive. An archive may be a pipe, so it is read once: the first member
 * that looks like a graph is read at once, and kept unless a second turns up.
 */
final class Members {
  /** What is never a graph, by its name. */
  private static final Pattern DOCUMENT =
      Pattern.compile(
          "\\..*|(.*[-_. ])?(read_?me|licen[cs]e|copying|copyright|notice|citation|citing|changelog|"
              + "checksums?|md5sums?|sha\\d+sums?|thumbs|gprops)([-_. ].*)?|(meta|ent|rel)\\..*"
              + "|.*\\.(md|rst|html?|pdf|docx?|rtf|tex|bib|cff|png|jpe?g|gif|svg|py|ipynb|r|m|sh|c|cpp|h|java|js|ya?ml|toml|ini|log)");

  /** Tables that go with a graph. One is taken only if there is nothing better. */
  private static final Pattern COMPANION =
      Pattern.compile(
          "(?!.*(edge|link|adj))(.*[-_. ])?(nodes?|node_?(list|names?)|vertices|labels?|names?|feat(ures?|names)?|attributes?"
              + "|targets?|types?|content|coords?|coordinates|positions?|metadata|communities|circles|graph_(idx|indicator))"
              + "(\\.(csv|tsv|txt|dat|json))?|.*[._](edge|link)_(labels|attributes|attrs)(\\.txt)?|.*\\.(clu|vec)");

  /** Enough names for a message. */
  private static final int MAX_LISTED = 1000;

  private final Input input;
  private final ReadOptions options;
  private final Team team;
  private final List<String> graphs = new ArrayList<>();
  private final List<String> others = new ArrayList<>();
  private boolean onlyCompanions = true;
  private GraphReader.Found found;
  private InputException refusal;

  private Members(Input input, ReadOptions options, Team team) {
    this.input = input;
    this.options = options;
    this.team = team;
  }

  static GraphReader.Found read(Input input, ReadOptions options, Team team) {
    var members = new Members(input, options, team);
    members.visit(input, "");
    return members.result();
  }

  private void visit(Input packed, String folder) {
    var archive = new Archive(packed);
    for (String path = next(archive); path != null; path = next(archive)) {
      String name = folder + path;
      String wanted = options.member();
      boolean skipped =
          path.startsWith("__MACOSX/")
              || (wanted == null && DOCUMENT.matcher(Input.fileName(path)).matches());
      if (skipped) {
        skip(name);
        continue;
      }
      try (Input member = archive.open()) {
        if (member.isArchive()
            && (wanted != null || !name.matches("(?i).*\\.(xlsx|ods|npz|jar)"))) {
          visit(member, name + "/");
        } else if (wanted == null) {
          consider(name, member);
        } else if (name.equals(wanted)
            || (name.endsWith("/" + wanted) && !graphs.contains(wanted))) {
          take(name, GraphReader.open(member, options, team), name.equals(wanted));
        } else {
          skip(name);
        }
      }
    }
  }

  /** Where a member was refused because the archive is damaged, its message has the line. */
  private String next(Archive archive) {
    try {
      return archive.next();
    } catch (InputException damage) {
      throw refusal == null || graphs.size() > 1 ? damage : refusal;
    }
  }

  private void skip(String name) {
    if (others.size() < MAX_LISTED) {
      others.add(name);
    }
  }

  private void consider(String name, Input member) {
    boolean companion = COMPANION.matcher(member.fileName()).matches();
    if (member.isArchive() || member.isBinary() || (companion && !onlyCompanions)) {
      skip(name);
      return;
    }
    Reading reading = GraphReader.open(member, options, team);
    if (!mayHoldGraph(reading)) {
      skip(name);
      return;
    }
    take(name, reading, onlyCompanions && !companion);
    onlyCompanions &= companion;
  }

  private static boolean mayHoldGraph(Reading reading) {
    try {
      return Formats.mayHoldGraph(reading);
    } catch (InputException foreignText) {
      return true;
    }
  }

  /** Reads a member if it is the first of its rank; {@code better} if it outranks all before it. */
  private void take(String name, Reading reading, boolean better) {
    if (better) {
      graphs.forEach(this::skip);
      graphs.clear();
    }
    graphs.add(name);
    found = null;
    refusal = null;
    if (graphs.size() == 1) {
      try {
        found = GraphReader.list(reading);
      } catch (InputException fault) {
        refusal = fault;
      }
    }
  }

  private GraphReader.Found result() {
    if (graphs.size() > 1) {
      throw new InputException(
          "%s holds several graphs: %s. Pick one, as in member=\"%s\"."
              .formatted(input.name(), Report.list(graphs), Lines.printable(graphs.get(0))));
    }
    if (refusal != null) {
      throw refusal;
    }
    if (found == null) {
      throw new InputException(input.name() + " " + absence());
    }
    found.report().note(Topic.MEMBER, Lines.printable(graphs.get(0)));
    if (!others.isEmpty()) {
      found
          .report()
          .note(
              Topic.SKIPPED,
              (others.size() == 1 ? "the member " : "the members ") + Report.list(others));
    }
    return found;
  }

  private String absence() {
    if (others.contains("[Content_Types].xml") || others.contains("mimetype")) {
      return "is a zip archive that holds a spreadsheet or a document. Save the table as CSV.";
    }
    if (others.contains("format.npy")) {
      return "is SciPy's .npz, which only Python's lamg.read takes. Save it with scipy.io.mmwrite.";
    }
    String held = others.isEmpty() ? "It is empty." : "It holds " + Report.list(others) + ".";
    return options.member() == null
        ? "holds nothing that looks like a graph. %s If one of its files is, name it with the option member."
            .formatted(held)
        : "has no member %s. %s".formatted(Lines.quote(options.member()), held);
  }
}
