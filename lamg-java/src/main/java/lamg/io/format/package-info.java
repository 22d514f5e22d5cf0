/**
 * The file formats. Each is one file that holds a {@code Format}, and one line in {@code Formats}.
 * Tables of edges take several more, for what their headers and columns may mean.
 *
 * <p>Uses {@code io.text} and {@code io.edges}, and Jackson for JSON.
 */
@Internal
package lamg.io.format;

import lamg.kernel.Internal;
