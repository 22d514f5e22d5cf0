/**
 * What the formats share. A {@code Reading} collects {@code Entries} between the keys of a {@code
 * NameTable}, or the nodes and edges of a {@code Network}, and ends as a {@code Listing}. {@code
 * Assembly} makes the rows of a matrix of that, and a {@code Report} says how it all went.
 *
 * <p>Uses {@code io.text} and {@code graph}.
 */
@Internal
package lamg.io.edges;

import lamg.kernel.Internal;
