/**
 * The way in from Python. Py4J carries the commands, and their arguments and results travel through
 * a window of shared memory. It may use every package but cli.
 */
@Internal
package lamg.gateway;

import lamg.kernel.Internal;
