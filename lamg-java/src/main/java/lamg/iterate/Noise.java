package lamg.iterate;

/** Random numbers that are a function of a seed and an index, so any thread can draw any one. */
public final class Noise {
  private Noise() {}

  /** 64 random bits: multiplications by odd constants, with the high bits folded down between. */
  public static long bits(long seed, long index) {
    long bits = (seed + index + 1) * 0x9E3779B97F4A7C15L;
    bits = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
    bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
    return bits ^ (bits >>> 31);
  }

  /** A value uniform in -1 to 1. */
  public static double uniform(long seed, long index) {
    return bits(seed, index) * 0x1p-63;
  }
}
