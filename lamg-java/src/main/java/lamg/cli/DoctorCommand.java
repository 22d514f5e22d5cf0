package lamg.cli;

import lamg.kernel.Kernels;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParentCommand;

/** {@code lamg doctor}. */
@Command(name = "doctor", description = "Say which Java and which kernels are in use.")
final class DoctorCommand implements Runnable {
  @ParentCommand private Main main;

  @Override
  public void run() {
    main.console.print(
        """
        lamg     %s
        jar      %s
        Java     %s (%s), in %s
        system   %s, %s
        kernels  %s
        threads  %s
        heap     at most %s MB (to change it: %s)
        JShell   %s
        """
            .formatted(
                Installation.version(),
                Installation.classpath(),
                System.getProperty("java.version"),
                System.getProperty("java.vendor"),
                System.getProperty("java.home"),
                System.getProperty("os.name"),
                System.getProperty("os.arch"),
                Kernels.describe(),
                Runtime.getRuntime().availableProcessors(),
                Runtime.getRuntime().maxMemory() >> 20,
                Installation.howToPass("-Xmx8g"),
                Installation.hasJShell() ? "present" : "absent (lamg shell needs a JDK)"));
    if (!Installation.isJdk()) {
      main.console.print("\n" + Installation.howToGetAJdk() + "\n");
    }
  }
}
