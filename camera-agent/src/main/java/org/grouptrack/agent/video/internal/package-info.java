/** What the agent's packages share about pictures, and users may not call. */
package org.grouptrack.agent.video.internal;
