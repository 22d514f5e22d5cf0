/**
 * From Spark's tables to blocks and vectors, and back: the checks of what users give, and the
 * directory of their ids. Uses Spark SQL, {@code setup}, {@code graph} and {@code parts}.
 */
@Internal
package lamg.spark.table;

import lamg.kernel.Internal;
