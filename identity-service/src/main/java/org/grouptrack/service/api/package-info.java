/**
 * The calls of {@code GroupIdentityService}: checking requests, paging, streaming and choosing status codes. The same
 * code answers gRPC and JSON.
 */
package org.grouptrack.service.api;
