/** The {@code lamg} command: one class per subcommand, and the pieces they share. */
@Internal
package lamg.cli;

import lamg.kernel.Internal;
