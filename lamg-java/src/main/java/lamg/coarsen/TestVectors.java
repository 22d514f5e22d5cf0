package lamg.coarsen;

import static lamg.kernel.TestVectorKernels.COUNT;

import lamg.iterate.Noise;
import lamg.kernel.Blocks;
import lamg.kernel.Kernels;
import lamg.kernel.PackedRows;
import lamg.kernel.Team;
import lamg.kernel.TestVectorKernels;

/**
 * Four interleaved samples of the errors that relaxation leaves (Livne and Brandt, 3.4.1): random
 * vectors after a few sweeps on {@code A x = 0}. A sweep costs O(edges).
 */
public final class TestVectors {
  /** Node by node, and then room for the copy that other threads read during a sweep. */
  public final float[] values;

  private final LeanGraph graph;
  private final Team team;
  private final Blocks blocks;

  private TestVectors(LeanGraph graph, Team team) {
    this.graph = graph;
    this.team = team;
    blocks = graph.blocks(team);
    values = new float[COUNT * graph.nodes() * (blocks.count() > 1 ? 2 : 1)];
  }

  /** Values uniform in -1 to 1, which depend on the seed and the node alone. */
  public static TestVectors random(LeanGraph graph, long seed, Team team) {
    var vectors = new TestVectors(graph, team);
    long stream = Noise.bits(seed, 0);
    team.forTiles(
        vectors.blocks,
        (part, from, to) -> {
          for (int u = from; u < to; u++) {
            long bits = Noise.bits(stream, u);
            for (int k = 0; k < COUNT; k++) {
              vectors.values[COUNT * u + k] = (short) (bits >> (16 * k)) * 0x1p-15f;
            }
          }
        });
    return vectors;
  }

  /** The seeds' values, on the graph of their aggregates. */
  TestVectors coarsen(Aggregates aggregates, LeanGraph coarse) {
    var vectors = new TestVectors(coarse, team);
    team.forTiles(
        vectors.blocks,
        (part, from, to) -> {
          for (int u = from; u < to; u++) {
            for (int k = 0; k < COUNT; k++) {
              vectors.values[COUNT * u + k] = values[COUNT * aggregates.seed(u) + k];
            }
          }
        });
    return vectors;
  }

  /** Sweeps this many times, and returns these vectors. */
  public TestVectors relax(int sweeps) {
    int frozen = COUNT * graph.nodes();
    PackedRows rows = graph.rows();
    TestVectorKernels kernels = Kernels.testVectors(2 * graph.edges() * sweeps);
    for (int sweep = 0; sweep < sweeps; sweep++) {
      if (blocks.count() > 1) {
        team.forBlocks(
            blocks,
            (part, from, to) ->
                System.arraycopy(
                    values, COUNT * from, values, frozen + COUNT * from, COUNT * (to - from)));
      }
      team.forTiles(
          blocks,
          (part, from, to) ->
              kernels.relax(rows, values, frozen, blocks.from(part), blocks.to(part), from, to));
    }
    return this;
  }

  /** The value of vector {@code k} at a node. */
  public float value(int node, int k) {
    return values[COUNT * node + k];
  }
}
