package lamg.plot;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/**
 * Colours that colour-blind readers can tell apart: a few for categories, and scales for values.
 */
final class Palette {
  /** Okabe and Ito's colours, those that differ most first. */
  private static final int[] CATEGORIES = {
    0x0072B2, 0xD55E00, 0x009E73, 0xE69F00, 0xCC79A7, 0x56B4E9, 0x000000
  };

  static final int COUNT = CATEGORIES.length;

  /** For what has no category or no finite value. */
  static final int GREY = 0xBBBBBB;

  /** Five stops of van der Walt and Smith's viridis, whose lightness rises evenly. */
  private static final int[] RISING = {0x440154, 0x3B528B, 0x21918C, 0x5EC962, 0xFDE725};

  /** Blue below zero and vermilion above. */
  private static final int[] SIGNED = {0x003C66, 0x3A97CF, 0xE4E4E4, 0xEB8A3D, 0x7F2F00};

  /** Odd, so that zero has a shade of its own. The eye tells no more apart. */
  static final int SHADES = 63;

  private final int[] stops;
  private final Axis range;

  /** The scale for these values: symmetric about zero if they have both signs. */
  Palette(double[] values) {
    DoubleSummaryStatistics all =
        DoubleStream.of(values).filter(Double::isFinite).summaryStatistics();
    boolean signed = all.getMin() < 0 && all.getMax() > 0;
    double reach = Math.max(-all.getMin(), all.getMax());
    stops = signed ? SIGNED : RISING;
    range = Axis.over("", signed ? DoubleStream.of(-reach, reach) : DoubleStream.of(values), false);
  }

  /** The colour of a category, or grey for a negative one. After seven they repeat. */
  static int category(int index) {
    return index < 0 ? GREY : CATEGORIES[index % COUNT];
  }

  static String hex(int color) {
    return Markup.format("#%06x", color);
  }

  Axis range() {
    return range;
  }

  int color(double value) {
    return Double.isFinite(value)
        ? shade(Math.min(SHADES - 1, (int) (range.share(value) * SHADES)))
        : GREY;
  }

  int shade(int index) {
    double place = index * (stops.length - 1.0) / (SHADES - 1);
    int below = Math.min((int) place, stops.length - 2);
    int color = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int from = (stops[below] >> shift) & 0xFF;
      int to = (stops[below + 1] >> shift) & 0xFF;
      color |= (int) Math.round(from + (to - from) * (place - below)) << shift;
    }
    return color;
  }
}
