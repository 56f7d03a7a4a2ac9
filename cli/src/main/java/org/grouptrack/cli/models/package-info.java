/** The commands that list and fetch the detectors and embedders that are known by name. */
package org.grouptrack.cli.models;
