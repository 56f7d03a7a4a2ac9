/**
 * The description of a site: its cameras, zones and settings. These records hold checked values with their defaults
 * filled in; the command line reads them from the site file.
 */
package org.grouptrack.core.site;
