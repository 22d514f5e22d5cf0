/**
 * Readers for graphs, right-hand sides and pairs of nodes.
 *
 * <p>A file flows one way, once: bytes ({@code Input}), lines ({@code Lines}), fields ({@code Row},
 * or {@code PlainRows} at speed), the edges as listed ({@code Entries}), and rows of a matrix
 * ({@code Assembly}). Each format is one class between the fields and the entries.
 */
package lamg.io;
