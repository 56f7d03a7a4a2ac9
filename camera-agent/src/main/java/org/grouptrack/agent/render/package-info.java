/**
 * Pictures for the person who sets a camera up: tracks and groups drawn on the footage, and the ground grid drawn on a
 * frame. They are written to local files only, and only on request.
 */
package org.grouptrack.agent.render;
