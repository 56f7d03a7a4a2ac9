/**
 * Reading video through FFmpeg: files, clips and live streams as frames that are converted only on request, and the
 * choice of the frames and regions to analyse. Users may not call it.
 */
package org.grouptrack.agent.video.internal;
