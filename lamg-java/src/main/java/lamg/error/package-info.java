/** The ways in which input is refused. It uses no other package. */
package lamg.error;
