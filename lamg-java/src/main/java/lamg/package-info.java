/** The front door: static methods that delegate. It may use every package but gateway and cli. */
package lamg;
