/**
 * Graphs from files and from columns, and the right-hand sides and pairs of nodes that go with
 * them.
 *
 * <p>A file flows one way, once: {@code io.text} makes fields of its bytes, a format of {@code
 * io.format} makes entries of those, and {@code io.edges} assembles the rows of a matrix.
 */
package lamg.io;
