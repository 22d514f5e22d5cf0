/**
 * Tables and pictures as HTML and SVG strings, for notebooks and reports. It may use geometric and
 * below.
 */
package lamg.plot;
