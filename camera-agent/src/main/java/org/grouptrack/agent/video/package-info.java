/**
 * Pictures in and out, through FFmpeg: video files, image folders and live streams as a {@link
 * org.grouptrack.agent.video.FrameSource}, and a writer of MP4 files. Nothing here knows what a person looks like.
 */
package org.grouptrack.agent.video;
