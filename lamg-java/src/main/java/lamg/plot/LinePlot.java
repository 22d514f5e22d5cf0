package lamg.plot;

import static lamg.plot.Markup.format;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import lamg.error.InputException;

/**
 * Named lines over two labelled axes. Lines differ in marker as well as colour. A point that is not
 * finite, or not positive on a logarithmic axis, leaves a gap. A linear y axis reaches zero.
 *
 * <pre>{@code
 * String svg = new LinePlot("Growth", "n", "n²").logY().line("squares", new double[] {0, 1, 4}).svg();
 * }</pre>
 */
public final class LinePlot {
  private static final int WIDTH = Canvas.SIZE + 50;
  private static final int HEIGHT = 230;
  private static final int LEGEND_ROW = 18;

  /** Axes are this much longer than the data, to keep markers off the frame. */
  private static final double MARGIN = 1.1;

  /** The mean width of a character in the legend, generously. */
  private static final int CHARACTER = 7;

  /** More markers on a line would merge. */
  private static final int MAX_MARKERS = 40;

  /** Circle, square, triangle, diamond and triangle down, as paths from their centre. */
  private static final List<String> MARKERS =
      List.of(
          "m-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0",
          "m-3-3h6v6h-6z",
          "m0-4l4 7h-8z",
          "m0-4l4 4-4 4-4-4z",
          "m0 4l4-7h-8z");

  private record Line(String name, double[] x, double[] y) {}

  private final List<Line> lines = new ArrayList<>();
  private final String title;
  private final String xLabel;
  private final String yLabel;
  private boolean logX;
  private boolean logY;

  /** Starts a plot with no lines. */
  public LinePlot(String title, String xLabel, String yLabel) {
    this.title = title;
    this.xLabel = xLabel;
    this.yLabel = yLabel;
  }

  /** Makes the x axis logarithmic. */
  public LinePlot logX() {
    logX = true;
    return this;
  }

  /** Makes the y axis logarithmic. */
  public LinePlot logY() {
    logY = true;
    return this;
  }

  /** Adds a line over x = 0, 1, 2 and so on. With an empty name it stays out of the legend. */
  public LinePlot line(String name, double[] y) {
    return line(name, IntStream.range(0, y.length).asDoubleStream().toArray(), y);
  }

  /** Adds a line through these points. */
  public LinePlot line(String name, double[] x, double[] y) {
    if (x.length != y.length) {
      throw new InputException(
          format(
              "The line \"%s\" has %d values of x and %d of y. Give as many of each.",
              name, x.length, y.length));
    }
    lines.add(new Line(name, x.clone(), y.clone()));
    return this;
  }

  /** The picture. */
  public String svg() {
    Axis across = Axis.over(xLabel, all(Line::x), logX);
    Axis up = Axis.over(yLabel, DoubleStream.concat(all(Line::y), DoubleStream.of(0)), logY);
    var canvas = new Canvas(title, across.widened(MARGIN), up.widened(MARGIN), WIDTH, HEIGHT);
    for (int k = 0; k < lines.size(); k++) {
      drawLine(canvas, k);
    }
    return canvas.finish(drawLegend(canvas));
  }

  @Override
  public String toString() {
    return "LinePlot[" + title + ", " + lines.size() + " lines]";
  }

  private DoubleStream all(Function<Line, double[]> values) {
    return lines.stream().map(values).flatMapToDouble(DoubleStream::of);
  }

  private void drawLine(Canvas canvas, int k) {
    Line line = lines.get(k);
    var path = new StringBuilder();
    var markers = new StringBuilder();
    int stride = line.x.length / MAX_MARKERS + 1;
    char command = 'M';
    for (int i = 0; i < line.x.length; i++) {
      double column = canvas.column(line.x[i]);
      double row = canvas.row(line.y[i]);
      boolean shown = Double.isFinite(column + row);
      if (shown) {
        path.append(format("%c%.1f %.1f", command, column, row));
        markers.append(i % stride == 0 ? marker(k, column, row) : "");
      }
      command = shown ? 'L' : 'M';
    }
    draw(canvas, k, path, markers);
  }

  /** Flows the names into rows under the frame, and returns the height that they take. */
  private int drawLegend(Canvas canvas) {
    int rows = 0;
    int column = Canvas.LEFT;
    for (int k = 0; k < lines.size(); k++) {
      String name = lines.get(k).name;
      if (name.isEmpty()) {
        continue;
      }
      int width = 36 + CHARACTER * name.length();
      if (rows == 0 || column + width > Canvas.LEFT + WIDTH + 2 * CHARACTER) {
        rows++;
        column = Canvas.LEFT;
      }
      int row = Canvas.TOP + HEIGHT + Canvas.BELOW + LEGEND_ROW * rows - LEGEND_ROW / 2;
      draw(canvas, k, format("M%d %dh20", column, row), marker(k, column + 10, row));
      canvas.text(name, column + 26, row + 4, "start");
      column += width;
    }
    return rows * LEGEND_ROW;
  }

  private static String marker(int k, double column, double row) {
    return format("M%.1f %.1f%s", column, row, MARKERS.get(k % MARKERS.size()));
  }

  private static void draw(Canvas canvas, int k, CharSequence path, CharSequence markers) {
    canvas.stroke(path, Palette.category(k), 1.6);
    canvas.add("<path fill=\"%s\" d=\"%s\"/>", Palette.hex(Palette.category(k)), markers);
  }
}
