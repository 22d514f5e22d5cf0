import lamg.Lamg;

/** Prints the voltage across two resistors in series, of 1 and 2 ohms, at one ampere. */
public class Consumer {
  public static void main(String[] arguments) {
    var a = Lamg.builder(3).edge(0, 1, 1.0).edge(1, 2, 0.5).build();
    double[] x = Lamg.setup(a).solve(new double[] {1, 0, -1});
    System.out.println(x[0] - x[2]);
  }
}
