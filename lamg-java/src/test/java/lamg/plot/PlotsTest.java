package lamg.plot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.StringReader;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import lamg.Lamg;
import lamg.error.InputException;
import lamg.gallery.Gallery;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;

class PlotsTest {
  private static final String HOSTILE = "</text><script>alert('&')</script>\" $x$";

  @Test
  void theTableHasARowForEachLevel() throws Exception {
    var solver = Lamg.setup(Gallery.grid(60, 60));
    List<String> cells = texts(parse(Lamg.html(solver)), "td");
    assertEquals(List.of("0", "finest", "3,600", "7,080"), cells.subList(0, 4));
    assertEquals(4 * solver.levels().size() + 1, cells.size());
  }

  @Test
  void aSolveIsShownAlikeInAnyLocale() throws Exception {
    var a = Gallery.grid(60, 60);
    var solution = Lamg.setup(a).solveDetailed(a.multiply(random(a.nodes(), 0)));
    String shown = Lamg.html(solution) + Lamg.plotConvergence(solution);
    Locale before = Locale.getDefault();
    try {
      Locale.setDefault(Locale.GERMANY);
      assertEquals(shown, Lamg.html(solution) + Lamg.plotConvergence(solution));
    } finally {
      Locale.setDefault(before);
    }
    assertEquals("converged", texts(parse(Lamg.html(solution)), "td").get(0));
    assertTrue(texts(parse(Lamg.plotConvergence(solution)), "text").contains("iteration"));
  }

  @Test
  void namesAndLabelsStayText() throws Exception {
    double[] two = {1, 2};
    String lines = new LinePlot(HOSTILE, HOSTILE, HOSTILE).line(HOSTILE, two).svg();
    String graph =
        Drawing.of(Gallery.grid(2), two, two)
            .withNames(List.of(HOSTILE, "\0\ud800"))
            .groups("", new int[2]);
    assertEquals(4, texts(parse(lines), "text").stream().filter(HOSTILE::equals).count());
    assertTrue(texts(parse(graph), "text").contains(HOSTILE));
    assertFalse((lines + graph + Html.figures(lines)).contains("<script"));
  }

  @Property(tries = 200, seed = "1")
  void anyNumbersGiveAWellFormedPicture(@ForAll("numbers") double[] y, @ForAll boolean log)
      throws Exception {
    var plot = new LinePlot("", "", "").line("", y, y);
    String svg = (log ? plot.logX().logY() : plot).svg();
    assertEquals("svg", parse(svg).getDocumentElement().getTagName());
    assertFalse(svg.contains("NaN") || svg.contains("Infinity"), svg);
  }

  @Provide
  Arbitrary<double[]> numbers() {
    var odd =
        Arbitraries.of(0.0, Double.NaN, Double.NEGATIVE_INFINITY, Double.MIN_VALUE, 1 + 2e-16);
    return Arbitraries.oneOf(odd, Arbitraries.doubles()).array(double[].class).ofMaxSize(4);
  }

  @Test
  void ticksAreRoundNumbersInTheirPlaces() {
    assertEquals(List.of("0", "0.05", "0.1", "0.15", "0.2", "0.25", "0.3"), ticks(false, 0, 0.3));
    assertEquals(List.of("0", "1", "2"), ticks(false, 0, 2));
    assertEquals(List.of("1e-8", "1e-6", "1e-4", "1e-2", "1"), ticks(true, 1e-9, 1));
    assertEquals(List.of("0.05", "0.1", "0.2", "0.5"), ticks(true, 0.03, 0.6));
    assertEquals(0.5, Axis.over("", DoubleStream.of(1, 100), true).ticks().get(1).share());
  }

  @Test
  void aFieldHasRowZeroOnTopAndBlueBelowZero() throws Exception {
    Document svg = parse(Lamg.plotField("", new double[] {-1, 1, 0, Double.NaN}, 2));
    String source = ((Element) svg.getElementsByTagName("image").item(0)).getAttribute("href");
    byte[] png = Base64.getDecoder().decode(source.substring(source.indexOf(',') + 1));
    var image = ImageIO.read(new ByteArrayInputStream(png));
    int last = image.getWidth() - 1;
    assertEquals(0xFF003C66, image.getRGB(0, 0));
    assertEquals(0xFF7F2F00, image.getRGB(last, 0));
    assertEquals(0xFFE4E4E4, image.getRGB(0, last));
    assertEquals(0xFFBBBBBB, image.getRGB(last, last));
  }

  @Test
  void aggregatesCoverTheLevelAndNeighboursDifferInColour() {
    var a = Gallery.grid(60, 60);
    var solver = Lamg.setup(a);
    assertTrue(solver.levels().size() > 2);
    for (int level = 0; level < solver.levels().size(); level++) {
      Aggregates found = Aggregates.of(solver, level);
      int[] owners = found.owners();
      assertEquals(solver.levels().get(level).nodes(), IntStream.of(owners).distinct().count());
      for (int u = 60; u < a.nodes(); u++) {
        if (owners[u] == owners[u - 60]) {
          assertEquals(found.colors()[u], found.colors()[u - 60]);
        } else {
          assertNotEquals(found.colors()[u], found.colors()[u - 60]);
        }
      }
    }
  }

  @Test
  void largeThingsPrintAndDrawBriefly() {
    var a = Gallery.grid(300, 300);
    var solver = Lamg.setup(a);
    double[] x = random(a.nodes(), 1);
    var drawing = Lamg.drawing(a, x, random(a.nodes(), 2));
    assertTrue(drawing.aggregates(solver, 1).length() < 500_000);
    assertTrue(Lamg.plotField("", x, 300).length() < 500_000);
    List<Object> things =
        List.of(
            a,
            a.toCsr(),
            a.components(),
            Lamg.builder(a.nodes()),
            solver,
            solver.levels(),
            solver.solveDetailed(a.multiply(x)),
            Lamg.options().withNearNull(x),
            Lamg.solveOptions().withX0(x).withSums(x),
            Lamg.eigenpairs(Gallery.grid(100), 100),
            drawing,
            Lamg.linePlot("", "", "").line("", x));
    things.forEach(thing -> assertTrue(thing.toString().length() < 1000, thing::toString));
  }

  @Test
  void sizesThatDisagreeAreRefused() {
    var a = Gallery.grid(3);
    double[] three = {0, 1, 2};
    assertThrows(InputException.class, () -> Lamg.drawing(a, three, new double[2]));
    assertThrows(
        InputException.class, () -> Lamg.drawing(a, three, new double[] {0, 1, Double.NaN}));
    assertThrows(InputException.class, () -> Lamg.plotAggregates(Lamg.setup(a), three, three, 9));
    assertThrows(InputException.class, () -> Lamg.plotField("", three, 2));
    assertThrows(
        InputException.class, () -> new LinePlot("", "", "").line("", three, new double[2]));
  }

  private static double[] random(int length, int seed) {
    return new Random(seed).doubles(length).toArray();
  }

  private static List<String> ticks(boolean log, double... values) {
    return Axis.over("", DoubleStream.of(values), log).ticks().stream()
        .map(Axis.Tick::text)
        .toList();
  }

  private static Document parse(String markup) throws Exception {
    var source = new InputSource(new StringReader(markup));
    return DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(source);
  }

  private static List<String> texts(Document document, String tag) {
    var found = document.getElementsByTagName(tag);
    return IntStream.range(0, found.getLength())
        .mapToObj(i -> found.item(i).getTextContent())
        .toList();
  }
}
