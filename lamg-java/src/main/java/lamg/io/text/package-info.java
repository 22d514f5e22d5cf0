/**
 * Reads text, and knows nothing of graphs. A file flows one way, once: bytes ({@code Input}, out of
 * an {@code Archive} if need be), then {@code Lines}, then the fields of a {@code Row} or the
 * elements of {@code Xml}. A {@code Table} is the shape that a {@code Sample} of rows shows.
 *
 * <p>Uses {@code error} and {@code kernel}, Commons Compress and XZ for Java.
 */
@Internal
package lamg.io.text;

import lamg.kernel.Internal;
