/**
 * ONNX models as files and as sessions: the models that are known by name, their cache and download, and the one loaded
 * copy that the cameras of a process share. Nothing here knows what a model's output means.
 */
package org.grouptrack.agent.models.internal;
