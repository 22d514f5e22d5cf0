/** The ways in which input is refused. */
package lamg.error;
