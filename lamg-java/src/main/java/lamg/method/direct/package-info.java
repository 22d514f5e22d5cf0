/**
 * The direct method: a fill-reducing order, a multifrontal factor {@code U D U'}, solves with it,
 * and selected entries of the inverse. It uses {@code error}, {@code kernel}, {@code graph} and
 * {@code iterate}.
 */
@Internal
package lamg.method.direct;

import lamg.kernel.Internal;
