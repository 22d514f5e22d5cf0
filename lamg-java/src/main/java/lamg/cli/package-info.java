/**
 * The {@code lamg} command: one class per subcommand, and the pieces they share. It may use every
 * package but gateway.
 */
@Internal
package lamg.cli;

import lamg.kernel.Internal;
