package lamg.gateway;

import java.util.List;
import java.util.function.DoubleConsumer;
import lamg.electrical.ElectricalFlow;
import lamg.electrical.Harmonic;
import lamg.electrical.HarmonicOptions;
import lamg.electrical.LabelChances;
import lamg.electrical.LabelPropagation;
import lamg.electrical.LabelSpreading;
import lamg.electrical.ResistanceSketch;
import lamg.electrical.Resistances;
import lamg.electrical.SketchPlan;
import lamg.graph.Laplacian;
import lamg.graph.SparseMatrix;
import lamg.solver.Progress;

/** The commands of {@code _electrical.py}. */
final class ElectricalCommands {
  private ElectricalCommands() {}

  static Object resistance(Call call) {
    return Resistances.between(
        call.lazySolver("A"), call.integers("u"), call.integers("v"), share(call));
  }

  static Object sketchPlan(Call call) {
    Laplacian a = call.lazySolver("A").matrix();
    return fields(SketchPlan.of(a, call.real("epsilon"), call.real("failure_probability")));
  }

  static Object sketch(Call call) {
    var sketch =
        ResistanceSketch.of(
            call.lazySolver("A"),
            call.real("epsilon"),
            call.real("failure_probability"),
            share(call));
    return List.of(fields(sketch.plan()), call.keep(sketch));
  }

  static Object sketchQuery(Call call) {
    return call.get("sketch", ResistanceSketch.class)
        .resistance(call.integers("u"), call.integers("v"));
  }

  static Object flow(Call call) {
    return ElectricalFlow.of(
        call.lazySolver("A"), call.reals("b"), call.flag("project"), call.progress());
  }

  static Object harmonic(Call call) {
    HarmonicOptions options = HarmonicOptions.defaults().withProgress(call.progress());
    options = call.has("b") ? options.withSources(call.columns("b")) : options;
    options = call.has("unreached") ? options.withUnreached(call.real("unreached")) : options;
    return Harmonic.extend(
        call.lazySolver("A"), call.integers("nodes"), call.columns("values"), options);
  }

  static LabelPropagation propagation(Call call) {
    return new LabelPropagation(call.lazySolver("A"), call.integers("labels"), call.progress());
  }

  /** By spreading if there is an {@code alpha}, and otherwise by propagation. */
  static Object labelChances(Call call) {
    int[] labels = call.integers("labels");
    int maxSteps = call.integer("max_iter");
    LabelChances found =
        call.has("alpha")
            ? new LabelSpreading(square(call.part("W")), labels, call.real("alpha"))
                .spread(call.real("tol"), maxSteps)
            : new LabelPropagation(call.lazySolver("A"), labels, Progress.NONE, maxSteps).chances();
    return List.of(found.chances(), found.steps(), found.change());
  }

  private static SparseMatrix square(Call csr) {
    int[] start = csr.integers("indptr");
    int rows = start.length - 1;
    return new SparseMatrix(rows, rows, start, csr.integers("indices"), csr.reals("data"));
  }

  private static List<Object> fields(SketchPlan plan) {
    return List.of(plan.epsilon(), plan.failureProbability(), plan.dimensions(), plan.bytes());
  }

  private static DoubleConsumer share(Call call) {
    return call.flag("progress") ? call::emit : share -> {};
  }
}
