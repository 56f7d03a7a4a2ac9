/**
 * The identity service: one port for gRPC, JSON, the dashboard, health and metrics. {@code IdentityServer} wires the
 * parts together, and {@code IdentityClient} calls one.
 */
package org.grouptrack.service;
