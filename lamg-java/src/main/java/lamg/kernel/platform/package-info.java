/** What this JVM and this processor can do quickly. It uses nothing else of lamg. */
@Internal
package lamg.kernel.platform;

import lamg.kernel.Internal;
