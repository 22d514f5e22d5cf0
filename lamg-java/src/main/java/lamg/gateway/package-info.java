/**
 * The way in from Python. Py4J carries the commands, and their arguments and results travel through
 * a window of shared memory.
 */
@Internal
package lamg.gateway;

import lamg.kernel.Internal;
