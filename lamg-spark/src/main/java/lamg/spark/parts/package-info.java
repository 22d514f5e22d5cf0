/**
 * One value per partition, and messages between partitions: all that the numerical packages ask of
 * Spark. Uses Spark, and nothing of lamg but its annotation.
 */
@Internal
package lamg.spark.parts;

import lamg.kernel.Internal;
