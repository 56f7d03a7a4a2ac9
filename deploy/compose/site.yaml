site: simulated-campus
ground: shared
cameras:
  - {id: gate, zone: north, source: {tracks: /recording/tracks.csv}}
  - {id: library, zone: north, source: {tracks: /recording/tracks.csv}}
  - {id: quad, zone: south, source: {tracks: /recording/tracks.csv}}
  - {id: cafe, zone: south, source: {tracks: /recording/tracks.csv}}
service:
  host: 0.0.0.0
  # No TLS, because the port is published on the host's loopback only. The token is still needed.
  insecure: true
  allowed-hosts: [service]
