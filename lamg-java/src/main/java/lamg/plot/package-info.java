/** Tables and pictures as HTML and SVG strings, for notebooks and reports. */
package lamg.plot;
