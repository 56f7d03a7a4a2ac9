/**
 * Programs to start an integration from. Each is one file that Java runs from source.
 */
package examples;
