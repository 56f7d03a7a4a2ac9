/**
 * Finding people in a picture: with an ONNX model of the YOLOX or YOLOv8 layout, or with no model at all, from what
 * differs from the background. The foreground mask also tells the appearance descriptors which pixels to trust.
 */
package org.grouptrack.agent.detector;
