/**
 * Serves the dashboard from the jar. Its pages are plain ES modules beside this package, and use the public JSON API
 * only.
 */
package org.grouptrack.service.dashboard;
