package lamg.plot;

import static lamg.plot.Markup.escape;
import static lamg.plot.Markup.format;

/** An SVG picture in the making: a title, a frame with two labelled axes, and marks inside it. */
final class Canvas {
  /** The longer side of a frame, in pixels: two pictures fit side by side in a notebook. */
  static final int SIZE = 300;

  static final int LEFT = 64;
  static final int TOP = 32;

  /** Room under the frame for ticks and a label. */
  static final int BELOW = 44;

  /** Room to its right for a colour bar. */
  private static final int RIGHT = 76;

  private final StringBuilder body = new StringBuilder();
  private final String title;
  private final Axis x;
  private final Axis y;
  private final int width;
  private final int height;

  Canvas(String title, Axis x, Axis y, int width, int height) {
    this.title = title;
    this.x = x;
    this.y = y;
    this.width = width;
    this.height = height;
  }

  /** The pixel column of a value on the x axis. */
  double column(double value) {
    return LEFT + width * x.share(value);
  }

  /** The pixel row of a value on the y axis. */
  double row(double value) {
    return TOP + height * (1 - y.share(value));
  }

  /** Adds markup. The user's text goes through {@link #text} instead. */
  void add(String template, Object... values) {
    body.append(format(template, values)).append('\n');
  }

  void text(String text, double column, double row, String anchor) {
    add(
        "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>",
        column, row, anchor, escape(text));
  }

  /** Strokes a path with round ends, so that a segment of no length is a dot. */
  void stroke(CharSequence path, int color, double thickness) {
    add(
        "<path stroke=\"%s\" stroke-width=\"%.1f\" fill=\"none\" d=\"%s\"/>",
        Palette.hex(color), thickness, path);
  }

  void colorBar(Palette palette) {
    int left = LEFT + width + 10;
    double band = (double) height / Palette.SHADES;
    // Each band reaches down to the bottom, under the next, so that no seams show.
    for (int shade = Palette.SHADES - 1; shade >= 0; shade--) {
      add(
          "<rect x=\"%d\" y=\"%.1f\" width=\"10\" height=\"%.1f\" fill=\"%s\"/>",
          left,
          TOP + height - (shade + 1) * band,
          (shade + 1) * band,
          Palette.hex(palette.shade(shade)));
    }
    for (Axis.Tick tick : palette.range().ticks()) {
      text(tick.text(), left + 14, TOP + height * (1 - tick.share()) + 4, "start");
    }
  }

  /** The whole picture, with this many pixels more at the bottom. */
  String finish(int extraHeight) {
    drawAxes();
    int fullWidth = LEFT + SIZE + RIGHT;
    int fullHeight = TOP + height + BELOW + extraHeight;
    // The white ground keeps the picture readable in a dark theme.
    return format(
        """
        <svg xmlns="http://www.w3.org/2000/svg" role="img" width="%d" height="%d" \
        viewBox="0 0 %1$d %2$d" font-family="sans-serif" font-size="12" stroke-linecap="round" \
        stroke-linejoin="round">
        <title>%s</title>
        <rect width="%1$d" height="%2$d" fill="#fff"/>
        <text x="%d" y="20" text-anchor="middle" font-size="14">%3$s</text>
        %s</svg>""",
        fullWidth, fullHeight, escape(title), LEFT + Math.max(width, SIZE) / 2, body);
  }

  private void drawAxes() {
    int bottom = TOP + height;
    var frame = new StringBuilder(format("M%d %dh%dv%dH%1$dz", LEFT, TOP, width, height));
    for (Axis.Tick tick : x.ticks()) {
      double column = LEFT + width * tick.share();
      frame.append(format("M%.1f %dv4", column, bottom));
      text(tick.text(), column, bottom + 17, "middle");
    }
    for (Axis.Tick tick : y.ticks()) {
      double row = bottom - height * tick.share();
      frame.append(format("M%d %.1fh-4", LEFT, row));
      text(tick.text(), LEFT - 7, row + 4, "end");
    }
    stroke(frame, 0x444444, 1);
    text(x.label(), LEFT + width / 2.0, bottom + 35, "middle");
    add(
        "<text transform=\"translate(14 %d)rotate(-90)\" text-anchor=\"middle\">%s</text>",
        TOP + height / 2, escape(y.label()));
  }
}
