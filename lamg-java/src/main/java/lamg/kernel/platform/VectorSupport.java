package lamg.kernel.platform;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.lang.module.ModuleFinder;
import java.util.Optional;

/**
 * Finds out whether this JVM turns Vector API code into vector instructions. Where it does not,
 * that code still runs, but tens of times slower than scalar code; and without an instruction for
 * it, a fused multiply-add is worked out in {@code BigDecimal}.
 */
public final class VectorSupport {
  private static final String MODULE = "jdk.incubator.vector";

  /** The narrowest register that the kernels use, in bytes. */
  private static final int MIN_VECTOR_SIZE = 16;

  private static final String NO_COMPILER =
      "the optimising compiler is off; leave out options such as -XX:TieredStopAtLevel and -Xint";

  private VectorSupport() {}

  /** Why the vector kernels are not to be used, with the remedy if there is one. */
  public static Optional<String> obstacle() {
    if (!has(MODULE)) {
      return Optional.of(
          ModuleFinder.ofSystem().find(MODULE).isPresent()
              ? "start Java with --add-modules " + MODULE
              : "this runtime has no Vector API; a full JDK has");
    }
    if ("scalar".equals(System.getProperty("lamg.kernels"))) {
      return Optional.of("as -Dlamg.kernels=scalar asks");
    }
    if (System.getProperty("java.vm.name", "").matches(".*(OpenJ9|Zero|Client|Minimal).*")) {
      return Optional.of("this JVM does not compile vector code; HotSpot's server VM does");
    }
    if (System.getProperty("java.vm.info", "").matches(".*(interpreted|emulated-client).*")) {
      return Optional.of(NO_COMPILER);
    }
    return has("jdk.management") ? Flags.obstacle() : Optional.empty();
  }

  /** Whether {@link Math#fma} is one instruction. A JVM that does not say is taken to have it. */
  static boolean hasFma() {
    return !has("jdk.management") || !Flags.is("UseFMA", "false");
  }

  private static boolean has(String module) {
    return ModuleLayer.boot().findModule(module).isPresent();
  }

  /** A class of its own, which a Java without the management module never loads. */
  private static final class Flags {
    private static final HotSpotDiagnosticMXBean VM = diagnostics();

    static Optional<String> obstacle() {
      boolean stopsEarly =
          is("TieredCompilation", "true") && !flag("TieredStopAtLevel").orElse("4").equals("4");
      if (stopsEarly || is("UseCompiler", "false") || is("CompilationMode", "quick-only")) {
        return Optional.of(NO_COMPILER);
      }
      if (!hasFma()) {
        return Optional.of("the processor has no fused multiply-add, or an option turns it off");
      }
      if (Long.parseLong(flag("MaxVectorSize").orElse("64")) < MIN_VECTOR_SIZE) {
        return Optional.of("the processor has no vector registers, or an option turns them off");
      }
      // Graal compiles the Vector API from Java 24 on.
      if (is("UseJVMCICompiler", "true") && Runtime.version().feature() < 24) {
        return Optional.of("Graal does not compile vector code; pass -XX:-UseJVMCICompiler");
      }
      return Optional.empty();
    }

    static boolean is(String name, String value) {
      return flag(name).orElse("").equals(value);
    }

    private static Optional<String> flag(String name) {
      try {
        return VM == null ? Optional.empty() : Optional.of(VM.getVMOption(name).getValue());
      } catch (IllegalArgumentException | SecurityException unknown) {
        return Optional.empty();
      }
    }

    /** Null on a JVM that has no such flags. */
    private static HotSpotDiagnosticMXBean diagnostics() {
      try {
        return ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      } catch (IllegalArgumentException | SecurityException unknown) {
        return null;
      }
    }
  }
}
