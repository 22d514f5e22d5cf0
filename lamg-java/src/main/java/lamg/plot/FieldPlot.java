package lamg.plot;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import lamg.error.InputException;

/** Values on a grid as an image, row 0 on top. A large grid is sampled, so the text stays short. */
final class FieldPlot {
  /** A long, thin grid is stretched to this many pixels across, to leave room for its ticks. */
  private static final int MIN_SIDE = 150;

  private FieldPlot() {}

  static String svg(String title, double[] values, int columns) {
    if (columns < 1 || values.length == 0 || values.length % columns != 0) {
      throw new InputException(
          Markup.format(
              "%d values do not fill rows of %d columns. Give the grid's values row by row.",
              values.length, columns));
    }
    int rows = values.length / columns;
    double scale = (double) Canvas.SIZE / Math.max(rows, columns);
    int width = Math.max(MIN_SIDE, (int) (scale * columns));
    int height = Math.max(MIN_SIDE, (int) (scale * rows));
    var palette = new Palette(values);
    var image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    for (int i = 0; i < height; i++) {
      int first = columns * (int) ((i + 0.5) * rows / height);
      for (int j = 0; j < width; j++) {
        image.setRGB(j, i, palette.color(values[first + (int) ((j + 0.5) * columns / width)]));
      }
    }
    var across = new Axis("column", -0.5, columns - 0.5, false, true);
    var down = new Axis("row", rows - 0.5, -0.5, false, true);
    var canvas = new Canvas(title, across, down, width, height);
    canvas.add(
        "<image x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" href=\"data:image/png;base64,%s\"/>",
        Canvas.LEFT, Canvas.TOP, width, height, Base64.getEncoder().encodeToString(png(image)));
    canvas.colorBar(palette);
    return canvas.finish(0);
  }

  private static byte[] png(BufferedImage image) {
    var bytes = new ByteArrayOutputStream();
    // Given a bare stream, ImageIO would buffer in a temporary file.
    try (var stream = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", stream);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
