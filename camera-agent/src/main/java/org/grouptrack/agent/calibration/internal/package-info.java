/** What the commands that calibrate share. It is not for users, and may change in any release. */
package org.grouptrack.agent.calibration.internal;
